/* Packed bits with the prefix sum at each word: the text as the tile reads it.
 *
 * Zeros follow the text. A window that runs into them is worth no more than the real window of its length
 * that ends the text, so no engine needs a special case for the end. */
#ifndef JB_COUNTED_H
#define JB_COUNTED_H

#include "text/text.h"

typedef struct {
    uint64_t *words;
    uint32_t *before; /* the ones before each word, padding included */
    uint32_t word_count;
} jb_counted;

/* All zeros. */
jumbled_status jb_counted_create(jb_counted *counted, uint32_t word_count);

/* The text with `symbol` as its ones. */
jumbled_status jb_counted_from_text(jb_counted *counted, const jumbled_text *text, bool symbol);

/* Fills `before` in, starting from `first`. */
void jb_counted_seal(jb_counted *counted, uint32_t first);

/* best(m) by one scan, for m up to n. *word is a guess, and then the word in which such a window starts; the
 * better the guess, the more of the text is skipped. Adds its own work to *work. */
uint32_t jb_counted_best(const jb_counted *counted, uint32_t m, uint32_t *word, jb_work *work);

void jb_counted_free(jb_counted *counted);

#endif
