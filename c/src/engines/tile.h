/* The vector kernel under `quadratic`, `prune` and `grammar`: one word of starts by one band of lengths.
 *
 * Within a band the best count rises by at most 64, and a tile that can matter is at most 191 below. So
 * counts relative to the band's base fit in a byte, and prefix sums are needed only mod 256. A start then
 * costs four loads, additions and maxima. Only the first 1 of each run is tried: a window loses nothing by
 * sliding right over zeros or left over ones. */
#ifndef JB_TILE_H
#define JB_TILE_H

#include "base/wide.h"
#include "engines/counted.h"

#define JB_BAND_BIAS 191U

#define JB_WORK_PER_TILE 12U
#define JB_WORK_PER_START 1U

typedef struct {
    jb_u8x16 lanes[4]; /* the best counts so far, as count - base + JB_BAND_BIAS */
    uint32_t number;
    uint32_t base; /* best(64 * number), exactly */
} jb_band;

/* Prefix sums mod 256, a byte per position, for the words that were used last. A byte for every position
 * would be most of a build's memory. */
typedef struct {
    uint8_t *sums;
    uint32_t *words; /* the word in each slot */
    uint32_t slot_mask;
} jb_sum_cache;

/* Windows start in one string and end in another; for a whole text they are the same. */
typedef struct {
    const jb_counted *starts;
    const jb_counted *ends;
    jb_sum_cache cache; /* over `ends` */
} jb_tiler;

jumbled_status jb_tiler_create(jb_tiler *tiler, const jb_counted *starts, const jb_counted *ends);

/* Call after `ends` has changed. */
void jb_tiler_forget(jb_tiler *tiler);

void jb_tiler_free(jb_tiler *tiler);

/* Applies the tiles of the start words [from, to). */
jb_work jb_tiler_apply_all(jb_tiler *tiler, jb_band *band, uint32_t from, uint32_t to);

void jb_tiler_fill_slot(jb_tiler *tiler, uint32_t slot, uint32_t word);

static inline jb_band jb_band_begin(uint32_t number, uint32_t base) {
    const jb_u8x16 flat = jb_u8x16_splat(JB_BAND_BIAS);
    return (jb_band){{flat, flat, flat, flat}, number, base};
}

static inline uint64_t jb_band_increments(const jb_band *band) {
    uint64_t increments = 0;
    jb_u8x16 before = jb_u8x16_splat(JB_BAND_BIAS);
    for (uint32_t lane_group = 0; lane_group < 4; lane_group++) {
        const jb_u8x16 lanes = band->lanes[lane_group];
        increments |= (uint64_t)jb_u8x16_mask(jb_u8x16_shift_in(before, lanes) - lanes) << (16 * lane_group);
        before = lanes;
    }
    return increments;
}

/* Returns the band's increments and begins the next band. */
static inline uint64_t jb_band_finish(jb_band *band) {
    const uint64_t increments = jb_band_increments(band);
    *band = jb_band_begin(band->number + 1, band->base + jb_popcount(increments));
    return increments;
}

/* Byte k is the number of ones up to and including position k of `word`, for 128 positions. The slot after
 * the last exists so that the two words are always side by side. */
static inline const uint8_t *jb_tiler_sums(jb_tiler *tiler, uint32_t word) {
    const uint32_t slot = word & tiler->cache.slot_mask;
    if (tiler->cache.words[slot] != word) jb_tiler_fill_slot(tiler, slot, word);
    if (tiler->cache.words[slot + 1] != word + 1) jb_tiler_fill_slot(tiler, slot + 1, word + 1);
    return tiler->cache.sums + (size_t)slot * 64;
}

/* Raises the band to the windows that start in `word`, for the starts that are set in `allowed`. */
static inline jb_work jb_tiler_apply(jb_tiler *tiler, jb_band *band, uint32_t word, uint64_t allowed) {
    const uint32_t place = jb_counted_place(tiler->starts, word);
    const uint64_t bits = tiler->starts->words[place];
    const uint32_t before = tiler->starts->before[place];
    const uint32_t corner = jb_counted_before(tiler->ends, word + band->number) - before;
    const uint64_t starts = bits & ~(bits << 1) & allowed;
    if (!starts || (int32_t)(corner - band->base) <= -127) return 1;

    const uint8_t *sums = jb_tiler_sums(tiler, word + band->number);
    const uint32_t origin = JB_BAND_BIAS - band->base - before - jb_popcount(bits);
    jb_u8x64 best = jb_u8x64_load(band->lanes);
    for (uint64_t rest = starts; rest; rest &= rest - 1) {
        const uint32_t start = jb_lowest_bit(rest);
        jb_u8x64_raise(&best, sums + start, origin + jb_popcount(bits >> start));
    }
    jb_u8x64_store(band->lanes, &best);
    return JB_WORK_PER_TILE + JB_WORK_PER_START * jb_popcount(starts);
}

#endif
