/* Chooses, for each level of the search, bounds whose slope follows the table's over about that level's block
 * length. New bounds are built only once the search has wasted more than they cost. */
#ifndef JB_SLOPES_H
#define JB_SLOPES_H

#include "series/engine/bounds.h"

#define JB_MAX_SLOPES 12U

typedef struct {
    const jb_line *line;
    uint32_t level_count;
    double noise; /* the square of a usual change from one value to the next */
    jb_bounds *kept[JB_MAX_SLOPES];
    uint32_t last_used[JB_MAX_SLOPES];
    uint32_t kept_count;
    const jb_bounds *chosen[JB_BOUND_LEVELS];
    jb_work wasted;
} jb_slopes;

/* On failure it can be freed. */
jumbled_status jb_slopes_create(jb_slopes *slopes, const jb_line *line);

/* Call when the table is complete up to length m, with the work wasted since. Adds its own work to *work. */
jumbled_status jb_slopes_follow(jb_slopes *slopes, uint32_t m, jb_work wasted, jb_work *work);

void jb_slopes_free(jb_slopes *slopes);

#endif
