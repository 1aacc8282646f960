#include "engines/tile.h"

/* 1 MB of sums: about what a second-level cache holds. */
#define MAX_SLOTS 16384U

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

/* Byte k of the result counts the ones among bits 0 to k of `byte`. */
static uint64_t running_ones(uint64_t byte) {
    const uint64_t spread = (byte * JB_EVERY_BYTE) & 0x8040201008040201U;
    return (((spread + 0x7f * JB_EVERY_BYTE) >> 7) & JB_EVERY_BYTE) * JB_EVERY_BYTE;
}

void jb_tiler_fill_slot(jb_tiler *tiler, uint32_t slot, uint32_t word) {
    uint64_t bits = jb_counted_word(tiler->ends, word);
    uint32_t before = jb_counted_before(tiler->ends, word);
    uint8_t *sums = tiler->cache.sums + (size_t)slot * 64;
    for (uint32_t offset = 0; offset < 64; offset += 16, bits >>= 16) {
        const uint64_t low = running_ones(bits & 0xff);
        const uint64_t high = running_ones(bits >> 8 & 0xff) + (low >> 56) * JB_EVERY_BYTE;
        jb_u8x16_store(sums + offset, (jb_u8x16)(jb_u64x2){low, high} + jb_u8x16_splat(before));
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
