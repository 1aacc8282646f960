/* Every factor of the word, but those that begin in its start, begins in the image of the first letter of an
 * earlier one, and lies in that factor's image. So the factors are a closure. It is taken in the order of the
 * word, which finds each at its first place. */
#include "base/map.h"
#include "morphism/morphism.h"

typedef struct {
    const jumbled_morphism *morphism;
    jb_factors *factors;
    jb_map numbers; /* by a hash; plus 1 */
    uint8_t *text;
    double before[JUMBLED_LETTERS];
    jb_work *work;
    jb_work limit;
} closure;

static jumbled_status append(closure *self, const uint8_t *letters) {
    jb_factors *factors = self->factors;
    const size_t alphabet = self->morphism->letter_count;
    const uint64_t count = factors->count + 1;
    uint8_t *all = jb_reserve(factors->letters, &factors->letters_capacity, count * factors->length, 1);
    if (!all) return JUMBLED_OUT_OF_MEMORY;
    factors->letters = all;
    double *before = jb_reserve(factors->before, &factors->before_capacity, count * alphabet, sizeof *before);
    if (!before) return JUMBLED_OUT_OF_MEMORY;
    factors->before = before;
    memcpy(all + (size_t)factors->count * factors->length, letters, factors->length);
    memcpy(before + factors->count++ * alphabet, self->before, alphabet * sizeof *before);
    *self->work += sizeof *before * alphabet + self->morphism->ends[alphabet - 1];
    return JUMBLED_OK;
}

static jumbled_status add(closure *self, const uint8_t *letters) {
    const jb_factors *factors = self->factors;
    *self->work += 2 * (jb_work)factors->length;
    if (*self->work > self->limit) return JUMBLED_UNSUPPORTED;
    uint64_t key = 0;
    for (uint32_t at = 0; at < factors->length; at++)
        key = (key + letters[at] + 1) * 0x9e3779b97f4a7c15U ^ key >> 29;
    for (uint32_t number; (number = jb_map_get(&self->numbers, key)); key++)
        if (!memcmp(factors->letters + (size_t)(number - 1) * factors->length, letters, factors->length))
            return JUMBLED_OK;
    JB_TRY(append(self, letters));
    uint32_t *number = jb_map_at(&self->numbers, key);
    if (!number) return JUMBLED_OUT_OF_MEMORY;
    *number = factors->count;
    return JUMBLED_OK;
}

/* Those that begin at the first `count` letters of the text. */
static jumbled_status add_all(closure *self, uint32_t count) {
    for (uint32_t at = 0; at < count; at++) {
        JB_TRY(add(self, self->text + at));
        self->before[self->text[at]]++;
    }
    return JUMBLED_OK;
}

static jumbled_status add_image_of(closure *self, uint32_t number) {
    const jumbled_morphism *morphism = self->morphism;
    const jb_factors *factors = self->factors;
    const double *before = factors->before + number * morphism->letter_count;
    memset(self->before, 0, morphism->letter_count * sizeof *self->before);
    for (size_t letter = 0; letter < morphism->letter_count; letter++)
        for (uint32_t at = 0; at < jb_image_length(morphism, letter); at++)
            self->before[jb_image(morphism, letter)[at]] += before[letter];
    const uint8_t *letters = factors->letters + (size_t)number * factors->length;
    const uint32_t starts = jb_image_length(morphism, *letters);
    for (uint32_t written = 0; written < starts + factors->length - 1; letters++) {
        const uint32_t count =
            jb_min(jb_image_length(morphism, *letters), starts + factors->length - 1 - written);
        memcpy(self->text + written, jb_image(morphism, *letters), count);
        written += count;
    }
    return add_all(self, starts);
}

static jumbled_status close_up(closure *self) {
    const jumbled_morphism *morphism = self->morphism;
    const uint32_t seeds = (uint32_t)morphism->start_length;
    const uint32_t length = self->factors->length;
    self->text = jb_allocate((uint64_t)jb_max(seeds, morphism->ends[morphism->letter_count - 1]) + length, 1);
    if (!self->text) return JUMBLED_OUT_OF_MEMORY;
    JB_TRY(jumbled_morphism_expand(morphism, seeds + length, self->text));
    JB_TRY(add_all(self, seeds));
    for (uint32_t number = 0; number < self->factors->count; number++) JB_TRY(add_image_of(self, number));
    return JUMBLED_OK;
}

jumbled_status jb_factors_find(jb_factors *factors, const jumbled_morphism *morphism, uint32_t length,
                               jb_work *work, jb_work limit) {
    *factors = (jb_factors){.length = length};
    closure self = {.morphism = morphism, .factors = factors, .work = work, .limit = limit};
    const jumbled_status status = close_up(&self);
    jb_map_free(&self.numbers);
    free(self.text);
    return status;
}

void jb_factors_free(jb_factors *factors) {
    free(factors->letters);
    free(factors->before);
}
