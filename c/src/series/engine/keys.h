/* Exact sums in 32-bit lanes, for the leaves of the search.
 *
 * A key is a sum in grains, times 16, mod 2^32. The windows of one block have sums that lie close together,
 * so their differences survive that. The low four bits then take a window's place in its block, and a vector
 * maximum finds each length's best sum and its first start at once. */
#ifndef JB_KEYS_H
#define JB_KEYS_H

#include "series/engine/bounds.h"

/* Sums that are fewer grains apart compare rightly as keys. */
#define JB_KEY_REACH 0x1p26

typedef struct {
    uint32_t *items; /* one for each sum; NULL if the line has none, for its sums are rounded or too large */
    double per_grain;
} jb_keys;

/* Released by free(keys->items). */
jumbled_status jb_keys_create(jb_keys *keys, const jb_line *line);

/* Adding this to a double leaves its nearest whole number in the low bits. */
#define JB_WHOLE_BITS_SHIFT 0x1.8p52

static inline uint32_t jb_key_of(const jb_keys *keys, int64_t sum) {
    const double shifted = (double)sum * keys->per_grain + JB_WHOLE_BITS_SHIFT;
    uint64_t bits;
    memcpy(&bits, &shifted, sizeof bits);
    return (uint32_t)bits << JB_LANE_BITS;
}

/* Of the starts `first` + k for each bit k of `starts`, at the 16 lengths from m on. Returns the lengths
 * whose best window has at least the key in `wanted` plus `gain`. The low bits of places[lane] are then 15 -
 * k for the first such window. */
static inline uint32_t jb_keys_reaching(const jb_keys *keys, uint32_t first, uint32_t starts, uint32_t m,
                                        const uint32_t *wanted, uint32_t gain, uint32_t *places) {
    const uint32_t *items = keys->items + first;
    const uint32_t origin = items[m] - items[0];
    jb_i32x4 best[4];
    for (size_t part = 0; part < 4; part++) best[part] = (jb_i32x4){0} + INT32_MIN;
    for (; starts; starts &= starts - 1) {
        const uint32_t start = jb_lowest_bit(starts);
        const uint32_t from = items[start] + origin + start - (JB_LANES - 1);
        for (size_t part = 0; part < 4; part++)
            best[part] = jb_i32x4_max(
                best[part], (jb_i32x4)((jb_u32x4)jb_i32x4_load(items + start + m + 4 * part) - from));
    }
    jb_i32x4 margins[4];
    for (size_t part = 0; part < 4; part++) {
        jb_i32x4_store(places + 4 * part, best[part]);
        margins[part] =
            (jb_i32x4)((jb_u32x4)best[part] - (jb_u32x4)jb_i32x4_load(wanted + 4 * part) + (origin - gain));
    }
    return jb_i32x16_signs(margins[0], margins[1], margins[2], margins[3]) ^ 0xffffU;
}

#endif
