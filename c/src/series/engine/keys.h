/* Exact sums in 32-bit lanes, for the leaves of the search.
 *
 * A key is a sum in quanta, times 16, mod 2^32. The windows of one block have sums that lie close together,
 * so their differences survive that. The low four bits then take a window's place in its block, and a vector
 * maximum finds each length's best sum and its first start at once. */
#ifndef JB_KEYS_H
#define JB_KEYS_H

#include "series/engine/bounds.h"

/* Sums that are fewer quanta apart compare rightly as keys. */
#define JB_KEY_REACH 0x1p26

typedef struct {
    uint32_t *items; /* one for each sum; NULL if the line has none, for its sums are rounded or too large */
    double per_quantum;
} jb_keys;

/* Released by free(keys->items). */
jumbled_status jb_keys_create(jb_keys *keys, const jb_line *line);

static inline uint32_t jb_key_of(const jb_keys *keys, int64_t sum) {
    return (uint32_t)jb_nearest_small((double)sum * keys->per_quantum) << JB_LANE_BITS;
}

static inline jb_u32x4 jb_keys_load(const uint32_t *from) {
    return (jb_u32x4)jb_u8x16_load(from);
}

/* The best window of a block at 16 lengths. `starts` are the block's keys, and `ends` those of its first
 * start's ends. The low bits of each key in `best` are 15 less the window's place in the block. */
static inline void jb_keys_find_best(const uint32_t *starts, const uint32_t *ends, jb_u32x4 best[4]) {
    /* Relative to one of the windows, so that a signed maximum is right. */
    const uint32_t origin = ends[0] - starts[0];
    jb_i32x4 highest[4];
    for (size_t lane_group = 0; lane_group < 4; lane_group++) highest[lane_group] = (jb_i32x4){0} + INT32_MIN;
    /* Starts that lie a vector apart share their ends. */
    for (uint32_t phase = 0; phase < 4; phase++)
        for (uint32_t step = 0; step < 4; step++) {
            const uint32_t place = phase + 4 * step;
            const uint32_t from = starts[place] + origin - (JB_LANES - 1 - place);
            for (size_t lane_group = 0; lane_group < 4; lane_group++) {
                const jb_u32x4 sums = jb_keys_load(ends + phase + 4 * (step + lane_group)) - from;
                highest[lane_group] = jb_i32x4_max(highest[lane_group], (jb_i32x4)sums);
            }
        }
    for (size_t lane_group = 0; lane_group < 4; lane_group++)
        best[lane_group] = (jb_u32x4)highest[lane_group] + origin;
}

/* Lets the windows in `found`, of the block that begins at `first`, take the lead by a gain or by a tie
 * further left. Returns the lengths where one does. Only then does it write `gains`, in quanta. */
static inline uint32_t jb_keys_take_lead(const jb_u32x4 found[4], uint32_t first, uint32_t *lead_keys,
                                         uint32_t *lead_starts, int32_t *gains) {
    jb_i32x4 starts[4];
    jb_i32x4 margins[4];
    jb_i32x4 wins[4];
    for (size_t lane_group = 0; lane_group < 4; lane_group++) {
        const jb_u32x4 low_bits = found[lane_group] & (JB_LANES - 1);
        starts[lane_group] = (jb_i32x4)(first + JB_LANES - 1 - low_bits);
        margins[lane_group] =
            (jb_i32x4)(found[lane_group] - low_bits - jb_keys_load(lead_keys + 4 * lane_group));
        /* A true comparison is -1. */
        wins[lane_group] =
            margins[lane_group] > (starts[lane_group] < jb_i32x4_load(lead_starts + 4 * lane_group));
    }
    const uint32_t lanes = jb_i32x16_signs(wins[0], wins[1], wins[2], wins[3]);
    if (!lanes) return 0;
    for (size_t lane_group = 0; lane_group < 4; lane_group++) {
        const jb_i32x4 gain = margins[lane_group] & wins[lane_group];
        const jb_i32x4 kept = jb_i32x4_load(lead_starts + 4 * lane_group) & ~wins[lane_group];
        jb_i32x4_store(gains + 4 * lane_group, gain >> JB_LANE_BITS);
        jb_i32x4_store(lead_keys + 4 * lane_group,
                       (jb_i32x4)(jb_keys_load(lead_keys + 4 * lane_group) + (jb_u32x4)gain));
        jb_i32x4_store(lead_starts + 4 * lane_group, (starts[lane_group] & wins[lane_group]) | kept);
    }
    return lanes;
}

#endif
