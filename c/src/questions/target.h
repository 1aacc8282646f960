/* A view, opened: its pieces in the order of the text. An index is one piece that is all of record 0. */
#ifndef JB_TARGET_H
#define JB_TARGET_H

#include "collection/collection.h"

/* It may point into itself, and so is never copied. */
typedef struct {
    const jb_piece *pieces;
    uint32_t count;
    const jumbled_collection *collection; /* NULL for an index */
    bool is_whole;                        /* all of that collection */
    bool circular;
    bool lacks_text;
    bool is_approximate;
    bool keeps_texts; /* whether texts read from a file stay in memory, for a question that goes back and
                         forth among them */
    jb_piece lone;
} jb_target;

jumbled_status jb_target_open(jb_target *target, const jumbled_view *view);

/* As jb_target_open, for a question that gives windows of length m and so needs the text. */
jumbled_status jb_target_open_text(jb_target *target, const jumbled_view *view, uint32_t m);

static inline uint32_t jb_record_length(const jb_target *target, uint32_t record) {
    return target->collection ? target->collection->records[record].length : target->lone.length;
}

/* One side of a piece's table, for m up to its length. */
jumbled_status jb_piece_bound(const jb_target *target, const jb_piece *piece, jumbled_side side, uint32_t m,
                              uint32_t *bound);

/* Raises or lowers *bound to that side of the piece's table, if the piece goes beyond it. */
jumbled_status jb_piece_widen(const jb_target *target, const jb_piece *piece, jumbled_side side, uint32_t m,
                              uint32_t *bound);

/* Whether its table has such windows. */
jumbled_status jb_piece_has(const jb_target *target, const jb_piece *piece, const jumbled_windows *windows,
                            bool *answer);

/* Valid until the next call. It may lack its table. */
jumbled_status jb_piece_index(const jb_target *target, const jb_piece *piece, const jumbled_index **index);

/* Adds the matches that start at [from, to) of the piece's record and in the piece. */
jumbled_status jb_piece_search(const jb_target *target, const jb_piece *piece, uint32_t from, uint32_t to,
                               jb_matches *matches);

#endif
