/* The blocks of 16 words that may hold a winner, kept from band to band.
 *
 * Above the level of words, a bound is the same for 16 bands in a row, and only the threshold moves. So one
 * descent with a little to spare finds the blocks for all of them, unless the threshold falls by more. */
#ifndef JB_SHORTLIST_H
#define JB_SHORTLIST_H

#include "engines/prune/pyramid.h"

typedef struct {
    uint32_t until_band; /* the first band for which the list's bounds no longer hold */
    bool is_full;        /* more blocks qualify than it has places */
    int32_t floor;       /* every block that is left out stays below this */
    uint32_t blocks[JB_FANOUT];
    int32_t low[JB_FANOUT];
    int32_t high[JB_FANOUT];
} jb_shortlist;

/* Whether the list still has every block that can reach the threshold, or is known to have no room. */
static inline bool jb_shortlist_holds(const jb_shortlist *list, uint32_t band, int32_t threshold) {
    return band < list->until_band && (threshold >= list->floor || list->is_full);
}

/* The pyramid must have at least two levels. */
jb_work jb_shortlist_renew(jb_shortlist *list, const jb_pyramid *pyramid, uint32_t level_count, uint32_t band,
                           int32_t threshold);

/* Bit k says whether blocks[k] may hold the start of a window that rises by `threshold`. */
static inline uint32_t jb_shortlist_candidates(jb_shortlist *list, int32_t threshold) {
    return jb_level_candidates(&(jb_level){list->low, list->high}, 0, 0, threshold);
}

#endif
