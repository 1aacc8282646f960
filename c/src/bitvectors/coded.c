#include "bitvectors/coded.h"

#include "bitvectors/binomials.h"

#define GROUP_BLOCKS 32U
/* 8192 groups hold fewer than 2^24 bits. */
#define REGION_GROUPS 8192U

/* A block with a majority of ones is coded as its complement. */
static uint32_t minority(uint32_t ones) {
    return jb_min(ones, JB_CODED_BLOCK - ones);
}

uint64_t jb_coded_choices(uint32_t ones) {
    return jb_binomials[minority(ones)][JB_CODED_BLOCK];
}

static uint32_t offset_width(uint32_t ones) {
    return jb_bit_width(jb_coded_choices(ones) - 1);
}

static uint32_t read24(const uint8_t *bytes) {
    return bytes[0] | (uint32_t)bytes[1] << 8 | (uint32_t)bytes[2] << 16;
}

static void write24(uint8_t *bytes, uint32_t value) {
    memcpy(bytes, &value, 3);
}

/* Four classes share three bytes. */
uint32_t jb_coded_class(const jb_coded *coded, uint32_t block) {
    const uint8_t *classes = coded->groups[block / GROUP_BLOCKS].classes;
    return read24(&classes[(size_t)(block % GROUP_BLOCKS / 4) * 3]) >> (block % 4 * JB_CODED_CLASS_BITS) & 63;
}

/* Rank may be asked at the very end, and the last word may reach two blocks further. */
static uint32_t group_count(uint32_t length) {
    return (length / JB_CODED_BLOCK + 2) / GROUP_BLOCKS + 1;
}

static uint32_t region_count(uint32_t length) {
    return group_count(length) / REGION_GROUPS + 1;
}

jumbled_status jb_coded_create(jb_coded *coded, uint32_t length) {
    *coded = (jb_coded){.length = length};
    coded->groups = jb_allocate(group_count(length), sizeof *coded->groups);
    coded->regions = jb_allocate(region_count(length), sizeof *coded->regions);
    return coded->groups && coded->regions ? JUMBLED_OK : JUMBLED_OUT_OF_MEMORY;
}

/* The combinatorial number system, with the first bit as the most significant so that decoding can stop. */
static uint64_t encode(uint64_t bits, uint32_t ones) {
    if (ones > JB_CODED_BLOCK / 2) bits ^= jb_low_bits(JB_CODED_BLOCK);
    uint64_t offset = 0;
    for (uint32_t left = minority(ones); bits; bits &= bits - 1, left--)
        offset += jb_binomials[left][JB_CODED_BLOCK - 1 - jb_lowest_bit(bits)];
    return offset;
}

uint64_t jb_coded_decode(uint32_t ones, uint64_t offset, uint32_t count) {
    uint64_t bits = 0;
    for (uint32_t at = 0, left = minority(ones); at < count && left; at++) {
        const uint64_t without = jb_binomials[left][JB_CODED_BLOCK - 1 - at];
        if (offset < without) continue;
        offset -= without;
        bits |= (uint64_t)1 << at;
        left--;
    }
    return ones > JB_CODED_BLOCK / 2 ? bits ^ jb_low_bits(count) : bits;
}

static uint64_t decode(const jb_coded *coded, uint32_t ones, uint32_t offset_bits, uint32_t count) {
    return jb_coded_decode(ones, jb_bits_read(coded->offsets, offset_bits) & jb_low_bits(offset_width(ones)),
                           count);
}

static size_t offset_words(const jb_coded *coded) {
    return coded->written.offset_bits / 64 + 2;
}

