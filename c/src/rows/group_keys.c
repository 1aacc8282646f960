/* Numbers the distinct names of records, so that only a new one has to become a string. */
#include "rows/group_keys.h"

#define FIRST_SLOTS 256U
#define HEAD_WORDS 2U
#define MIXER 0x9e3779b97f4a7c15U

/* A small table stays in the cache, so a slot is only the place of an entry in `words`, plus 1. An entry is
 * its number, its length, and its bytes, padded with zeros to pairs of words. */
struct jb_group_keys {
    uint32_t *slots;
    uint32_t mask;
    uint32_t count;
    jb_list words;
    uint32_t loaded; /* never read; it keeps the compiler from dropping the loads that warm the cache */
};

static uint32_t entry_words(uint32_t length) {
    return HEAD_WORDS + (length + 7) / 8 * 2;
}

/* Up to eight bytes, of which `left` belong to the key. */
JB_INLINE uint64_t chunk_at(const void *bytes, uint32_t left) {
    uint64_t chunk;
    memcpy(&chunk, bytes, sizeof chunk);
    return chunk & jb_low_bits(8 * (uint64_t)left);
}

JB_INLINE uint32_t hash_of(const uint8_t *bytes, uint32_t length) {
    uint64_t hash = length;
    for (uint32_t at = 0; at < length; at += 8) {
        hash = (hash ^ chunk_at(bytes + at, length - at)) * MIXER;
        hash ^= hash >> 32;
    }
    return (uint32_t)(hash * MIXER >> 32);
}

JB_INLINE bool is_entry_of(const uint32_t *entry, const uint8_t *bytes, uint32_t length) {
    if (entry[1] != length) return false;
    uint64_t difference = 0;
    for (uint32_t at = 0; at < length; at += 8)
        difference |= chunk_at(bytes + at, length - at) ^ chunk_at(entry + HEAD_WORDS + at / 4, 8);
    return !difference;
}

/* The key's slot, or the empty one where it belongs. */
JB_INLINE uint32_t *slot_of(const jb_group_keys *self, uint32_t hash, const uint8_t *bytes, uint32_t length) {
    uint32_t at = hash & self->mask;
    while (self->slots[at] && !is_entry_of(self->words.items + self->slots[at] - 1, bytes, length))
        at = (at + 1) & self->mask;
    return &self->slots[at];
}

static jumbled_status grow(jb_group_keys *self) {
    const uint32_t size = self->slots ? 2 * (self->mask + 1) : FIRST_SLOTS;
    uint32_t *slots = jb_allocate(size, sizeof *slots);
    if (!slots) return JUMBLED_OUT_OF_MEMORY;
    free(self->slots);
    self->slots = slots;
    self->mask = size - 1;
    for (uint32_t at = 0; at < self->words.count; at += entry_words(self->words.items[at + 1])) {
        const uint8_t *bytes = (const uint8_t *)(self->words.items + at + HEAD_WORDS);
        const uint32_t length = self->words.items[at + 1];
        *slot_of(self, hash_of(bytes, length), bytes, length) = at + 1;
    }
    return JUMBLED_OK;
}

static jumbled_status add(jb_group_keys *self, uint32_t *slot, const uint8_t *bytes, uint32_t length) {
    const size_t first = self->words.count;
    for (uint32_t at = 0; at < entry_words(length); at++) JB_TRY(jb_list_push(&self->words, 0));
    uint32_t *entry = self->words.items + first;
    entry[0] = self->count++;
    entry[1] = length;
    memcpy(entry + HEAD_WORDS, bytes, length);
    *slot = (uint32_t)first + 1;
    return self->count > self->mask / 2 ? grow(self) : JUMBLED_OK;
}

jumbled_status jb_group_keys_create(jb_group_keys **keys) {
    *keys = jb_allocate(1, sizeof **keys);
    if (*keys && grow(*keys) == JUMBLED_OK) return JUMBLED_OK;
    free(*keys);
    *keys = NULL;
    return JUMBLED_OUT_OF_MEMORY;
}

jumbled_status jb_group_keys_number(jb_group_keys *self, const uint8_t *text, const jb_row_batch *rows,
                                    uint32_t *numbers) {
    for (uint32_t row = 0; row < rows->count; row++)
        numbers[row] = hash_of(text + rows->keys[row][0], rows->keys[row][1] - rows->keys[row][0]);
    /* Loads that wait for nothing overlap, which brings the entries into the cache far sooner than the
     * look-ups would. */
    uint32_t lengths = 0;
    for (uint32_t row = 0; self->count && row < rows->count; row++)
        lengths += self->words.items[self->slots[numbers[row] & self->mask]];
    self->loaded = lengths;
    for (uint32_t row = 0; row < rows->count; row++) {
        const uint8_t *bytes = text + rows->keys[row][0];
        const uint32_t length = rows->keys[row][1] - rows->keys[row][0];
        uint32_t *slot = slot_of(self, numbers[row], bytes, length);
        numbers[row] = *slot ? self->words.items[*slot - 1] : self->count;
        if (!*slot) JB_TRY(add(self, slot, bytes, length));
    }
    return JUMBLED_OK;
}

void jb_group_keys_free(jb_group_keys *self) {
    if (!self) return;
    free(self->slots);
    jb_list_free(&self->words);
    free(self);
}
