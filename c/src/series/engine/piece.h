/* One side of the table for one piece, a band of lengths at a time.
 *
 * The search goes first. If it turns expensive, one look for a periodicity decides between pairing and the
 * bounds of a cycle. Whenever it has still cost more than all pairs would have, those take a strip of
 * lengths, and the search gets a small share of their work for another try. */
#ifndef JB_PIECE_H
#define JB_PIECE_H

#include "series/engine/keys.h"
#include "series/engine/narrow.h"
#include "series/engine/pairing.h"
#include "series/engine/slopes.h"

typedef struct {
    jb_line line;
    /* All pairs give the other side almost for nothing. They write it to `opposite`, unless that is NULL, and
     * set bit line.offset + m of `finished` for each length m. Such lengths are skipped. */
    uint32_t *opposite;
    uint64_t *finished;

    uint32_t next_length;
    uint32_t winner;
    jb_slopes slopes;
    jb_keys keys;
    jb_bounds *cycle;
    jb_pairing pairing;
    jb_work wasted;
    bool has_looked;

    int64_t credit;       /* the work that the search may yet spend beyond that of all pairs */
    uint32_t losing_from; /* the length since which it has cost more than they */
    uint32_t strip_lengths;
    uint32_t strip_last;
    jb_narrow *strip;
} jb_piece_build;

/* Begin with `line`, `opposite` and `finished` set and the rest 0. Each call adds its work to *work. */
jumbled_status jb_piece_build_advance(jb_piece_build *build, jb_work *work);

/* Another thread takes over the other side. */
void jb_piece_build_leave_opposite(jb_piece_build *build);

static inline bool jb_piece_build_is_done(const jb_piece_build *build) {
    return build->next_length > build->line.longest && !build->pairing.reach;
}

/* The lengths that are as good as done. */
uint32_t jb_piece_build_progress(const jb_piece_build *build);

void jb_piece_build_free(jb_piece_build *build);

#endif
