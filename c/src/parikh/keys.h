/* Parikh vectors as keys: each letter's count has a field of its own in a few 64-bit words.
 *
 * Equal keys are equal vectors, so comparing keys is exact. Keys add as vectors do, and a sum that overflows
 * a field on the way comes right again when the rest is subtracted, which is what prefix sums need. */
#ifndef JB_KEYS_H
#define JB_KEYS_H

#include "base/bits.h"

/* At least two fields fit in a word. */
#define JB_MAX_KEY_WORDS (JUMBLED_LETTERS / 2)

typedef struct {
    uint32_t words;
    uint32_t most[JUMBLED_LETTERS];   /* of each letter, in any part */
    uint16_t offset[JUMBLED_LETTERS]; /* of its field, in bits */
} jb_key_layout;

/* No part has more than `largest` labels. */
void jb_key_layout_init(jb_key_layout *layout, const uint8_t *labels, size_t count, uint32_t largest);

/* False if no part can have these counts. */
bool jb_key_from_counts(const jb_key_layout *layout, const uint32_t *counts, size_t letters, uint64_t *key);

static inline void jb_key_add_letter(const jb_key_layout *layout, uint64_t *key, size_t letter,
                                     uint64_t count) {
    key[layout->offset[letter] / 64] += count << layout->offset[letter] % 64;
}

static inline uint32_t jb_key_count(const jb_key_layout *layout, const uint64_t *key, size_t letter) {
    const uint32_t offset = layout->offset[letter];
    return (uint32_t)(key[offset / 64] >> offset % 64 & jb_low_bits(jb_bit_width(layout->most[letter])));
}

static inline void jb_key_add(const jb_key_layout *layout, uint64_t *key, const uint64_t *other) {
    for (uint32_t word = 0; word < layout->words; word++) key[word] += other[word];
}

static inline bool jb_key_equals(const jb_key_layout *layout, const uint64_t *key, const uint64_t *other) {
    for (uint32_t word = 0; word < layout->words; word++)
        if (key[word] != other[word]) return false;
    return true;
}

#endif
