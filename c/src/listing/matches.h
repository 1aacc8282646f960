/* A query and what it has found so far: starts, regions, or only their number. */
#ifndef JB_MATCHES_H
#define JB_MATCHES_H

#include "base/bits.h"

typedef struct {
    jumbled_windows windows;
    uint32_t *starts;
    jumbled_stretch *regions;
    size_t capacity;
    size_t count;
    bool is_full;    /* regions are so only once one more has begun, since until then the last may grow */
    uint32_t record; /* of the text in hand */
    uint32_t shift;  /* added to its starts */
} jb_matches;

/* Does the query overlap the counts from `min` to `max`? */
static inline bool jb_windows_meet(const jumbled_windows *windows, uint32_t min, uint32_t max) {
    return jb_max(windows->at_least, min) <= jb_min(windows->at_most, max);
}

/* In the record's own positions. */
void jb_add_region(jb_matches *matches, uint32_t start, uint32_t end);

/* Bit k of `hits`, which is not 0, is a match at first + k. */
void jb_add_region_hits(jb_matches *matches, uint32_t first, uint64_t hits);

/* Every start in [first, first + count) matches. */
void jb_add_run(jb_matches *matches, uint32_t first, uint32_t count);

static inline void jb_add_hits(jb_matches *matches, uint32_t first, uint64_t hits) {
    first += matches->shift;
    if (matches->regions) {
        if (hits) jb_add_region_hits(matches, first, hits);
    } else if (!matches->starts) {
        matches->count += jb_popcount(hits);
    } else if (matches->capacity - matches->count > 64) {
        /* Four at a time, so that the loop's end is easier to predict. Spare ones are overwritten or ignored.
         */
        uint32_t *starts = matches->starts + matches->count;
        matches->count += jb_popcount(hits);
        while (hits)
            for (uint32_t at = 0; at < 4; at++, hits &= hits - 1)
                *starts++ = first + jb_lowest_bit(hits | 1ULL << 63);
    } else {
        for (; hits && matches->count < matches->capacity; hits &= hits - 1)
            matches->starts[matches->count++] = first + jb_lowest_bit(hits);
        matches->is_full = matches->count == matches->capacity;
    }
}

#endif
