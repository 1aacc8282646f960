/* The lowest starts or the highest ends of a steady line, by phase and then from the most extreme on. */
#ifndef JB_RANKED_H
#define JB_RANKED_H

#include "series/engine/period.h"

typedef struct {
    int64_t lack; /* from its phase's extreme */
    uint32_t position;
    uint32_t phase;
} jb_point;

typedef struct {
    int64_t *extremes; /* by phase: the greatest height, which for starts is negated */
    uint32_t *firsts;  /* by phase, and one more: where its points begin */
    jb_point *points;  /* of equal lack, the leftmost first */
    int64_t cap;       /* every point that lacks no more is there */
} jb_ranked;

/* Of the `count` points from `from` on. `sign` is -1 for starts. On failure it can be freed. */
jumbled_status jb_rank_points(jb_ranked *ranked, const jb_line *line, const jb_periodicity *periodicity,
                              uint32_t from, uint32_t count, int64_t sign);

void jb_ranked_free(jb_ranked *ranked);

#endif
