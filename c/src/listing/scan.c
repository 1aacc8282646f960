/* A window's count changes by at most one per start, so a count that is d away from c rules out the next d
 * starts, and rank jumps over them. Closer in, each lane of a vector follows eight consecutive starts. */
#include "listing/scan.h"

#include "base/vector.h"

/* Counts in one step stay within 255 of c, so comparing bytes is exact. */
#define STEP 128U

static jb_u8x16 byte_popcounts(jb_u64x2 bits) {
    bits -= (bits >> 1) & (0x55 * JB_EVERY_BYTE);
    bits = (bits & (0x33 * JB_EVERY_BYTE)) + ((bits >> 2) & (0x33 * JB_EVERY_BYTE));
    return (jb_u8x16)((bits + (bits >> 4)) & (0x0f * JB_EVERY_BYTE));
}

/* Bit k says whether `excess`, plus the gains and less the losses before bit k, is 0. */
static jb_u64x2 zero_crossings(jb_u64x2 gains, jb_u64x2 losses, uint32_t excess, uint32_t middle_excess) {
    const jb_u8x16 changes = byte_popcounts(gains) - byte_popcounts(losses);
    jb_u8x16 counts = changes + (jb_u8x16)(jb_u64x2){excess & 0xff, middle_excess & 0xff};
    for (uint32_t shift = 8; shift < 64; shift *= 2) counts += (jb_u8x16)((jb_u64x2)counts << shift);
    /* From each lane's end back to its start, since a byte's top bit is the cheap one to read. */
    jb_u8x16 gains_left = (jb_u8x16)gains;
    jb_u8x16 losses_left = (jb_u8x16)losses;
    jb_u8x16 hits = {0};
    for (uint32_t bit = 0; bit < 8; bit++) {
        counts += (jb_u8x16)((jb_i8x16)gains_left < 0) - (jb_u8x16)((jb_i8x16)losses_left < 0);
        hits = hits + hits - (jb_u8x16)(counts == 0);
        gains_left += gains_left;
        losses_left += losses_left;
    }
    return (jb_u64x2)hits;
}

static inline void add_hits(jb_matches *matches, uint32_t first, uint64_t hits) {
    if (!matches->starts) {
        matches->count += jb_popcount(hits);
        return;
    }
    if (matches->capacity - matches->count >= 64) {
        /* Four at a time, so that the loop's end is easier to predict. Spare ones are overwritten or ignored.
         */
        uint32_t *starts = matches->starts + matches->count;
        matches->count += jb_popcount(hits);
        while (hits)
            for (uint32_t at = 0; at < 4; at++, hits &= hits - 1)
                *starts++ = first + jb_lowest_bit(hits | 1ULL << 63);
        return;
    }
    for (; hits && !jb_matches_are_full(matches); hits &= hits - 1)
        matches->starts[matches->count++] = first + jb_lowest_bit(hits);
}

static int32_t excess_at(const jb_plain *text, uint32_t start, const jb_matches *matches) {
    return (int32_t)(jb_plain_rank(text, start + matches->m) - jb_plain_rank(text, start) - matches->c);
}

void jb_scan(const jb_plain *text, uint32_t from, uint32_t to, jb_matches *result) {
    if (from >= to) return;
    jb_matches matches = *result;
    uint32_t start = from - from % 64;
    uint64_t wanted = ~jb_low_bits(from % 64);
    int32_t excess = excess_at(text, start, &matches);
    for (; start < to && !jb_matches_are_full(&matches); wanted = UINT64_MAX) {
        const uint32_t distance = (uint32_t)(excess < 0 ? -excess : excess);
        if (distance >= STEP) {
            start += distance - distance % 64;
            if (start < to) excess = excess_at(text, start, &matches);
            continue;
        }
        const uint64_t *leaving = text->words + start / 64;
        const uint64_t entering[2] = {jb_bits_read(text->words, start + matches.m),
                                      jb_bits_read(text->words, start + matches.m + 64)};
        const int32_t middle = excess + (int32_t)(jb_popcount(entering[0]) - jb_popcount(leaving[0]));
        const jb_u64x2 hits =
            zero_crossings((jb_u64x2){entering[0], entering[1]}, (jb_u64x2){leaving[0], leaving[1]},
                           (uint32_t)excess, (uint32_t)middle);
        if (hits[0] | hits[1]) {
            add_hits(&matches, start, hits[0] & wanted & jb_low_bits(to - start));
            if (to - start > 64) add_hits(&matches, start + 64, hits[1] & jb_low_bits(to - start - 64));
        }
        excess = middle + (int32_t)(jb_popcount(entering[1]) - jb_popcount(leaving[1]));
        start += STEP;
    }
    result->count = matches.count;
}
