#include "parikh/perfect_hash.h"

#include "base/map.h"

#define PARTS_PER_BUCKET 2U
/* A part costs about a cache miss. */
#define PARTS_PER_ADVANCE (JB_QUANTUM / 100U)
/* A seed works with a chance of over a quarter, so all of them fail with a chance below 2^-100. */
#define SEEDS 256U

static uint32_t hash_below(const jb_perfect_hash *self, const uint64_t *key, uint32_t seed, uint64_t limit) {
    uint64_t hash = jb_mix(seed + 1);
    for (uint32_t word = 0; word < self->parts->layout.words; word++) hash = jb_mix(hash ^ key[word]);
    return (uint32_t)((hash >> 32) * limit >> 32);
}

static uint32_t bucket_of(const jb_perfect_hash *self, const uint64_t *key) {
    return hash_below(self, key, SEEDS, self->bucket_count);
}

static void begin_phase(jb_perfect_hash *self, jb_hash_phase phase) {
    self->phase = phase;
    self->done = 0;
    self->box = jb_first_box(self->parts);
}

static jumbled_status prepare(jb_perfect_hash *self) {
    self->bucket_count = self->parts->count / PARTS_PER_BUCKET + 1;
    self->buckets = jb_allocate(self->bucket_count + 2, sizeof *self->buckets);
    self->seeds = jb_allocate(self->bucket_count, sizeof *self->seeds);
    self->numbers = jb_allocate(self->parts->count, sizeof *self->numbers);
    begin_phase(self, JB_COUNTING);
    return self->buckets && self->seeds && self->numbers ? JUMBLED_OK : JUMBLED_OUT_OF_MEMORY;
}

/* A counting sort, which keeps the parts in ascending order. Dealing moves each bucket's start down one
 * entry. */
static void sort_parts(jb_perfect_hash *self) {
    const jb_parts *parts = self->parts;
    uint64_t buffer[JB_MAX_KEY_WORDS];
    uint32_t buckets[PARTS_PER_ADVANCE];
    uint32_t numbers[PARTS_PER_ADVANCE];
    const uint32_t count = jb_min(parts->count - self->done, PARTS_PER_ADVANCE);
    for (uint32_t at = 0; at < count; at++, jb_next_box(parts, &self->box)) {
        if (parts->dimensions) {
            numbers[at] = jb_box_number(parts, &self->box);
            jb_box_key(parts, &self->box, buffer);
            buckets[at] = bucket_of(self, buffer);
        } else {
            numbers[at] = self->done + at;
            buckets[at] = bucket_of(self, jb_part_key(parts, numbers[at], buffer));
        }
    }
    /* In a loop of their own, the cache misses overlap. */
    for (uint32_t at = 0; at < count; at++) {
        if (self->phase == JB_COUNTING)
            self->buckets[buckets[at] + 2]++;
        else
            self->numbers[self->buckets[buckets[at] + 1]++] = numbers[at];
    }
    self->done += count;
    if (self->done < parts->count) return;
    for (uint32_t at = 0; self->phase == JB_COUNTING && at <= self->bucket_count; at++)
        self->buckets[at + 1] += self->buckets[at];
    begin_phase(self, self->phase == JB_COUNTING ? JB_DEALING : JB_SETTLING);
}

static jumbled_status find_distinct(jb_perfect_hash *self, uint32_t from, uint32_t to) {
    uint64_t buffers[2][JB_MAX_KEY_WORDS];
    self->distinct.count = 0;
    self->members.count = 0;
    for (uint32_t at = from; at < to; at++) {
        const uint64_t *key = jb_part_key(self->parts, self->numbers[at], buffers[0]);
        uint32_t place = 0;
        while (place < self->distinct.count &&
               !jb_key_equals(&self->parts->layout, key,
                              jb_part_key(self->parts, self->distinct.items[place], buffers[1])))
            place++;
        if (place == self->distinct.count) JB_TRY(jb_list_push(&self->distinct, self->numbers[at]));
        JB_TRY(jb_list_push(&self->members, self->numbers[at]));
        JB_TRY(jb_list_push(&self->members, place));
    }
    return JUMBLED_OK;
}

static uint32_t slot_of(const jb_perfect_hash *self, uint32_t number, uint32_t seed, uint32_t slot_count) {
    uint64_t buffer[JB_MAX_KEY_WORDS];
    return hash_below(self, jb_part_key(self->parts, number, buffer), seed, slot_count);
}

static bool separates(const jb_perfect_hash *self, uint32_t seed, uint32_t *slots, uint32_t slot_count) {
    memset(slots, 0, slot_count * sizeof *slots);
    for (size_t at = 0; at < self->distinct.count; at++)
        if (slots[slot_of(self, self->distinct.items[at], seed, slot_count)]++) return false;
    return true;
}

