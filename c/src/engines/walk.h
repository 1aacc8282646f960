/* The text as a walk with its trend taken out: W(i) = ones before i - slope * i, in fixed point.
 *
 * A window's count is slope * m plus the walk's rise across it. Any slope therefore gives exact bounds; a
 * slope near the table's own gives tight ones. */
#ifndef JB_WALK_H
#define JB_WALK_H

#include "base/bits.h"

/* A slope of 1. Heights stay within 2^62 for any text. */
#define JB_UNIT ((int64_t)1 << 30)

/* Heights after each step of a stretch, relative to its start. */
typedef struct {
    int64_t low;
    int64_t high;
} jb_extent;

typedef struct {
    int64_t slope;
    int64_t byte_rise[256];
    int64_t byte_low[256];
    int64_t byte_high[256];
} jb_walk;

void jb_walk_init(jb_walk *walk, int64_t slope);

static inline int64_t jb_slope(uint32_t ones, uint32_t length) {
    return ((int64_t)ones * JB_UNIT + length / 2) / length;
}

static inline int64_t jb_walk_height(const jb_walk *walk, uint32_t ones, uint32_t position) {
    return ones * JB_UNIT - walk->slope * position;
}

static inline jb_extent jb_walk_word(const jb_walk *walk, uint64_t word) {
    jb_extent extent = {INT64_MAX, INT64_MIN};
    int64_t height = 0;
    for (uint32_t shift = 0; shift < 64; shift += 8) {
        const uint32_t byte = word >> shift & 0xff;
        extent.low = jb_min64(extent.low, height + walk->byte_low[byte]);
        extent.high = jb_max64(extent.high, height + walk->byte_high[byte]);
        height += walk->byte_rise[byte];
    }
    return extent;
}

#endif
