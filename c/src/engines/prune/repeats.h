/* Two bounds that break the ties of a tandem repeat. Both hold for every text, and pay where p is a period.
 *
 * Moves: let D(i) be the ones among the p symbols before i. Moving a window p to the left changes its count
 * by D(start) - D(end). The leftmost of the best windows that start with a 1 must lose by that move, so
 * starts whose D is no lower than that of their ends can be dropped. D is constant except just after a
 * mutation, an insertion or a deletion.
 *
 * Surplus: lay a perfect repeat of one unit beside the text, and let R(i) be the text's ones before i less
 * the repeat's. A window has at most the repeat's best count for its length, plus its rise in R. R moves only
 * at a mutation, so this is far tighter than a bound along a slope. */
#ifndef JB_REPEATS_H
#define JB_REPEATS_H

#include "engines/prune/pyramid.h"

typedef struct {
    uint32_t period;
    jb_pyramid *moves;   /* over D, to be searched with a threshold of 1; NULL until a period is found */
    jb_pyramid *surplus; /* over R; NULL also where the period is too long to pay */
    jb_counted table;    /* the increments of the repeat's best counts, for a period and a band */
} jb_repeats;

/* The shortest period at `word`, or 0 if `budget` runs out before one is found. */
uint32_t jb_find_period(const jb_counted *text, uint32_t word, jb_work budget);

/* For a period that was found at `word`. Adds its own work to *work. */
jumbled_status jb_repeats_set(jb_repeats *repeats, const jb_counted *text, uint32_t word, uint32_t period,
                              jb_work *work);

/* The least rise in R with which a window beats a band that has these increments so far. */
int32_t jb_repeats_threshold(const jb_repeats *repeats, uint32_t band, uint32_t base, uint64_t increments);

void jb_repeats_free(jb_repeats *repeats);

#endif
