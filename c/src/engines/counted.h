/* Packed bits with the prefix sum at each word: the text as the tile reads it.
 *
 * Zeros follow the text. A window that runs into them is worth no more than the real window of its length
 * that ends the text, so no engine needs a special case for the end. */
#ifndef JB_COUNTED_H
#define JB_COUNTED_H

#include "text/pages.h"

#define JB_PAGES_HELD 4096U

/* Keeps only the pages that were used last, each in the place that its number gives. */
typedef struct {
    jb_pages pages;
    bool symbol;
    uint32_t held[JB_PAGES_HELD]; /* the page in each place, plus 1 */
    uint32_t before[];            /* the ones before each page */
} jb_pager;

typedef struct {
    uint64_t *words;
    uint32_t *before; /* the ones before each word, padding included */
    uint32_t word_count;
    jb_pager *pager; /* NULL if all words are there */
} jb_counted;

void jb_counted_load(const jb_counted *counted, uint32_t page);

/* Where a word is in `words` and `before`, until the next call. */
JB_INLINE uint32_t jb_counted_place(const jb_counted *counted, uint32_t word) {
    if (__builtin_expect(!counted->pager, 1)) return word;
    const uint32_t page = word / JB_PAGE_WORDS;
    if (counted->pager->held[page % JB_PAGES_HELD] != page + 1) jb_counted_load(counted, page);
    return word % (JB_PAGES_HELD * JB_PAGE_WORDS);
}

JB_INLINE uint64_t jb_counted_word(const jb_counted *counted, uint32_t word) {
    return counted->words[jb_counted_place(counted, word)];
}

JB_INLINE uint32_t jb_counted_before(const jb_counted *counted, uint32_t word) {
    return counted->before[jb_counted_place(counted, word)];
}

/* The 64 symbols from a position on, and the ones before it. */
uint64_t jb_counted_read(const jb_counted *counted, uint32_t position);
uint32_t jb_counted_rank(const jb_counted *counted, uint32_t position);

/* All zeros. */
jumbled_status jb_counted_create(jb_counted *counted, uint32_t word_count);

/* The text with `symbol` as its ones. */
jumbled_status jb_counted_from_text(jb_counted *counted, const jumbled_text *text, bool symbol);

/* Sets up a counted text that unpacks one page at a time. The text must outlive it. */
jumbled_status jb_counted_paged(jb_counted *counted, const jumbled_text *text, bool symbol);

/* Fills `before` in, starting from `first`. */
void jb_counted_seal(jb_counted *counted, uint32_t first);

/* best(m) by one scan, for m up to n. *word is a guess, and then the word in which such a window starts; the
 * better the guess, the more of the text is skipped. Adds its own work to *work. */
uint32_t jb_counted_best(const jb_counted *counted, uint32_t m, uint32_t *word, jb_work *work);

void jb_counted_free(jb_counted *counted);

#endif
