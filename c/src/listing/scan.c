/* A window's count changes by at most one per start, so a count that is d away from the range's nearest end
 * settles the next d starts, and rank jumps over them. Closer in, each lane of a vector follows eight
 * consecutive starts. */
#include "listing/scan.h"

#include "base/vector.h"

/* Counts in one step stay within 127 of the first, so comparing bytes is exact. */
#define STEP 128U

static jb_u8x16 byte_popcounts(jb_u64x2 bits) {
    bits -= (bits >> 1) & (0x55 * JB_EVERY_BYTE);
    bits = (bits & (0x33 * JB_EVERY_BYTE)) + ((bits >> 2) & (0x33 * JB_EVERY_BYTE));
    return (jb_u8x16)((bits + (bits >> 4)) & (0x0f * JB_EVERY_BYTE));
}

/* Bit k says whether `first`, plus the gains and less the losses before bit k, is at most `limit` as a signed
 * byte. `middle` is that sum at bit 64. */
static jb_u64x2 hits_in_step(jb_u64x2 gains, jb_u64x2 losses, uint32_t first, uint32_t middle,
                             uint32_t limit) {
    const jb_u8x16 changes = byte_popcounts(gains) - byte_popcounts(losses);
    jb_u8x16 counts = changes + (jb_u8x16)(jb_u64x2){first & 0xff, middle & 0xff};
    for (uint32_t shift = 8; shift < 64; shift *= 2) counts += (jb_u8x16)((jb_u64x2)counts << shift);
    /* From each lane's end back to its start, since a byte's top bit is the cheap one to read. */
    jb_u8x16 gains_left = (jb_u8x16)gains;
    jb_u8x16 losses_left = (jb_u8x16)losses;
    const jb_i8x16 limits = (jb_i8x16)jb_u8x16_splat(limit);
    jb_u8x16 misses = {0};
    for (uint32_t bit = 0; bit < 8; bit++) {
        counts += (jb_u8x16)((jb_i8x16)gains_left < 0) - (jb_u8x16)((jb_i8x16)losses_left < 0);
        misses = misses + misses - (jb_u8x16)((jb_i8x16)counts > limits);
        gains_left += gains_left;
        losses_left += losses_left;
    }
    return ~(jb_u64x2)misses;
}

void jb_scan(const jb_plain *text, uint32_t from, uint32_t to, jb_matches *matches) {
    if (from >= to) return;
    const uint32_t m = matches->windows.m;
    const uint32_t ahead = from + m > text->length ? m - text->length : m;
    /* An end that no count can pass is infinitely far. */
    const int64_t low = matches->windows.at_least ? matches->windows.at_least : -(int64_t)UINT32_MAX;
    const int64_t high = matches->windows.at_most < m ? matches->windows.at_most : 2 * (int64_t)UINT32_MAX;
    int64_t ones = jb_window_ones(text, from, m);
    for (uint32_t start = from; start < to && !matches->is_full;) {
        const int64_t outside = jb_max64(low - ones, ones - high);
        if (outside >= STEP || -outside >= STEP) {
            const uint32_t settled = (uint32_t)jb_min64(to - start, outside > 0 ? outside : 1 - outside);
            if (outside < 0) jb_add_run(matches, start, settled);
            start += settled;
            if (start < to) ones = jb_window_ones(text, start, m);
            continue;
        }
        const jb_u64x2 leaving = {jb_bits_read(text->words, start), jb_bits_read(text->words, start + 64)};
        const jb_u64x2 entering = {jb_bits_read(text->words, start + ahead),
                                   jb_bits_read(text->words, start + ahead + 64)};
        /* Bytes count from -128 at the lowest count that can match within this step. */
        const int64_t origin = jb_max64(low, ones - 128) + 128;
        const int64_t middle = ones + jb_popcount(entering[0]) - jb_popcount(leaving[0]);
        const jb_u64x2 hits =
            hits_in_step(entering, leaving, (uint32_t)(ones - origin), (uint32_t)(middle - origin),
                         (uint32_t)(jb_min64(high, ones + 127) - origin));
        if (hits[0] | hits[1]) {
            jb_add_hits(matches, start, hits[0] & jb_low_bits(to - start));
            if (to - start > 64) jb_add_hits(matches, start + 64, hits[1] & jb_low_bits(to - start - 64));
        }
        ones = middle + jb_popcount(entering[1]) - jb_popcount(leaving[1]);
        start += STEP;
    }
}
