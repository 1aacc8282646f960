/* A prefix that holds every window of an infinite word up to length m.
 *
 * The word is the k-th image of itself, and so is cut into blocks, one for each of its letters. If every r -
 * 1 blocks in a row have m - 1 letters, each window lies in r blocks, which are the image of a factor of r
 * letters. So it is enough to reach the image of each such factor's first place. With r = 2 this works where
 * every letter grows. Longer factors serve where some do not, and give a shorter prefix, so r doubles while
 * that is cheap.
 *
 * Letters whose images die out leave no blocks from some k on, so the factors are those of the word without
 * them.
 */
#include "morphism/morphism.h"

/* The work that a shorter prefix is worth, and after which there is no proof. */
#define WORK_TO_IMPROVE (1U << 18)
#define WORK_TO_PROVE (1U << 28)

#define NO_PROOF __builtin_inf()

typedef struct {
    const jumbled_morphism *morphism;
    jumbled_morphism living;
    uint32_t ends[JUMBLED_LETTERS];
    uint32_t last_death; /* the first k at which all dying letters are gone */
    uint32_t m;
    jb_work work;
} proof;

/* From the lengths of the k-th images to the next. Beyond any text, they stay there. */
static void lengthen(const jumbled_morphism *morphism, double *lengths) {
    double next[JUMBLED_LETTERS];
    for (size_t letter = 0; letter < morphism->letter_count; letter++) {
        double length = 0;
        for (uint32_t at = 0; at < jb_image_length(morphism, letter); at++)
            length += lengths[jb_image(morphism, letter)[at]];
        next[letter] = length < 0x1p40 ? length : 0x1p40;
    }
    memcpy(lengths, next, morphism->letter_count * sizeof *lengths);
}

static void set_to_one(double *lengths) {
    for (size_t letter = 0; letter < JUMBLED_LETTERS; letter++) lengths[letter] = 1;
}

/* `buffer` has space for all images and the start. */
static void drop_dying(proof *self, uint8_t *buffer) {
    const jumbled_morphism *morphism = self->morphism;
    double lengths[JUMBLED_LETTERS];
    set_to_one(lengths);
    for (uint32_t dead = 0;; self->last_death++) {
        lengthen(morphism, lengths);
        const uint32_t before = dead;
        dead = 0;
        for (size_t letter = 0; letter < morphism->letter_count; letter++) dead += lengths[letter] == 0;
        if (dead == before) break;
    }
    uint32_t count = 0;
    for (size_t letter = 0; letter < morphism->letter_count; letter++) {
        for (uint32_t at = 0; at < jb_image_length(morphism, letter); at++)
            if (lengths[jb_image(morphism, letter)[at]] > 0) buffer[count++] = jb_image(morphism, letter)[at];
        self->ends[letter] = count;
    }
    self->living = (jumbled_morphism){buffer, self->ends, morphism->letter_count, buffer + count, 0};
    for (size_t at = 0; at < morphism->start_length; at++)
        if (lengths[morphism->start[at]] > 0)
            buffer[count + self->living.start_length++] = morphism->start[at];
}

/* The fewest letters in the blocks of a factor less its last letter. */
static double least_span(const jb_factors *factors, const double *lengths) {
    double least = NO_PROOF;
    for (uint32_t number = 0; number < factors->count; number++) {
        const uint8_t *letters = factors->letters + (size_t)number * factors->length;
        double span = 0;
        for (uint32_t at = 0; at + 1 < factors->length; at++) span += lengths[letters[at]];
        if (span < least) least = span;
    }
    return least;
}

/* To the end of the last window that starts in the first block of a factor. */
static double reach(const proof *self, const jb_factors *factors, const double *lengths) {
    const size_t alphabet = self->morphism->letter_count;
    double furthest = 0;
    for (uint32_t number = 0; number < factors->count; number++) {
        double end = lengths[factors->letters[(size_t)number * factors->length]] + self->m - 1;
        for (size_t letter = 0; letter < alphabet; letter++)
            if (lengths[letter] > 0) end += factors->before[number * alphabet + letter] * lengths[letter];
        if (end > furthest) furthest = end;
    }
    return furthest < 0x1p60 ? furthest : 0x1p60;
}

static double prefix_by(proof *self, const jb_factors *factors, jb_work limit) {
    const jumbled_morphism *morphism = self->morphism;
    const size_t alphabet = morphism->letter_count;
    double lengths[JUMBLED_LETTERS];
    set_to_one(lengths);
    for (uint32_t k = 0; k < self->last_death; k++) lengthen(morphism, lengths);
    double best = 0;
    /* A letter that grows at all does so within as many steps as there are letters. */
    for (size_t stalled = 0; stalled <= alphabet && self->work < limit; stalled++) {
        const double span = least_span(factors, lengths);
        if (span >= self->m - 1) return reach(self, factors, lengths);
        if (span > best) stalled = 0;
        if (span > best) best = span;
        self->work += (jb_work)factors->count * factors->length + morphism->ends[alphabet - 1];
        lengthen(morphism, lengths);
    }
    return NO_PROOF;
}

static jumbled_status shortest_prefix(proof *self, double *best) {
    for (uint32_t r = 2;; r = jb_min(2 * r, self->m)) {
        const jb_work limit = *best > JUMBLED_MAX_LENGTH ? WORK_TO_PROVE : WORK_TO_IMPROVE;
        jb_factors factors;
        const jumbled_status status = jb_factors_find(&factors, &self->living, r, &self->work, limit);
        const double length = status == JUMBLED_OK ? prefix_by(self, &factors, limit) : NO_PROOF;
        jb_factors_free(&factors);
        if (length < *best) *best = length;
        if (status == JUMBLED_UNSUPPORTED || (status == JUMBLED_OK && r >= self->m)) return JUMBLED_OK;
        JB_TRY(status);
    }
}

jumbled_status jumbled_morphism_exact_prefix(const jumbled_morphism *morphism, uint32_t m, uint32_t *length) {
    *length = 0;
    JB_TRY(jb_morphism_check(morphism));
    if (m > JUMBLED_MAX_LENGTH) return JUMBLED_TOO_LARGE;
    uint8_t *buffer =
        jb_allocate((uint64_t)morphism->ends[morphism->letter_count - 1] + morphism->start_length, 1);
    if (!buffer) return JUMBLED_OUT_OF_MEMORY;
    proof self = {.morphism = morphism, .m = jb_max(m, 1)};
    drop_dying(&self, buffer);
    double best = NO_PROOF;
    const jumbled_status status =
        self.living.start_length ? shortest_prefix(&self, &best) : JUMBLED_BAD_GRAMMAR;
    free(buffer);
    JB_TRY(status);
    if (best > JUMBLED_MAX_LENGTH) return best == NO_PROOF ? JUMBLED_UNSUPPORTED : JUMBLED_TOO_LARGE;
    *length = (uint32_t)best;
    return JUMBLED_OK;
}
