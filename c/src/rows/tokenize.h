/* Splits the usual lines of each format into the cells that a plan asks for. Anything rare, such as an
 * escaped quote, is left to the general reader. */
#ifndef JB_TOKENIZE_H
#define JB_TOKENIZE_H

#include "rows/plan.h"

/* The general reader searches no further in a line. */
#define JB_LONGEST_LINE 65536

/* These return false for a line that is left. */
bool jb_cut_table(const jb_row_plan *plan, jb_cell line, jb_cell *cells);
bool jb_cut_log(const jb_row_plan *plan, jb_cell line, jb_cell *cells);
bool jb_cut_json(const jb_row_plan *plan, jb_cell line, jb_cell *cells);

/* A quicker way through a table's rows that have no quotes. It fills the block from `row` on with the lines
 * at the start of `text`, up to `most` rows. Returns the first row that it has not filled. */
uint32_t jb_cut_plain_rows(const jb_row_plan *plan, jb_cell text, uint32_t row, uint32_t most,
                           jb_row_block *block);

/* A byte-order mark is the general reader's too. */
JB_INLINE bool jb_is_usual_line(const uint8_t *start, const uint8_t *end) {
    return *start != 0xef && end - start <= JB_LONGEST_LINE;
}

JB_INLINE const uint8_t *jb_next_line(const uint8_t *line_end) {
    return line_end + (line_end[0] == '\r' && line_end[1] == '\n' ? 2 : 1);
}

#endif
