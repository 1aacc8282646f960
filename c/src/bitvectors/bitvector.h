/* A bitvector with constant-time rank, written word by word into whichever form suits its density. */
#ifndef JB_BITVECTOR_H
#define JB_BITVECTOR_H

#include "bitvectors/coded.h"
#include "bitvectors/plain.h"

typedef struct {
    bool is_coded;
    uint32_t words_written;
    union {
        jb_plain plain;
        jb_coded coded;
    };
} jb_bitvector;

/* `ones` chooses the form and nothing else. */
jumbled_status jb_bitvector_create(jb_bitvector *vector, uint32_t length, uint32_t ones);

/* Bits past the length must be 0. */
jumbled_status jb_bitvector_append(jb_bitvector *vector, const uint64_t *words, uint32_t count);

/* Call once, after the last word. */
jumbled_status jb_bitvector_seal(jb_bitvector *vector);

/* Copies `count` words from word `first` on. */
void jb_bitvector_read(const jb_bitvector *vector, uint32_t first, uint32_t count, uint64_t *words);

size_t jb_bitvector_bytes(const jb_bitvector *vector);
void jb_bitvector_free(jb_bitvector *vector);

static inline uint32_t jb_bitvector_rank(const jb_bitvector *vector, uint32_t position) {
    return vector->is_coded ? jb_coded_rank(&vector->coded, position)
                            : jb_plain_rank(&vector->plain, position);
}

#endif
