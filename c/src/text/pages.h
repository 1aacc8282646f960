/* Any page of a text in any form, without the rest of it: the way to read runs or a grammar in little memory.
 */
#ifndef JB_PAGES_H
#define JB_PAGES_H

#include "grammar/blocks.h"
#include "text/text.h"

#define JB_PAGE_WORDS 64U
#define JB_PAGE (64U * JB_PAGE_WORDS)

/* The pair of runs, or the block, in which a page begins. */
typedef struct {
    uint32_t item; /* its place in the codes or in the order of blocks */
    uint32_t position;
} jb_page_mark;

typedef struct {
    const jumbled_text *text;
    jb_blocks blocks; /* of a grammar */
    jb_page_mark *marks;
} jb_pages;

/* On failure it can still be closed. */
jumbled_status jb_pages_open(jb_pages *pages, const jumbled_text *text);

/* Writes JB_PAGE_WORDS words and a spare one, with zeros after the text's end. Returns how many symbols are
 * text. */
uint32_t jb_pages_read(const jb_pages *pages, uint32_t page, uint64_t *words);

void jb_pages_close(jb_pages *pages);

typedef struct {
    const jumbled_text *text;
    const uint8_t *codes;
    jb_pages pages;
    uint32_t page; /* in `words`, plus 1 */
    uint64_t words[JB_PAGE_WORDS + 1];
    uint32_t left; /* symbols not yet read */
} jb_run_reader;

jumbled_status jb_run_reader_open(jb_run_reader *reader, const jumbled_text *text);

/* The length of the next run. Ask for ones and zeros in turn, ones first. */
uint32_t jb_run_reader_next(jb_run_reader *reader, bool symbol);

static inline void jb_run_reader_close(jb_run_reader *reader) {
    jb_pages_close(&reader->pages);
}

#endif
