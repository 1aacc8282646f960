/* One step of a scan: which of 128 windows in a row have a count within a range. Each lane of a vector
 * follows eight consecutive starts. */
#ifndef JB_STEP_H
#define JB_STEP_H

#include "base/bits.h"
#include "base/vector.h"

/* Counts in one step stay within 127 of the first, so comparing bytes is exact. */
#define JB_STEP 128U

JB_INLINE jb_u8x16 jb_byte_popcounts(jb_u64x2 bits) {
    bits -= (bits >> 1) & (0x55 * JB_EVERY_BYTE);
    bits = (bits & (0x33 * JB_EVERY_BYTE)) + ((bits >> 2) & (0x33 * JB_EVERY_BYTE));
    return (jb_u8x16)((bits + (bits >> 4)) & (0x0f * JB_EVERY_BYTE));
}

/* Bit k says whether `first`, plus the gains and less the losses before bit k, is at most `limit` as a signed
 * byte. `middle` is that sum at bit 64. */
JB_INLINE jb_u64x2 jb_bytes_at_most(jb_u64x2 gains, jb_u64x2 losses, uint32_t first, uint32_t middle,
                                    uint32_t limit) {
    const jb_u8x16 changes = jb_byte_popcounts(gains) - jb_byte_popcounts(losses);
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

/* The first window has `ones`, which is less than JB_STEP outside the range. */
JB_INLINE jb_u64x2 jb_hits_in_step(jb_u64x2 entering, jb_u64x2 leaving, int64_t ones, int64_t low,
                                   int64_t high) {
    /* Bytes count from -128 at the lowest count that can match within this step. */
    const int64_t origin = jb_max64(low, ones - 128) + 128;
    const int64_t middle = ones + jb_popcount(entering[0]) - jb_popcount(leaving[0]);
    return jb_bytes_at_most(entering, leaving, (uint32_t)(ones - origin), (uint32_t)(middle - origin),
                            (uint32_t)(jb_min64(high, ones + 127) - origin));
}

JB_INLINE uint32_t jb_step_ones(jb_u64x2 bits) {
    return jb_popcount(bits[0]) + jb_popcount(bits[1]);
}

#endif
