#include "letters/letters.h"

#include "base/map.h"

uint16_t jb_letter_mark(uint32_t letter) {
    return (uint16_t)jb_mix(letter + 1);
}

static void fill(jumbled_letters *self, const uint8_t *labels) {
    uint16_t marks[JUMBLED_LETTERS];
    bool occurs[JUMBLED_LETTERS] = {0};
    for (uint32_t letter = 0; letter < JUMBLED_LETTERS; letter++) marks[letter] = jb_letter_mark(letter);
    uint16_t sum = 0;
    for (uint32_t at = 0; at < self->length; at++) {
        const uint8_t label = self->labels[at] = labels[at];
        occurs[label] = true;
        self->sums[at + 1] = sum = (uint16_t)(sum + marks[label]);
    }
    for (uint32_t letter = self->known; letter < JUMBLED_LETTERS; letter++)
        if (occurs[letter]) self->unknown[self->unknown_count++] = (uint8_t)letter;
}

jumbled_status jumbled_letters_create(const uint8_t *labels, size_t count, uint32_t known,
                                      jumbled_letters **letters) {
    *letters = NULL;
    if (known > JUMBLED_LETTERS) return JUMBLED_BAD_ARGUMENT;
    if (count > JUMBLED_MAX_LENGTH) return JUMBLED_TOO_LARGE;
    jumbled_letters *self = jb_allocate(1, sizeof *self);
    if (!self) return JUMBLED_OUT_OF_MEMORY;
    self->length = (uint32_t)count;
    self->known = known;
    self->labels = jb_allocate((uint64_t)count + JB_LETTERS_PADDING, sizeof *self->labels);
    self->sums = jb_allocate((uint64_t)count + JB_LETTERS_PADDING, sizeof *self->sums);
    if (!self->labels || !self->sums) {
        jumbled_letters_free(self);
        return JUMBLED_OUT_OF_MEMORY;
    }
    fill(self, labels);
    *letters = self;
    return JUMBLED_OK;
}

void jumbled_letters_free(jumbled_letters *letters) {
    if (!letters) return;
    free(letters->labels);
    free(letters->sums);
    free(letters);
}
