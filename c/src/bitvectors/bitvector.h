/* A bitvector with rank, written word by word into whichever form suits its density and the layout. */
#ifndef JB_BITVECTOR_H
#define JB_BITVECTOR_H

#include "bitvectors/coded.h"
#include "bitvectors/corners.h"
#include "bitvectors/plain.h"

/* Saved files hold these numbers. */
typedef enum { JB_PLAIN = 0, JB_CODED = 1, JB_CORNERS = 2 } jb_encoding;

typedef struct {
    jb_encoding encoding;
    uint32_t words_written;
    union {
        jb_plain plain;
        jb_coded coded;
        jb_corners corners;
    };
} jb_bitvector;

/* `ones` chooses the form and nothing else. */
jumbled_status jb_bitvector_create(jb_bitvector *vector, uint32_t length, uint32_t ones,
                                   jumbled_layout layout);

/* Bits past the length must be 0. */
jumbled_status jb_bitvector_append(jb_bitvector *vector, const uint64_t *words, uint32_t count);

/* Call once, after the last word. */
jumbled_status jb_bitvector_seal(jb_bitvector *vector);

/* Copies `count` words from word `first` on. */
void jb_bitvector_read(const jb_bitvector *vector, uint32_t first, uint32_t count, uint64_t *words);

size_t jb_bitvector_bytes(const jb_bitvector *vector);
void jb_bitvector_free(jb_bitvector *vector);

static inline uint32_t jb_bitvector_rank(const jb_bitvector *vector, uint32_t position) {
    if (vector->encoding == JB_PLAIN) return jb_plain_rank(&vector->plain, position);
    return vector->encoding == JB_CODED ? jb_coded_rank(&vector->coded, position)
                                        : jb_corners_rank(&vector->corners, position);
}

#endif
