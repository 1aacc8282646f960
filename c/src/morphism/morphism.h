#ifndef JB_MORPHISM_H
#define JB_MORPHISM_H

#include "base/base.h"

static inline uint32_t jb_image_start(const jumbled_morphism *morphism, size_t letter) {
    return letter ? morphism->ends[letter - 1] : 0;
}

static inline const uint8_t *jb_image(const jumbled_morphism *morphism, size_t letter) {
    return morphism->images + jb_image_start(morphism, letter);
}

static inline uint32_t jb_image_length(const jumbled_morphism *morphism, size_t letter) {
    return morphism->ends[letter] - jb_image_start(morphism, letter);
}

/* All letters have images, and the start's begins with the start. */
jumbled_status jb_morphism_check(const jumbled_morphism *morphism);

/* The factors of one length of a word whose morphism erases no letter. */
typedef struct {
    uint32_t length;
    uint32_t count;
    uint8_t *letters; /* of each in turn */
    size_t letters_capacity;
    double *before; /* for each, how often each letter occurs before a place where it does */
    size_t before_capacity;
} jb_factors;

/* Gives JUMBLED_UNSUPPORTED once *work passes `limit`. The factors can be freed, also on failure. */
jumbled_status jb_factors_find(jb_factors *factors, const jumbled_morphism *morphism, uint32_t length,
                               jb_work *work, jb_work limit);
void jb_factors_free(jb_factors *factors);

#endif
