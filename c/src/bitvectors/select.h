/* Constant-time select over a plain bitvector, after Okanohara and Sadakane's dense array (ALENEX 2007). */
#ifndef JB_SELECT_H
#define JB_SELECT_H

#include "bitvectors/plain.h"

/* The ones come in groups of 64. A group that spans few words keeps its first position and is searched from
 * there. One that spans many keeps all its positions, which then take less room than the span. */
typedef struct {
    jb_list groups; /* where each group's positions begin, and where the last group's end */
    jb_list positions;
} jb_select;

jumbled_status jb_select_create(jb_select *select, const jb_plain *bits);

/* The position of the one that has `rank` ones before it. There must be such a one. */
uint32_t jb_select_one(const jb_select *select, const jb_plain *bits, uint32_t rank);

size_t jb_select_bytes(const jb_select *select);
void jb_select_free(jb_select *select);

#endif
