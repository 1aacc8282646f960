/* A text in the form it was given in. */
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
    uint8_t
        *codes; /* runs in LEB128: ones and zeros in turn, in pairs; only the first and last may be empty */
    uint32_t run_count;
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

extern const char jb_too_long[];

static inline uint32_t jb_next_code(const uint8_t **codes) {
    uint32_t value = 0;
    for (uint32_t shift = 0;; shift += 7) {
        const uint32_t byte = *(*codes)++;
        value |= (byte & 0x7f) << shift;
        if (byte < 0x80) return value;
    }
}

#endif
