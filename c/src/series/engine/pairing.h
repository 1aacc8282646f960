/* Settles the lengths of a steady line by pairing its extremes (after Bussieck, Hassler, Woeginger and
 * Zimmermann, 1994), where bounds drop nothing because every block holds a point near the top and one near
 * the bottom.
 *
 * The extremes of the phases give each length a ceiling. The pairs of a low start and a high end are taken in
 * shells of rising shortfall from it, and a length is settled once its best window lies within the shells
 * that are done. About ln n pairs per length settle nearly all. Long windows have few starts, so the lengths
 * are taken in rounds, each with half the starts and ends of the one before. What stays open is left to the
 * search. */
#ifndef JB_PAIRING_H
#define JB_PAIRING_H

#include "series/engine/ranked.h"

typedef struct {
    const jb_line *line;
    jb_periodicity periodicity;
    int64_t *best; /* by length, less that of the round's shortest */
    uint32_t shortest;
    uint64_t *settled; /* a bit for each length */
    uint32_t reach;    /* the round has this many starts and ends; 0 when all rounds are done */
    int64_t credit;    /* the work that it may yet spend; settled lengths add to it */
    jb_ranked starts;
    jb_ranked ends;

    uint32_t rest; /* of the lengths in hand, by the period */
    jb_list open;
    int64_t ceiling; /* less the rise of the whole periods */
    int64_t done;    /* all shortfalls up to here have been tried */
    int64_t step;
    jb_work spent;
    jb_work allowance;
} jb_pairing;

/* On failure it can be freed. */
jumbled_status jb_pairing_create(jb_pairing *pairing, const jb_line *line, const jb_periodicity *periodicity);

/* Takes one shell. Adds its work to *work. */
jumbled_status jb_pairing_advance(jb_pairing *pairing, jb_work *work);

void jb_pairing_free(jb_pairing *pairing);

#endif
