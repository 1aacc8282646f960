#include "bitvectors/bitvector.h"

/* From this share of the rarer symbol on, H0 is over 0.945, so the much faster plain form is itself within
 * 0.12 bits per symbol of H0. */
#define PLAIN_FROM_PER_MILLE 365U

/* Below this length coding saves a few hundred bytes at most. */
#define CODED_FROM_LENGTH 4096U

jumbled_status jb_bitvector_create(jb_bitvector *vector, uint32_t length, uint32_t ones,
                                   jumbled_layout layout) {
    const uint64_t rarer = jb_min(ones, length - ones);
    memset(vector, 0, sizeof *vector);
    if (layout == JUMBLED_LAYOUT_CORNERS) {
        vector->encoding = JB_CORNERS;
        return JUMBLED_OK;
    }
    if (length < CODED_FROM_LENGTH || rarer * 1000 >= (uint64_t)length * PLAIN_FROM_PER_MILLE)
        return jb_plain_create(&vector->plain, length);
    vector->encoding = JB_CODED;
    return jb_coded_create(&vector->coded, length);
}

jumbled_status jb_bitvector_append(jb_bitvector *vector, const uint64_t *words, uint32_t count) {
    for (uint32_t at = 0; at < count; at++, vector->words_written++) {
        if (vector->encoding == JB_PLAIN)
            vector->plain.words[vector->words_written] = words[at];
        else if (vector->encoding == JB_CODED)
            JB_TRY(jb_coded_append(&vector->coded, words[at]));
        else
            JB_TRY(jb_corners_append_word(&vector->corners, 64 * vector->words_written, words[at]));
    }
    return JUMBLED_OK;
}

jumbled_status jb_bitvector_seal(jb_bitvector *vector) {
    if (vector->encoding == JB_CODED) return jb_coded_seal(&vector->coded);
    if (vector->encoding == JB_PLAIN)
        jb_plain_seal(&vector->plain);
    else
        jb_corners_seal(&vector->corners);
    return JUMBLED_OK;
}

void jb_bitvector_read(const jb_bitvector *vector, uint32_t first, uint32_t count, uint64_t *words) {
    if (vector->encoding == JB_PLAIN)
        memcpy(words, vector->plain.words + first, count * sizeof *words);
    else if (vector->encoding == JB_CODED)
        jb_coded_read(&vector->coded, first, count, words);
    else
        jb_corners_read(&vector->corners, first, count, words);
}

size_t jb_bitvector_bytes(const jb_bitvector *vector) {
    if (vector->encoding == JB_PLAIN) return jb_plain_bytes(vector->plain.length);
    return vector->encoding == JB_CODED ? jb_coded_bytes(&vector->coded)
                                        : vector->corners.count * sizeof(jb_corner_run);
}

void jb_bitvector_free(jb_bitvector *vector) {
    if (vector->encoding == JB_PLAIN)
        jb_plain_free(&vector->plain);
    else if (vector->encoding == JB_CODED)
        jb_coded_free(&vector->coded);
    else
        free(vector->corners.runs);
}
