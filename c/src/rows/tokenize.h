/* Splits a row into the cells that a plan asks for. */
#ifndef JB_TOKENIZE_H
#define JB_TOKENIZE_H

#include "rows/plan.h"

/* Finds the plan's cells in a line. */
bool jb_cut_line(const jb_row_plan *plan, jb_cell line, jb_cell *cells);

#endif
