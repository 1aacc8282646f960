/* A bitvector of at most H0 + 0.12 bits per symbol, after Raman, Raman and Rao (SODA 2002).
 *
 * Each block of 63 bits is stored as its class (its number of ones) and its offset (its place among the
 * blocks of that class). A rank adds up at most 31 classes and decodes one offset. */
#ifndef JB_CODED_H
#define JB_CODED_H

#include "base/bits.h"

#define JB_CODED_BLOCK 63U
#define JB_CODED_CLASS_BITS 6U

/* 32 blocks in 30 bytes. The counts are relative to the group's region, which keeps them within 3 bytes. */
typedef struct {
    uint8_t ones[3];
    uint8_t offset_bits[3];
    uint8_t classes[24];
} jb_coded_group;

typedef struct {
    uint32_t ones;
    uint32_t offset_bits;
} jb_coded_counts;

typedef struct {
    jb_coded_group *groups;
    jb_coded_counts *regions;
    uint64_t *offsets;
    size_t offset_capacity;
    uint32_t length;

    uint32_t blocks; /* written so far */
    jb_coded_counts written;
    uint64_t pending; /* bits that do not yet fill a block */
    uint32_t pending_count;
} jb_coded;

jumbled_status jb_coded_create(jb_coded *coded, uint32_t length);

/* Appends 64 bits. Those past the length must be 0. */
jumbled_status jb_coded_append(jb_coded *coded, uint64_t word);

/* Instead of words: appends a block that is coded already. Its offset is below jb_coded_choices(ones). */
jumbled_status jb_coded_append_code(jb_coded *coded, uint32_t ones, uint64_t offset);
uint64_t jb_coded_choices(uint32_t ones);
uint32_t jb_coded_class(const jb_coded *coded, uint32_t block);
jb_coded_counts jb_coded_counts_before(const jb_coded *coded, uint32_t block);

/* The first `count` bits of a block. */
uint64_t jb_coded_decode(uint32_t ones, uint64_t offset, uint32_t count);

/* Call once, after the last word. */
jumbled_status jb_coded_seal(jb_coded *coded);

uint32_t jb_coded_rank(const jb_coded *coded, uint32_t position);

/* Decodes `count` words from word `first` on. */
void jb_coded_read(const jb_coded *coded, uint32_t first, uint32_t count, uint64_t *words);

size_t jb_coded_bytes(const jb_coded *coded);
void jb_coded_free(jb_coded *coded);

#endif
