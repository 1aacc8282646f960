/* What `prune` does when bounds along a slope drop too little: it looks at the place where the search is
 * busy, for a period or else for frames. A look may find nothing, so looks get a bounded part of the wasted
 * work. */
#ifndef JB_TIES_H
#define JB_TIES_H

#include "engines/engine.h"
#include "engines/prune/extremes.h"
#include "engines/prune/repeats.h"

typedef struct {
    jb_repeats repeats;
    jb_extremes *extremes;
    uint32_t stretch;   /* its length; one twice as long replaces it */
    jb_work plain_rate; /* a band's cost before the extremes, which are dropped if they cost more */
    jb_work wasted;
    jb_work wasteful_bands;
    jb_work patience; /* grows with each look, so that a text without a period is not searched for ever */
} jb_ties;

/* Notes the work that a band has wasted, and looks at `word` once there is enough. Adds its own work to
 * *work. */
jumbled_status jb_ties_look(jb_ties *ties, const jb_counted *text, uint32_t length, uint32_t word,
                            jb_work wasted, jb_output *output);

/* As jb_extremes_raise, and done at once if it drops the extremes. */
jumbled_status jb_ties_raise(jb_ties *ties, jb_band *band, uint32_t covered[2], bool *is_done, jb_work *work);

void jb_ties_free(jb_ties *ties);

#endif
