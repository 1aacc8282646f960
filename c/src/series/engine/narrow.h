/* All pairs in narrow lanes: the floor under the search, for lines where bounds drop nothing.
 *
 * For one section of starts and one strip of lengths, the slope is taken out and the sums are rounded down to
 * 15 bits. One subtraction then serves eight windows and both sides. A rounded sum is less than one step from
 * the true one, so only the windows within a step of the lead are tried exactly. */
#ifndef JB_NARROW_H
#define JB_NARROW_H

#include "series/engine/line.h"

#define JB_LONGEST_STRIP 4096U

typedef struct jb_narrow jb_narrow;

/* For the lengths from `first` to `last`, at most a strip. With `opposite`, that table of the other side is
 * completed too. One allocation, released by free; NULL if there is no memory. */
jb_narrow *jb_narrow_create(const jb_line *line, uint32_t *opposite, uint32_t first, uint32_t last);

/* Does about JB_QUANTUM of work and adds it to *work. Returns whether the strip is complete. */
bool jb_narrow_advance(jb_narrow *narrow, jb_work *work);

/* What one side of so many windows costs. */
static inline jb_work jb_narrow_cost(uint64_t windows) {
    return windows / 48;
}

#endif
