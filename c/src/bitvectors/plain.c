#include "bitvectors/plain.h"

size_t jb_plain_bytes(uint32_t length) {
    return (jb_word_count(length) + JB_PAD_WORDS) * sizeof(uint64_t) +
           (length / JB_PLAIN_SUPERBLOCK + 1) * sizeof(uint32_t) +
           (length / JB_PLAIN_BLOCK + 1) * sizeof(uint16_t);
}

jumbled_status jb_plain_create(jb_plain *plain, uint32_t length) {
    plain->words = jb_allocate(jb_plain_bytes(length), 1);
    if (!plain->words) return JUMBLED_OUT_OF_MEMORY;
    plain->superblock_ones = (uint32_t *)(plain->words + jb_word_count(length) + JB_PAD_WORDS);
    plain->block_ones = (uint16_t *)(plain->superblock_ones + length / JB_PLAIN_SUPERBLOCK + 1);
    plain->length = length;
    return JUMBLED_OK;
}

void jb_plain_seal(jb_plain *plain) {
    const uint32_t blocks_per_superblock = JB_PLAIN_SUPERBLOCK / JB_PLAIN_BLOCK;
    uint32_t ones = 0;
    for (uint32_t block = 0; block <= plain->length / JB_PLAIN_BLOCK; block++) {
        uint32_t *superblock_ones = &plain->superblock_ones[block / blocks_per_superblock];
        if (block % blocks_per_superblock == 0) *superblock_ones = ones;
        plain->block_ones[block] = (uint16_t)(ones - *superblock_ones);
        for (uint32_t word = 0; word < 4; word++) ones += jb_popcount(plain->words[4 * block + word]);
    }
}

void jb_plain_free(jb_plain *plain) {
    free(plain->words);
    *plain = (jb_plain){0};
}
