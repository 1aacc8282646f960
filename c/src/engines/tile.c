#include "engines/tile.h"

/* 256 KB of sums stay in a second-level cache, and more would seldom be used again. */
#define MAX_SLOTS 4096U

jumbled_status jb_tiler_create(jb_tiler *tiler, const jb_counted *starts, const jb_counted *ends) {
    const uint32_t slots = jb_min(MAX_SLOTS, 1U << jb_bit_width(ends->word_count));
    *tiler = (jb_tiler){starts, ends, {.slot_mask = slots - 1}};
    tiler->cache.sums = malloc(((size_t)slots + 1) * 64);
    tiler->cache.words = jb_allocate(slots + 1, sizeof *tiler->cache.words);
    if (!tiler->cache.sums || !tiler->cache.words) return JUMBLED_OUT_OF_MEMORY;
    jb_tiler_forget(tiler);
    return JUMBLED_OK;
}

void jb_tiler_forget(jb_tiler *tiler) {
    memset(tiler->cache.words, 0xff, (tiler->cache.slot_mask + 2) * sizeof *tiler->cache.words);
}

void jb_tiler_free(jb_tiler *tiler) {
    free(tiler->cache.sums);
    free(tiler->cache.words);
    *tiler = (jb_tiler){0};
}

/* Lane k of a quarter holds the bits up to k of its byte of the word, and counts them. */
void jb_tiler_fill_slot(jb_tiler *tiler, uint32_t slot, uint32_t word) {
    const jb_u8x16 up_to = {1, 3, 7, 15, 31, 63, 127, 255, 1, 3, 7, 15, 31, 63, 127, 255};
    const uint32_t place = jb_counted_place(tiler->ends, word);
    uint64_t bits = tiler->ends->words[place];
    uint32_t before = tiler->ends->before[place];
    uint8_t *sums = tiler->cache.sums + (size_t)slot * 64;
    for (uint32_t offset = 0; offset < 64; offset += 16, bits >>= 16) {
        const jb_u8x16 bytes = jb_u8x16_halves((uint32_t)bits);
        const jb_u8x16 first = (jb_u8x16)(jb_u64x2){0, UINT64_MAX} & jb_u8x16_splat(jb_popcount(bits & 0xff));
        jb_u8x16_store(sums + offset, jb_u8x16_popcount(bytes & up_to) + first + jb_u8x16_splat(before));
        before += jb_popcount(bits & 0xffff);
    }
    tiler->cache.words[slot] = word;
}

jb_work jb_tiler_apply_all(jb_tiler *tiler, jb_band *band, uint32_t from, uint32_t to) {
    jb_band local = *band;
    jb_work work = 0;
    for (uint32_t word = from; word < to; word++) work += jb_tiler_apply(tiler, &local, word, UINT64_MAX);
    *band = local;
    return work;
}
