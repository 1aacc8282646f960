/* A text in the form it was given in, and the two ways to read any form: as bits and as runs. */
#ifndef JB_TEXT_H
#define JB_TEXT_H

#include "grammar/grammar.h"

typedef enum { JB_FORM_BITS, JB_FORM_RUNS, JB_FORM_GRAMMAR } jb_form;

/* Only the member of the text's form is in use. */
struct jumbled_text {
    jb_form form;
    uint32_t length;
    uint32_t ones;
    uint64_t *words;
    jb_list runs; /* ones and zeros in turn; only the first run may be empty */
    jb_grammar grammar;
};

/* Moves a draft to the heap if `status` is JUMBLED_OK, and otherwise frees what it holds. */
jumbled_status jb_text_publish(jumbled_text *draft, jumbled_status status, jumbled_text **text);

/* Frees what a text holds, but not the text. */
void jb_text_release(jumbled_text *text);

/* Writes the text to zeroed, padded words. */
jumbled_status jb_text_write_bits(const jumbled_text *text, uint64_t *words);

/* The number of maximal runs, give or take one. */
jumbled_status jb_text_count_runs(const jumbled_text *text, uint32_t *count);

typedef struct {
    const jumbled_text *text;
    uint64_t *expansion; /* of a grammar */
    size_t next_run;
    uint32_t left; /* symbols not yet read */
} jb_run_reader;

jumbled_status jb_run_reader_open(jb_run_reader *reader, const jumbled_text *text);

/* The length of the next run. Ask for ones and zeros in turn, ones first. */
uint32_t jb_run_reader_next(jb_run_reader *reader, bool symbol);

void jb_run_reader_close(jb_run_reader *reader);

#endif