/* A counting sort again, from the back so that each slot's end becomes its start. */
static void arrange(jb_perfect_hash *self, uint32_t from, uint32_t *slots, uint32_t slot_count) {
    uint32_t *key_slots = self->distinct.items;
    const uint32_t *members = self->members.items;
    for (size_t at = 0; at < self->distinct.count; at++)
        key_slots[at] = slot_of(self, key_slots[at], self->seeds[self->done], slot_count);
    memset(slots, 0, slot_count * sizeof *slots);
    for (size_t at = 0; at < self->members.count; at += 2) slots[key_slots[members[at + 1]]]++;
    for (uint32_t slot = 0; slot < slot_count; slot++) from = slots[slot] += from;
    for (size_t at = self->members.count; at > 0; at -= 2)
        self->numbers[--slots[key_slots[members[at - 1]]]] = members[at - 2];
}

static jumbled_status settle_bucket(jb_perfect_hash *self) {
    const uint32_t from = self->buckets[self->done];
    const uint32_t to = self->buckets[self->done + 1];
    const size_t first_slot = self->slots.count;
    self->buckets[self->done] = (uint32_t)first_slot;
    if (from == to) return JUMBLED_OK;
    JB_TRY(find_distinct(self, from, to));
    const uint64_t slot_count = 1 + (uint64_t)self->distinct.count * (self->distinct.count - 1) / 2;
    if (first_slot + slot_count > JUMBLED_MAX_LENGTH) return JUMBLED_TOO_LARGE;
    for (uint64_t slot = 0; slot < slot_count; slot++) JB_TRY(jb_list_push(&self->slots, from));
    if (slot_count == 1) return JUMBLED_OK;
    uint32_t *slots = self->slots.items + first_slot;
    uint32_t seed = 0;
    while (!separates(self, seed, slots, (uint32_t)slot_count))
        if (++seed == SEEDS) return JUMBLED_TOO_LARGE;
    self->seeds[self->done] = (uint8_t)seed;
    arrange(self, from, slots, (uint32_t)slot_count);
    return JUMBLED_OK;
}

static jumbled_status settle_buckets(jb_perfect_hash *self) {
    const uint32_t enough = self->buckets[self->done] + PARTS_PER_ADVANCE;
    for (; self->done < self->bucket_count && self->buckets[self->done] < enough; self->done++)
        JB_TRY(settle_bucket(self));
    if (self->done < self->bucket_count) return JUMBLED_OK;
    self->buckets[self->done] = (uint32_t)self->slots.count;
    JB_TRY(jb_list_push(&self->slots, self->parts->count));
    jb_list_free(&self->distinct);
    jb_list_free(&self->members);
    self->phase = JB_READY;
    return JUMBLED_OK;
}

jumbled_status jb_perfect_hash_advance(jb_perfect_hash *self) {
    if (!self->bucket_count) JB_TRY(prepare(self));
    if (self->phase == JB_SETTLING) return settle_buckets(self);
    sort_parts(self);
    return JUMBLED_OK;
}

/* Settling takes about as long as the two phases before it. */
double jb_perfect_hash_progress(const jb_perfect_hash *self) {
    if (self->phase == JB_READY) return 1;
    if (self->phase == JB_SETTLING) return 0.5 + 0.5 * self->done / self->bucket_count;
    return 0.25 * ((self->phase == JB_DEALING) + self->done / (self->parts->count + 1.0));
}

uint32_t jb_perfect_hash_find(const jb_perfect_hash *self, const uint64_t *key, const uint32_t **numbers) {
    uint64_t buffer[JB_MAX_KEY_WORDS];
    const uint32_t bucket = bucket_of(self, key);
    const uint32_t slot_count = self->buckets[bucket + 1] - self->buckets[bucket];
    if (!slot_count) return 0;
    const uint32_t *slot =
        self->slots.items + self->buckets[bucket] + hash_below(self, key, self->seeds[bucket], slot_count);
    *numbers = self->numbers + slot[0];
    const bool is_found = slot[0] < slot[1] && jb_key_equals(&self->parts->layout, key,
                                                             jb_part_key(self->parts, **numbers, buffer));
    return is_found ? slot[1] - slot[0] : 0;
}

void jb_perfect_hash_free(jb_perfect_hash *self) {
    free(self->buckets);
    free(self->seeds);
    free(self->numbers);
    jb_list_free(&self->slots);
    jb_list_free(&self->distinct);
    jb_list_free(&self->members);
}