jumbled_status jb_coded_append_code(jb_coded *coded, uint32_t ones, uint64_t offset) {
    const size_t zeroed = coded->offsets ? coded->offset_capacity : 0;
    uint64_t *offsets =
        jb_reserve(coded->offsets, &coded->offset_capacity, offset_words(coded) + 1, sizeof *offsets);
    if (!offsets) return JUMBLED_OUT_OF_MEMORY;
    if (coded->offset_capacity > zeroed)
        memset(offsets + zeroed, 0, (coded->offset_capacity - zeroed) * sizeof *offsets);
    coded->offsets = offsets;

    const uint32_t block = coded->blocks++;
    jb_coded_group *group = &coded->groups[block / GROUP_BLOCKS];
    jb_coded_counts *region = &coded->regions[block / GROUP_BLOCKS / REGION_GROUPS];
    if (block % (GROUP_BLOCKS * REGION_GROUPS) == 0) *region = coded->written;
    if (block % GROUP_BLOCKS == 0) {
        write24(group->ones, coded->written.ones - region->ones);
        write24(group->offset_bits, coded->written.offset_bits - region->offset_bits);
    }
    uint8_t *classes = &group->classes[(size_t)(block % GROUP_BLOCKS / 4) * 3];
    write24(classes, read24(classes) | ones << (block % 4 * JB_CODED_CLASS_BITS));
    jb_bits_or(offsets, coded->written.offset_bits, offset);
    coded->written.ones += ones;
    coded->written.offset_bits += offset_width(ones);
    return JUMBLED_OK;
}

static jumbled_status append_block(jb_coded *coded, uint64_t bits) {
    return jb_coded_append_code(coded, jb_popcount(bits), encode(bits, jb_popcount(bits)));
}

jumbled_status jb_coded_append(jb_coded *coded, uint64_t word) {
    JB_TRY(
        append_block(coded, (coded->pending | word << coded->pending_count) & jb_low_bits(JB_CODED_BLOCK)));
    coded->pending = word >> (JB_CODED_BLOCK - coded->pending_count);
    if (++coded->pending_count < JB_CODED_BLOCK) return JUMBLED_OK;
    const uint64_t full = coded->pending;
    coded->pending = 0;
    coded->pending_count = 0;
    return append_block(coded, full);
}

jumbled_status jb_coded_seal(jb_coded *coded) {
    JB_TRY(append_block(coded, coded->pending));
    uint64_t *fitted = realloc(coded->offsets, offset_words(coded) * sizeof *fitted);
    if (!fitted) return JUMBLED_OUT_OF_MEMORY;
    coded->offsets = fitted;
    coded->offset_capacity = offset_words(coded);
    return JUMBLED_OK;
}

jb_coded_counts jb_coded_counts_before(const jb_coded *coded, uint32_t block) {
    const jb_coded_group *group = &coded->groups[block / GROUP_BLOCKS];
    jb_coded_counts counts = coded->regions[block / GROUP_BLOCKS / REGION_GROUPS];
    counts.ones += read24(group->ones);
    counts.offset_bits += read24(group->offset_bits);
    for (uint32_t earlier = block - block % GROUP_BLOCKS; earlier < block; earlier++) {
        const uint32_t ones = jb_coded_class(coded, earlier);
        counts.ones += ones;
        counts.offset_bits += offset_width(ones);
    }
    return counts;
}

uint32_t jb_coded_rank(const jb_coded *coded, uint32_t position) {
    const uint32_t block = position / JB_CODED_BLOCK;
    const jb_coded_counts before = jb_coded_counts_before(coded, block);
    return before.ones + jb_popcount(decode(coded, jb_coded_class(coded, block), before.offset_bits,
                                            position % JB_CODED_BLOCK));
}

void jb_coded_read(const jb_coded *coded, uint32_t first, uint32_t count, uint64_t *words) {
    if (!count) return;
    uint32_t block = first * 64 / JB_CODED_BLOCK;
    uint32_t skip = first * 64 % JB_CODED_BLOCK;
    uint32_t offset_bits = jb_coded_counts_before(coded, block).offset_bits;
    memset(words, 0, count * sizeof *words);
    for (uint32_t filled = 0; filled < count * 64; block++, skip = 0) {
        const uint32_t ones = jb_coded_class(coded, block);
        const uint64_t bits = decode(coded, ones, offset_bits, JB_CODED_BLOCK) >> skip;
        words[filled / 64] |= bits << filled % 64;
        if (filled % 64 && filled / 64 + 1 < count) words[filled / 64 + 1] |= bits >> (64 - filled % 64);
        filled += JB_CODED_BLOCK - skip;
        offset_bits += offset_width(ones);
    }
}

size_t jb_coded_bytes(const jb_coded *coded) {
    return group_count(coded->length) * sizeof *coded->groups +
           region_count(coded->length) * sizeof *coded->regions +
           coded->offset_capacity * sizeof *coded->offsets;
}

void jb_coded_free(jb_coded *coded) {
    free(coded->groups);
    free(coded->regions);
    free(coded->offsets);
    *coded = (jb_coded){0};
}
