/* An uncompressed bitvector with two levels of counters: 1.063 bits per symbol. */
#ifndef JB_PLAIN_H
#define JB_PLAIN_H

#include "base/bits.h"

/* Four words: a rank adds up at most that many. */
#define JB_PLAIN_BLOCK 256U
/* Counts within a superblock fit in 16 bits. */
#define JB_PLAIN_SUPERBLOCK 65536U

typedef struct {
    uint64_t *words;
    uint32_t *superblock_ones; /* before each superblock; shares the allocation of `words` */
    uint16_t *block_ones;      /* before each block, within its superblock; likewise */
    uint32_t length;
} jb_plain;

/* All zeros. Fill `words` in, then call jb_plain_seal. */
jumbled_status jb_plain_create(jb_plain *plain, uint32_t length);

/* Computes the counters. */
void jb_plain_seal(jb_plain *plain);

size_t jb_plain_bytes(uint32_t length);
void jb_plain_free(jb_plain *plain);

/* The ones before `position`, which is at most the length. Branch-free, since queries come at random. */
static inline uint32_t jb_plain_rank(const jb_plain *plain, uint32_t position) {
    const uint32_t block = position / JB_PLAIN_BLOCK;
    const uint64_t *words = plain->words + (size_t)block * 4;
    const uint32_t whole = position / 64 % 4;
    /* Byte k of `sums` counts the block's first k words. */
    const uint32_t sums = jb_popcount(words[0]) * 0x01010100U + jb_popcount(words[1]) * 0x01010000U +
                          jb_popcount(words[2]) * 0x01000000U;
    return plain->superblock_ones[position / JB_PLAIN_SUPERBLOCK] + plain->block_ones[block] +
           (sums >> (8 * whole) & 0xff) + jb_popcount(words[whole] & (((uint64_t)1 << position % 64) - 1));
}

#endif
