/* Branch and bound for 16 lengths at a time, as `prune` does for bits. The windows around the last winner
 * give sums that are nearly right, and the search drops each block of starts whose bound cannot take the
 * lead. A start that remains is tried at all 16 lengths in one vector step. */
#ifndef JB_BAND_H
#define JB_BAND_H

#include "series/engine/keys.h"
#include "series/engine/slopes.h"

/* Completes the table from length `first`, which is 1 more than a multiple of 16, and returns the work.
 * `cycle` may be NULL. *winner is a guess at a good start, and then the start of a good window of the band's
 * last length. */
jb_work jb_search_band(const jb_slopes *slopes, const jb_bounds *cycle, const jb_keys *keys, uint32_t first,
                       uint32_t *winner);

/* Settles one length by trying every start. */
jb_work jb_scan_length(const jb_line *line, uint32_t m);

#endif
