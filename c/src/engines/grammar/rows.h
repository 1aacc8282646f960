/* The order of merges for a grammar whose pair tables do not all fit in memory.
 *
 * Theorem 1 needs each table to be made few times, not to be kept. So the lengths are cut into a fixed number
 * of wide strips. Within one, all the uses of a distinct left block are merged together: that needs only its
 * row of tables, and no table is made twice. */
#ifndef JB_ROWS_H
#define JB_ROWS_H

#include "engines/grammar/gaps.h"
#include "engines/grammar/tables.h"

typedef struct {
    uint32_t strip_count; /* the narrow strips of gaps.h in a wide one */
    uint32_t strips_bounded;
    int64_t *sure_rises; /* of each */
    uint32_t *lefts;     /* the text's blocks, with equal ones together */
    uint32_t next_left;
    uint32_t rights_done;
} jb_rows;

jumbled_status jb_rows_create(jb_rows *rows, const jb_gaps *gaps, uint32_t strip_count);

static inline void jb_rows_begin(jb_rows *rows) {
    rows->strips_bounded = 0;
    rows->next_left = 0;
    rows->rights_done = 0;
}

/* Does about JB_QUANTUM of work on the wide strip from `from`, where `gaps` stood at its beginning. It is
 * complete once `next_left` is the number of blocks, and `gaps` then stands at the next. */
jumbled_status jb_rows_advance(jb_rows *rows, jb_gaps *gaps, jb_tables *tables, uint32_t from, int32_t *best,
                               jb_work *work);

void jb_rows_free(jb_rows *rows);

#endif
