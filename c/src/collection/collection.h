#ifndef JB_COLLECTION_H
#define JB_COLLECTION_H

#include "index/index.h"

typedef struct {
    size_t name_at; /* where its name starts in `names` */
    uint32_t name_size;
    uint32_t length;
} jb_record;

/* The record's positions [offset, offset + span) are those of the index from `skip` on. An index that runs
 * over a ring's origin has two pieces, and the one that skips does not own it. */
typedef struct {
    uint32_t record;
    uint32_t offset;
    uint32_t span;
    uint32_t skip;
    uint32_t length;      /* of the piece's index, which on a ring may exceed `span` */
    uint32_t number;      /* of the piece's index, among all indexes */
    jumbled_index *index; /* NULL if it is on the store */
} jb_piece;

/* Indexes that stay in a file, by number. */
typedef struct jb_store jb_store;
struct jb_store {
    /* One side of a stored index's table. It may return `rival` in place of any bound that does not beat
     * `rival`. */
    jumbled_status (*bound)(jb_store *self, uint32_t number, jumbled_side side, uint32_t m, uint32_t rival,
                            uint32_t *bound);
    /* An index that may lack its table. It is valid until a call that does not keep the others. */
    jumbled_status (*text)(jb_store *self, uint32_t number, bool keeps_others, const jumbled_index **index);
    /* Copies `count` symbols from `from` on to zeroed words, and reads no others. */
    jumbled_status (*copy)(jb_store *self, uint32_t number, uint32_t from, uint32_t count, uint64_t *words);
    void (*stats)(const jb_store *self, uint32_t number, jumbled_stats *stats);
    void (*free)(jb_store *self);
};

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
    uint32_t index_count;
    bool circular;
    jb_store *store;
    bool lacks_tables; /* whether some piece in memory has no table */

    /* Made by sealing. Lengths that many pieces reach have their rows worked out; the rest ask the few. */
    const jb_piece **longest_first; /* the pieces that own their index */
    uint32_t shared_rows;
    uint32_t *shared_min;
    uint32_t *shared_max;
    bool lacks_text;
    bool is_approximate;
};

/* Takes the piece's index over only if it succeeds. */
jumbled_status jb_collection_append(jumbled_collection *collection, jb_piece piece);

/* The first piece that ends after a place. */
uint32_t jb_first_piece(const jb_piece *pieces, uint32_t count, uint32_t record, uint32_t start);

#endif
