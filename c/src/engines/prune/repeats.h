/* Breaks the ties that a tandem repeat causes.
 *
 * Fix any p, and let D(i) be the ones among the p symbols before i. Moving a window p to the left changes its
 * count by D(start) - D(end). The leftmost of the best windows that start with a 1 must lose by that move, so
 * starts whose D is no lower than that of their ends can be dropped. This holds for every p and every text.
 * It pays when p is a period, since D is then constant except just after a mutation. */
#ifndef JB_REPEATS_H
#define JB_REPEATS_H

#include "engines/prune/pyramid.h"

typedef struct {
    jb_pyramid *pyramid; /* over D, to be searched with a threshold of 1; NULL until a period is found */
    uint32_t period;
    jb_work wasted;
    jb_work patience; /* grows with each look, so that a text without a period is not searched for ever */
} jb_repeats;

/* Notes wasted work. Once there is enough, looks for a period at `word`. Adds its own work to *work. */
jumbled_status jb_repeats_look(jb_repeats *repeats, const jb_counted *text, uint32_t word, jb_work wasted,
                               jb_work *work);

#endif
