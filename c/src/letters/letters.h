/* A text over any alphabet, which is scanned and has no table. */
#ifndef JB_LETTERS_H
#define JB_LETTERS_H

#include "base/bits.h"
#include "base/vector.h"

/* A step of a scan may read this many letters and sums past the end. */
#define JB_LETTERS_PADDING 256U

struct jumbled_letters {
    uint32_t length;
    uint32_t known;
    uint8_t *labels;
    uint16_t *sums;                   /* of the letters' marks before each position */
    uint8_t unknown[JUMBLED_LETTERS]; /* those that occur */
    uint32_t unknown_count;
};

/* A number that looks random. Windows with the same letters have the same sum of them. */
uint16_t jb_letter_mark(uint32_t letter);

#endif
