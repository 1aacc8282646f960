/* Finds matching windows by reading the text, 128 starts per vector step. */
#ifndef JB_SCAN_H
#define JB_SCAN_H

#include "bitvectors/plain.h"
#include "listing/matches.h"

/* The ones in a window of length m, up to n. One that runs past the text's end goes on at its start. */
static inline uint32_t jb_window_ones(const jb_plain *text, uint32_t start, uint32_t m) {
    const uint32_t wrapped = start + m > text->length ? text->length : 0;
    return jb_plain_rank(text, start + m - wrapped) - jb_plain_rank(text, start) +
           (wrapped ? jb_plain_rank(text, wrapped) : 0);
}

/* Adds the matches that start in [from, to), until full. Either all these windows lie in the text, or all run
 * past its end. */
void jb_scan(const jb_plain *text, uint32_t from, uint32_t to, jb_matches *matches);

#endif
