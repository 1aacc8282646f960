/* The windows that meet conditions on their letters, 128 starts at a time.
 *
 * A condition is a binary scan in which its letters are the ones. Only the one that last ruled a step out
 * sees every step. The others catch up when they are needed, by sliding or by counting afresh, whichever is
 * less, so none costs more than a pass. For a composition, equal sums of marks come first, and rule nearly
 * all steps out. They only ever rule out, so the answer is exact. */
#include "letters/letters.h"
#include "listing/matches.h"
#include "listing/step.h"

#define NOWHERE UINT32_MAX

typedef struct {
    const jumbled_condition *condition;
    uint32_t start;
    uint32_t count; /* in the window there */
} counter;

typedef struct {
    const jumbled_letters *text;
    uint32_t m;
    counter counters[JUMBLED_LETTERS + 1];
    uint32_t counter_count;
    bool is_composition;
    uint16_t marks;
} search;

/* Bit k says whether labels[k] is one of the condition's letters. */
JB_INLINE uint64_t members(const jumbled_condition *condition, const uint8_t *labels) {
    jb_u8x16 text[4];
    jb_u8x16 found[4] = {0};
    for (size_t part = 0; part < 4; part++) text[part] = jb_u8x16_load(labels + 16 * part);
    for (size_t at = 0; at < condition->letter_count; at++) {
        const jb_u8x16 letter = jb_u8x16_splat(condition->letters[at]);
        for (size_t part = 0; part < 4; part++) found[part] |= (jb_u8x16)(text[part] == letter);
    }
    uint64_t bits = 0;
    for (size_t part = 0; part < 4; part++) bits |= (uint64_t)jb_u8x16_mask(found[part]) << 16 * part;
    return bits;
}

static uint32_t count_in(const jumbled_condition *condition, const uint8_t *labels, uint32_t length) {
    uint32_t count = 0;
    for (uint32_t at = 0; at < length; at += 64)
        count += jb_popcount(members(condition, labels + at) & jb_low_bits(length - at));
    return count;
}

static void catch_up(const search *self, counter *own, uint32_t start) {
    const uint8_t *labels = self->text->labels;
    const uint32_t behind = start - own->start;
    if (own->start == NOWHERE || behind > self->m / 2)
        own->count = count_in(own->condition, labels + start, self->m);
    else
        own->count += count_in(own->condition, labels + own->start + self->m, behind) -
                      count_in(own->condition, labels + own->start, behind);
}

JB_INLINE jb_u64x2 step_of(const search *self, counter *own, uint32_t start) {
    const jumbled_condition *condition = own->condition;
    const uint8_t *labels = self->text->labels + start;
    if (own->start != start) catch_up(self, own, start);
    const jb_u64x2 leaving = {members(condition, labels), members(condition, labels + 64)};
    const jb_u64x2 entering = {members(condition, labels + self->m),
                               members(condition, labels + self->m + 64)};
    const int64_t count = own->count;
    const uint32_t gains = jb_step_ones(entering);
    const uint32_t losses = jb_step_ones(leaving);
    own->start = start + JB_STEP;
    own->count += gains - losses;
    /* The last change is that of the next step's first window. */
    if (count + jb_min(gains, JB_STEP - 1) < condition->at_least ||
        count - jb_min(losses, JB_STEP - 1) > condition->at_most)
        return (jb_u64x2){0};
    return jb_hits_in_step(entering, leaving, count, condition->at_least, condition->at_most);
}

JB_INLINE bool has_equal_marks(const search *self, uint32_t start) {
    const uint16_t *sums = self->text->sums + start;
    const jb_u16x8 wanted = (jb_u16x8){0} + self->marks;
    jb_i16x8 equal = {0};
    for (size_t at = 0; at < JB_STEP; at += 8)
        equal |= (jb_i16x8)(jb_u16x8_load(sums + at + self->m) - jb_u16x8_load(sums + at) == wanted);
    return jb_u8x16_mask((jb_u8x16)equal);
}

JB_INLINE jb_u64x2 hits_at(search *self, uint32_t start) {
    jb_u64x2 hits = ~(jb_u64x2){0};
    for (uint32_t at = 0; at < self->counter_count; at++) {
        hits &= step_of(self, &self->counters[at], start);
        if (hits[0] | hits[1]) continue;
        const counter decisive = self->counters[at];
        self->counters[at] = self->counters[0];
        self->counters[0] = decisive;
        break;
    }
    return hits;
}

/* Returns false where no window can match. */
static bool set_up(search *self, const jumbled_letter_windows *windows) {
    bool is_named[JUMBLED_LETTERS] = {0};
    uint64_t exact = 0;
    self->is_composition = true;
    for (size_t at = 0; at < windows->condition_count; at++) {
        const jumbled_condition *condition = &windows->conditions[at];
        if (condition->at_least > jb_min(condition->at_most, self->m)) return false;
        self->counters[self->counter_count++] = (counter){condition, NOWHERE, 0};
        self->is_composition &= condition->letter_count == 1 && condition->at_least == condition->at_most &&
                                !is_named[condition->letters[0]];
        if (!self->is_composition) continue;
        is_named[condition->letters[0]] = true;
        exact += condition->at_least;
        self->marks = (uint16_t)(self->marks + condition->at_least * jb_letter_mark(condition->letters[0]));
    }
    self->is_composition &= exact == self->m;
    return true;
}

static jumbled_status find(const jumbled_letters *text, const jumbled_letter_windows *windows,
                           jb_matches *matches) {
    const uint32_t m = matches->windows.m = windows->m;
    if (!m || windows->to > text->length || windows->condition_count > JUMBLED_LETTERS)
        return JUMBLED_BAD_ARGUMENT;
    search self = {.text = text, .m = m};
    if (m > windows->to || !set_up(&self, windows)) return JUMBLED_OK;
    const jumbled_condition all_known = {text->unknown, text->unknown_count, 0, 0};
    if (text->unknown_count) self.counters[self.counter_count++] = (counter){&all_known, NOWHERE, 0};
    const uint32_t end = windows->to - m + 1;
    for (uint32_t start = windows->from; start < end && !matches->is_full; start += JB_STEP) {
        if (self.is_composition && !has_equal_marks(&self, start)) continue;
        const jb_u64x2 hits = hits_at(&self, start);
        if (!(hits[0] | hits[1])) continue;
        jb_add_hits(matches, start, hits[0] & jb_low_bits(end - start));
        if (end - start > 64) jb_add_hits(matches, start + 64, hits[1] & jb_low_bits(end - start - 64));
    }
    return JUMBLED_OK;
}

jumbled_status jumbled_letters_count(const jumbled_letters *letters, const jumbled_letter_windows *windows,
                                     uint32_t *count) {
    jb_matches matches = {0};
    const jumbled_status status = find(letters, windows, &matches);
    *count = (uint32_t)matches.count;
    return status;
}

jumbled_status jumbled_letters_locate(const jumbled_letters *letters, const jumbled_letter_windows *windows,
                                      uint32_t *starts, size_t capacity, size_t *count) {
    jb_matches matches = {.starts = starts, .capacity = capacity, .is_full = !starts || !capacity};
    const jumbled_status status = find(letters, windows, &matches);
    *count = matches.count;
    return status;
}

jumbled_status jumbled_letters_regions(const jumbled_letters *letters, const jumbled_letter_windows *windows,
                                       jumbled_stretch *regions, size_t capacity, size_t *count) {
    jb_matches matches = {.regions = regions, .capacity = capacity, .is_full = !regions || !capacity};
    const jumbled_status status = find(letters, windows, &matches);
    *count = matches.count;
    return status;
}
