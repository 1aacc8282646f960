/* The number of different compositions at one length, by a set of exact keys.
 *
 * A key has a field for each letter but the last, and slides with the window. Neighbouring windows have near
 * counts, so one slot serves a cube of 4 x 4 x 4 compositions, with a bit for each. Where the set would
 * outgrow its memory, the keys are split by their hash, and each share takes a pass of its own. */
#include "base/map.h"
#include "letters/letters.h"

#define MOST_WORDS (JUMBLED_LETTERS / 2)
#define FIRST_SLOTS 64U
/* The set may always take this much, and else so much per letter. Growing takes half as much again. */
#define LEAST_BYTES (1U << 22)
#define BYTES_PER_LETTER 4U

typedef struct {
    const jumbled_letters *text;
    uint32_t from;
    uint32_t to;
    uint32_t m;
    uint32_t width; /* of a field */
    uint32_t words;
    uint8_t word_of[JUMBLED_LETTERS];
    uint64_t one_of[JUMBLED_LETTERS];
    uint64_t within_cube; /* the bits of the first word */

    uint64_t *slots; /* each is its cube's bits, which are 0 in a free one, and then its key */
    size_t capacity;
    size_t used;
    uint32_t share_bits;
    uint32_t share;
    bool is_full;
    uint32_t count;
} set;

JB_INLINE uint64_t hash_of(const uint64_t *key, uint64_t first, uint32_t words) {
    uint64_t hash = jb_mix(first);
    for (uint32_t word = 1; word < words; word++) hash = jb_mix(hash ^ key[word]);
    return hash;
}

/* The key's slot, or the free one where it belongs. `first` stands for its first word. */
JB_INLINE uint64_t *slot_of(const set *self, uint64_t hash, const uint64_t *key, uint64_t first,
                            uint32_t words) {
    for (size_t at = (size_t)hash;; at++) {
        uint64_t *slot = self->slots + (at & (self->capacity - 1)) * (words + 1);
        uint64_t difference = slot[1] ^ first;
        for (uint32_t word = 1; word < words; word++) difference |= slot[1 + word] ^ key[word];
        if (!difference || !slot[0]) return slot;
    }
}

static jumbled_status grow(set *self) {
    const size_t slot_words = self->words + 1;
    const size_t old_capacity = self->slots ? self->capacity : 0;
    const size_t capacity = old_capacity ? 2 * old_capacity : FIRST_SLOTS;
    const uint64_t most_bytes = LEAST_BYTES + (uint64_t)BYTES_PER_LETTER * (self->to - self->from);
    self->is_full = self->slots && (uint64_t)capacity * slot_words * sizeof(uint64_t) > most_bytes;
    if (self->is_full) return JUMBLED_OK;
    uint64_t *old = self->slots;
    uint64_t *slots = jb_allocate((uint64_t)capacity * slot_words, sizeof *slots);
    if (!slots) return JUMBLED_OUT_OF_MEMORY;
    self->slots = slots;
    self->capacity = capacity;
    for (size_t at = 0; at < old_capacity; at++) {
        const uint64_t *slot = old + at * slot_words;
        if (slot[0])
            memcpy(slot_of(self, hash_of(slot + 1, slot[1], self->words), slot + 1, slot[1], self->words),
                   slot, slot_words * sizeof *slot);
    }
    free(old);
    return JUMBLED_OK;
}

JB_INLINE jumbled_status add(set *self, const uint64_t *key, uint32_t words) {
    const uint64_t first = key[0] & ~self->within_cube;
    const uint64_t hash = hash_of(key, first, words);
    if ((hash >> 32 & jb_low_bits(self->share_bits)) != self->share) return JUMBLED_OK;
    const uint64_t low = key[0] & self->within_cube;
    const uint64_t rest = low >> (self->width - 2);
    const uint64_t bit = (uint64_t)1 << ((low & 3) | (rest & 0xc) | (rest >> self->width >> 2 & 3) << 4);
    uint64_t *slot = slot_of(self, hash, key, first, words);
    const bool is_new = !slot[0];
    self->count += !(slot[0] & bit);
    slot[0] |= bit;
    if (!is_new) return JUMBLED_OK;
    slot[1] = first;
    for (uint32_t word = 1; word < words; word++) slot[1 + word] = key[word];
    return ++self->used > self->capacity / 4 * 3 ? grow(self) : JUMBLED_OK;
}

JB_INLINE jumbled_status slide(set *self, uint32_t words) {
    const uint8_t *labels = self->text->labels;
    uint64_t key[MOST_WORDS];
    memset(key, 0, words * sizeof *key);
    for (uint32_t at = self->from, known = 0; at < self->to && !self->is_full; at++) {
        const uint8_t entering = labels[at];
        if (entering >= self->text->known) {
            memset(key, 0, words * sizeof *key);
            known = 0;
            continue;
        }
        key[words > 1 ? self->word_of[entering] : 0] += self->one_of[entering];
        if (++known < self->m) continue;
        JB_TRY(add(self, key, words));
        const uint8_t leaving = labels[at + 1 - self->m];
        key[words > 1 ? self->word_of[leaving] : 0] -= self->one_of[leaving];
    }
    return JUMBLED_OK;
}

static void lay_out(set *self) {
    self->width = jb_max(2, jb_bit_width(self->m));
    const uint32_t per_word = 64 / self->width;
    self->words = 1;
    for (uint32_t letter = 0; letter + 1 < self->text->known; letter++) {
        self->word_of[letter] = (uint8_t)(letter / per_word);
        self->one_of[letter] = (uint64_t)1 << letter % per_word * self->width;
        self->words = letter / per_word + 1;
        if (letter < jb_min(3, per_word)) self->within_cube |= 3 * self->one_of[letter];
    }
}

static jumbled_status count_all(set *self) {
    JB_TRY(grow(self));
    while (self->share >> self->share_bits == 0) {
        memset(self->slots, 0, self->capacity * (self->words + 1) * sizeof *self->slots);
        self->used = 0;
        JB_TRY(self->words == 1 ? slide(self, 1) : slide(self, self->words));
        self->share++;
        if (!self->is_full) continue;
        self->share_bits++;
        self->share = self->count = 0;
        self->is_full = false;
    }
    return JUMBLED_OK;
}

jumbled_status jumbled_letters_distinct(const jumbled_letters *letters, uint32_t from, uint32_t to,
                                        uint32_t m, uint32_t *distinct) {
    *distinct = 0;
    if (from > to || to > letters->length) return JUMBLED_BAD_ARGUMENT;
    if (!m || m > to - from) return JUMBLED_OK;
    set self = {.text = letters, .from = from, .to = to, .m = m};
    lay_out(&self);
    const jumbled_status status = count_all(&self);
    free(self.slots);
    if (status == JUMBLED_OK) *distinct = self.count;
    return status;
}
