/* Reads the numbers in a block's column of values. */
#ifndef JB_NUMBERS_H
#define JB_NUMBERS_H

#include "rows/plan.h"

/* Writes the values in the plan's cell number `cell` after those of the batch. Returns how many of the
 * `count` rows have a number that is written as the plan's was. */
uint32_t jb_read_numbers(const jb_row_plan *plan, const jb_row_block *block, uint32_t cell, uint32_t count,
                         uint32_t rows_before, jb_row_batch *rows);

#endif
