#include "bitvectors/bitvector.h"

/* From this share of the rarer symbol on, H0 is over 0.945, so the much faster plain form is itself within
 * 0.12 bits per symbol of H0. */
#define PLAIN_FROM_PER_MILLE 365U

/* Below this length coding saves a few hundred bytes at most. */
#define CODED_FROM_LENGTH 4096U

jumbled_status jb_bitvector_create(jb_bitvector *vector, uint32_t length, uint32_t ones) {
    const uint64_t rarer = jb_min(ones, length - ones);
    memset(vector, 0, sizeof *vector);
    vector->is_coded = length >= CODED_FROM_LENGTH && rarer * 1000 < (uint64_t)length * PLAIN_FROM_PER_MILLE;
    return vector->is_coded ? jb_coded_create(&vector->coded, length)
                            : jb_plain_create(&vector->plain, length);
}

jumbled_status jb_bitvector_append(jb_bitvector *vector, const uint64_t *words, uint32_t count) {
    for (uint32_t at = 0; at < count; at++, vector->words_written++) {
        if (vector->is_coded)
            JB_TRY(jb_coded_append(&vector->coded, words[at]));
        else
            vector->plain.words[vector->words_written] = words[at];
    }
    return JUMBLED_OK;
}

jumbled_status jb_bitvector_seal(jb_bitvector *vector) {
    if (vector->is_coded) return jb_coded_seal(&vector->coded);
    jb_plain_seal(&vector->plain);
    return JUMBLED_OK;
}

void jb_bitvector_read(const jb_bitvector *vector, uint32_t first, uint32_t count, uint64_t *words) {
    if (vector->is_coded)
        jb_coded_read(&vector->coded, first, count, words);
    else
        memcpy(words, vector->plain.words + first, count * sizeof *words);
}

size_t jb_bitvector_bytes(const jb_bitvector *vector) {
    return vector->is_coded ? jb_coded_bytes(&vector->coded) : jb_plain_bytes(vector->plain.length);
}

void jb_bitvector_free(jb_bitvector *vector) {
    if (vector->is_coded)
        jb_coded_free(&vector->coded);
    else
        jb_plain_free(&vector->plain);
}
