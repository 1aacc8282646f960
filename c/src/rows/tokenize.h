/* Splits a usual line of each format into the cells that a plan asks for. Each returns false for anything
 * rare, such as an escaped quote, which is left to the general reader. */
#ifndef JB_TOKENIZE_H
#define JB_TOKENIZE_H

#include "rows/plan.h"

bool jb_cut_table(const jb_row_plan *plan, jb_cell line, jb_cell *cells);
bool jb_cut_log(const jb_row_plan *plan, jb_cell line, jb_cell *cells);
bool jb_cut_json(const jb_row_plan *plan, jb_cell line, jb_cell *cells);

#endif
