/* Finds the pairs of blocks to merge for one strip of gap lengths. A pair's gap is the text between its
 * blocks.
 *
 * Of the pairs with the same two distinct blocks and the same gap length, only the gap with the most ones
 * matters. A pair is also skipped when no window across it can rise, in the sense of walk.h, as far as some
 * other window is sure to at every length in reach. That keeps noisy parts of a repetitive text cheap. */
#ifndef JB_GAPS_H
#define JB_GAPS_H

#include "base/map.h"
#include "engines/grammar/plan.h"
#include "engines/walk.h"

#define JB_GAP_BITS 18U

/* A block of the text, and one more for its end. */
typedef struct {
    uint32_t position;
    uint32_t ones_before;
    int64_t high;
} jb_placed_block;

typedef struct {
    const jb_blocks *blocks;
    bool symbol;
    uint32_t count;
    jb_placed_block *placed;
    uint32_t *next_right; /* per left block: the first right block that no strip has visited */
    jb_extent *extents;   /* per distinct block */
    jb_walk walk;

    uint32_t from; /* the strip is the gap lengths [from, from + width) */
    uint32_t width;
    uint32_t next_left;
    int64_t sure_rise;
    int64_t highest_bound;
    uint32_t leader;  /* the left block behind `sure_rise` */
    bool only_bounds; /* finds `sure_rise`, and no pairs */
    jb_map found;     /* left, right and gap - from -> the gap's ones + 1 */
} jb_gaps;

typedef struct {
    uint32_t left; /* distinct blocks */
    uint32_t right;
    uint32_t offset; /* of the gap's length in the strip */
    uint32_t ones;
} jb_gap;

jumbled_status jb_gaps_create(jb_gaps *gaps, const jb_blocks *blocks, bool symbol, uint32_t width);

/* What jb_gaps_set_slope costs. */
jb_work jb_gaps_slope_cost(const jb_gaps *gaps);
void jb_gaps_set_slope(jb_gaps *gaps, int64_t slope);

/* Begins the strip from `from`, which may be anywhere. */
void jb_gaps_jump(jb_gaps *gaps, uint32_t from);
void jb_gaps_next_strip(jb_gaps *gaps);

/* Does about JB_QUANTUM of work. The strip is complete once `next_left` is `count`. */
jumbled_status jb_gaps_search(jb_gaps *gaps, jb_work *work);

/* The lowest point of a block of the text. */
int64_t jb_gaps_low(const jb_gaps *gaps, uint32_t block);

/* Reads a slot of `found`. False if it is free or its pair has been outdone since. */
bool jb_gaps_read(const jb_gaps *gaps, size_t slot, jb_gap *gap);

void jb_gaps_free(jb_gaps *gaps);

#endif
