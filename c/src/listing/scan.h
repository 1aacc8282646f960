/* Finds matching windows by reading the text, 128 starts per vector step. */
#ifndef JB_SCAN_H
#define JB_SCAN_H

#include "bitvectors/plain.h"

/* A query and what it has found so far. */
typedef struct {
    uint32_t m;
    uint32_t c;
    uint32_t *starts; /* NULL to count only */
    size_t capacity;
    size_t count;
} jb_matches;

static inline bool jb_matches_are_full(const jb_matches *matches) {
    return matches->count == matches->capacity;
}

/* Adds the matches that start in [from, to), until full. The windows of all these starts lie in the text. */
void jb_scan(const jb_plain *text, uint32_t from, uint32_t to, jb_matches *matches);

#endif
