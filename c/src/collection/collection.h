#ifndef JB_COLLECTION_H
#define JB_COLLECTION_H

#include "index/index.h"

typedef struct {
    size_t name_at; /* in `names` */
    uint32_t name_size;
    uint32_t length;
} jb_record;

typedef struct {
    uint32_t record;
    uint32_t offset;
    jumbled_index *index;
} jb_piece;

struct jumbled_collection {
    jb_record *records;
    size_t record_capacity;
    uint32_t record_count;
    char *names;
    size_t names_capacity;
    size_t names_size;
    jb_piece *pieces; /* in the order of the text */
    size_t piece_capacity;
    uint32_t piece_count;

    /* Made by sealing. Lengths that many pieces reach have their rows worked out; the rest ask the few. */
    const jumbled_index **longest_first;
    uint32_t shared_rows;
    uint32_t *shared_min;
    uint32_t *shared_max;
    bool lacks_text;
};

/* Lowers `min` and raises `max`, as far as the piece has the rows from, from + step, ... */
void jb_widen_rows(const jumbled_index *piece, uint32_t from, uint32_t step, size_t count, uint32_t *min,
                   uint32_t *max);

#endif
