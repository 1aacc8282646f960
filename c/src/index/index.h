#ifndef JB_INDEX_H
#define JB_INDEX_H

#include "bitvectors/bitvector.h"
#include "listing/segments.h"

struct jumbled_index {
    uint32_t length;
    uint32_t ones;
    jumbled_origin origin;
    double tolerance;
    bool circular;
    jb_bitvector sides[2]; /* the paper's B_max and B_min, by jumbled_side */
    jb_plain text;         /* without words if the listing is "none" */
    jb_segments *segments;
};

/* Adds the matches that start in [from, to), until full. The index has its text, and m is from 1 to n. */
void jb_index_search(const jumbled_index *index, uint32_t from, uint32_t to, jb_matches *matches);

/* Lowers `min` and raises `max` to the rows from, from + step, ... that the index has. `from` is at most n.
 */
void jb_index_widen_rows(const jumbled_index *index, uint32_t from, uint32_t step, size_t count,
                         uint32_t *min, uint32_t *max);

/* Turns the sealed table of a text into that of its ring. */
jumbled_status jb_index_close_ring(jumbled_index *index);

jumbled_status jb_index_keep_text(jumbled_index *index, const jumbled_text *text);

/* A piece of a collection may be its text alone. */
static inline bool jb_index_has_table(const jumbled_index *index) {
    return index->sides[0].encoding != JB_PLAIN || index->sides[0].plain.words;
}

/* For m up to n. */
static inline uint32_t jb_index_start_count(const jumbled_index *index, uint32_t m) {
    return index->circular ? index->length : index->length - m + 1;
}

static inline jumbled_listing jb_index_listing(const jumbled_index *index) {
    if (!index->text.words) return JUMBLED_LISTING_NONE;
    return index->segments ? JUMBLED_LISTING_SEGMENTS : JUMBLED_LISTING_SCAN;
}

static inline jumbled_layout jb_index_layout(const jumbled_index *index) {
    return index->sides[0].encoding == JB_CORNERS ? JUMBLED_LAYOUT_CORNERS : JUMBLED_LAYOUT_BITVECTORS;
}

/* False for NaN too. */
static inline bool jb_is_tolerance(double tolerance) {
    return tolerance >= 0 && tolerance <= 1;
}

#endif
