/* Packed bit strings: bit i is bit i % 64 of word i / 64. Each array ends in JB_PAD_WORDS zero words, so
 * that a read which starts inside the string needs no bounds check. */
#ifndef JB_BITS_H
#define JB_BITS_H

#include "base/base.h"

/* Rank reads the rest of a four-word block. */
#define JB_PAD_WORDS 4U

#define JB_EVERY_BYTE 0x0101010101010101U

static inline uint32_t jb_popcount(uint64_t word) {
    return (uint32_t)__builtin_popcountll(word);
}

/* The word must not be 0. */
static inline uint32_t jb_lowest_bit(uint64_t word) {
    return (uint32_t)__builtin_ctzll(word);
}

/* The number of bits that it takes to write `value`. */
static inline uint32_t jb_bit_width(uint64_t value) {
    return value ? 64 - (uint32_t)__builtin_clzll(value) : 0;
}

/* The lowest `count` bits set; all of them from 64 on. */
static inline uint64_t jb_low_bits(uint64_t count) {
    return count >= 64 ? UINT64_MAX : ((uint64_t)1 << count) - 1;
}

static inline uint32_t jb_word_count(uint64_t length) {
    return (uint32_t)((length + 63) / 64);
}

static inline uint64_t *jb_bits_allocate(uint64_t length) {
    return jb_allocate((length + 63) / 64 + JB_PAD_WORDS, sizeof(uint64_t));
}

/* The 64 bits from `position` on. */
static inline uint64_t jb_bits_read(const uint64_t *words, uint64_t position) {
    const uint64_t *at = words + position / 64;
    return (at[0] >> (position % 64)) | ((at[1] << 1) << (63 - position % 64));
}

/* Sets the ones of `bits` from `position` on. */
static inline void jb_bits_or(uint64_t *words, uint64_t position, uint64_t bits) {
    uint64_t *at = words + position / 64;
    at[0] |= bits << (position % 64);
    at[1] |= (bits >> 1) >> (63 - position % 64);
}

/* Copies `count` bits to a range that holds zeros and does not overlap the source. */
void jb_bits_copy(uint64_t *to, uint64_t to_position, const uint64_t *from, uint64_t from_position,
                  uint64_t count);

/* Touches no word outside the range, and so needs no padding. */
void jb_bits_set(uint64_t *words, uint64_t position, uint64_t count);

/* Flips the first `length` bits. */
void jb_bits_flip(uint64_t *words, uint32_t length);

/* The ones in [position, position + count). */
uint32_t jb_bits_count(const uint64_t *words, uint64_t position, uint64_t count);

/* The first position from `position` on that does not hold `symbol`, or `length`. */
uint32_t jb_bits_run_end(const uint64_t *words, uint32_t length, uint32_t position, bool symbol);

#endif
