/* The fast path through a log or a table. The general reader, in js/src/reading, takes one row and writes
 * down how it looked as a plan. The fast path then takes the rows that look the same, and stops before the
 * first of which it is not sure. So it decides nothing: every odd row, warning and error is the general
 * reader's, and a file reads the same without it. This is no part of the public interface. */
#ifndef JB_FAST_PATH_H
#define JB_FAST_PATH_H

#include "rows/plan.h"

/* Takes rows of text[from, end), which ends with a line end. `rows_before` have been read already. */
void jb_fast_path_read(jb_row_plan *plan, const uint8_t *text, uint32_t from, uint32_t end,
                       uint32_t rows_before, jb_row_batch *rows);

#endif
