/* Theorem 2 of the paper: a hierarchy of tables over overlapping segments, in O(n log n) bits.
 *
 * A level has a stride S, twice that of the level below. Its segment j is the text from jS to (j + 2)S, and
 * owns the starts from jS to (j + 1)S. So it holds every window of length up to S that starts there, no start
 * has two owners, and matches come out in order. Only the first S lengths of each segment's table are kept,
 * which makes a level's tables, end to end, two bitvectors as long as the text. */
#ifndef JB_SEGMENTS_H
#define JB_SEGMENTS_H

#include "bitvectors/select.h"
#include "listing/scan.h"

/* The lowest stride is 2^12: scanning that many starts costs about what a few tests of cold tables do. */
#define JB_LEAF_BITS 12U
#define JB_MIN_LEAF_BITS 6U
#define JB_MAX_STRIDE_BITS 30U

typedef struct {
    uint32_t length;
    uint32_t leaf_bits;
    uint32_t level_count;                                          /* of the strides below the length */
    jb_plain levels[JB_MAX_STRIDE_BITS - JB_MIN_LEAF_BITS + 1][2]; /* by jumbled_side */

    /* For each m below log n and each c, a row that marks the lowest segments which hold a match. */
    jb_plain short_rows;
    jb_select short_select;
} jb_segments;

uint32_t jb_segments_levels(uint32_t length, uint32_t leaf_bits);

/* Allocates the levels as zeros. Fill their words in, then call jb_segments_seal. */
jumbled_status jb_segments_create(jb_segments **segments, uint32_t length, uint32_t leaf_bits);

/* Derives the counters and the rows for short windows. */
jumbled_status jb_segments_seal(jb_segments *segments);

/* As jb_scan, but reads only segments that hold a match. */
void jb_segments_search(const jb_segments *segments, const jb_plain *text, uint32_t from, uint32_t to,
                        jb_matches *matches);

size_t jb_segments_bytes(const jb_segments *segments);
void jb_segments_free(jb_segments *segments);

#endif
