/* Bounds on a line's sums less a model of them, over blocks of 16, 256, ... points.
 *
 * A window's sum is at most the model's best for its length, plus the highest point where it can end, less
 * the lowest where it can start. That holds for any model, and is tight for one that follows the sums: a
 * slope, or the mean cycle of a period. */
#ifndef JB_BOUNDS_H
#define JB_BOUNDS_H

#include "series/engine/line.h"

#define JB_LANE_BITS 4U
#define JB_LANES 16U
#define JB_BOUND_LEVELS 6U

typedef struct {
    uint32_t period;        /* 1 for a slope */
    int64_t rise;           /* per period */
    int64_t *cycle;         /* by phase: the model's sums, and then its best sum for that rest of a length */
    int64_t ramp[JB_LANES]; /* the first multiples of a slope */
    int64_t *low[JB_BOUND_LEVELS];  /* of each block */
    int64_t *high[JB_BOUND_LEVELS]; /* of each block and the next */
} jb_bounds;

/* The top level has at most JB_LANES blocks. */
uint32_t jb_bounds_levels(uint32_t length);

/* One allocation, released by free. NULL if there is no memory. */
jb_bounds *jb_bounds_allocate(uint32_t length, uint32_t period);

void jb_bounds_fill_slope(jb_bounds *bounds, const jb_line *line, int64_t slope);
void jb_bounds_fill_cycle(jb_bounds *bounds, const jb_line *line);

/* The least rise above the model with which a window ties the best at one of `count` lengths from `first` on.
 */
static inline int64_t jb_bounds_threshold(const jb_bounds *bounds, const int64_t *best, uint32_t first,
                                          uint32_t count) {
    int64_t least = INT64_MAX;
    if (bounds->period == 1 && count == JB_LANES) {
        /* Two chains, which do not wait for each other. */
        int64_t other = INT64_MAX;
        for (uint32_t lane = 0; lane < JB_LANES; lane += 2) {
            least = jb_min64(least, best[lane] - bounds->ramp[lane]);
            other = jb_min64(other, best[lane + 1] - bounds->ramp[lane + 1]);
        }
        return jb_min64(least, other) - bounds->rise * first;
    }
    int64_t whole = bounds->rise * (first / bounds->period);
    for (uint32_t lane = 0, rest = first % bounds->period; lane < count; lane++) {
        least = jb_min64(least, best[lane] - whole - bounds->cycle[bounds->period + rest]);
        if (++rest < bounds->period) continue;
        rest = 0;
        whole += bounds->rise;
    }
    return least;
}

#endif
