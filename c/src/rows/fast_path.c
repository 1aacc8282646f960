/* A block of rows goes through one stage at a time: cutting, numbers, times. Each stage is then a short loop,
 * which WebAssembly's compilers keep in registers and optimise soon. Each may end the block early. */
#include "rows/fast_path.h"

#include "rows/numbers.h"
#include "rows/times.h"
#include "rows/tokenize.h"

/* What is cut beyond the first odd row is wasted, so the blocks begin small and then double. */
#define FIRST_BLOCK_ROWS 2U

static const uint8_t *line_end(const uint8_t *at) {
    for (;; at += 16) {
        const jb_u8x16 bytes = jb_u8x16_load(at);
        const uint32_t found = jb_u8x16_mask((jb_u8x16)((bytes == '\n') | (bytes == '\r')));
        if (found) return at + jb_lowest_bit(found);
    }
}

static bool cut_line(const jb_row_plan *plan, jb_cell line, jb_cell *cells) {
    if (plan->format == JB_TABLE) return jb_cut_table(plan, line, cells);
    return plan->format == JB_LOG ? jb_cut_log(plan, line, cells) : jb_cut_json(plan, line, cells);
}

/* Returns how many rows are cut. */
static uint32_t cut_rows(const jb_row_plan *plan, jb_cell text, uint32_t most, jb_row_block *block) {
    uint32_t row = 0;
    /* After two rows in turn that are not plain, the others are unlikely to be. */
    uint32_t tries = plan->format == JB_TABLE ? 2 : 0;
    while (row < most && text.start < text.end) {
        const uint32_t next = tries ? jb_cut_plain_rows(plan, text, row, most, block) : row;
        if (next > row) {
            row = next;
            tries = 2;
        } else {
            const jb_cell line = {text.start, line_end(text.start)};
            if (!jb_is_usual_line(line.start, line.end) || !cut_line(plan, line, block->cells[row])) break;
            block->lines[row++] = line;
            tries -= tries > 0;
        }
        text.start = jb_next_line(block->lines[row - 1].end);
    }
    return row;
}

/* Returns how many of the block's `count` rows are read. They are not yet counted in the batch. */
static uint32_t read_cells(const jb_row_plan *plan, jb_calendar *calendar, const jb_row_block *block,
                           uint32_t count, uint32_t rows_before, jb_row_batch *rows) {
    for (uint32_t cell = 0; cell < plan->cell_count; cell++)
        if (plan->cells[cell].role == JB_VALUE_CELL)
            count = jb_read_numbers(plan, block, cell, count, rows_before, rows);
    if (plan->step_count && count) return jb_read_times(plan, calendar, block, count, rows_before, rows);
    uint32_t row = 0;
    while (row < count && jb_is_in_same_group(plan, block->cells[row])) row++;
    return row;
}

static void add_keys(const jb_row_plan *plan, const uint8_t *text, const jb_row_block *block, uint32_t count,
                     jb_row_batch *rows) {
    for (uint32_t cell = 0; cell < plan->cell_count; cell++) {
        if (plan->cells[cell].role != JB_KEY_CELL) continue;
        for (uint32_t row = 0; row < count; row++) {
            rows->keys[rows->count + row][0] = (uint32_t)(block->cells[row][cell].start - text);
            rows->keys[rows->count + row][1] = (uint32_t)(block->cells[row][cell].end - text);
        }
    }
}

void jb_fast_path_read(jb_row_plan *plan, const uint8_t *text, uint32_t from, uint32_t end,
                       uint32_t rows_before, jb_row_batch *rows) {
    jb_calendar calendar = jb_calendar_of(plan);
    jb_row_block block;
    rows->count = rows->has_billionths = rows->open_count = rows->text_bytes = rows->group_count = 0;
    rows->next = from;
    for (uint32_t most = FIRST_BLOCK_ROWS; most;) {
        const uint32_t cut = cut_rows(plan, (jb_cell){text + rows->next, text + end}, most, &block);
        if (!cut) break;
        const uint32_t count = read_cells(plan, &calendar, &block, cut, rows_before, rows);
        add_keys(plan, text, &block, count, rows);
        rows->count += count;
        if (count) rows->next = (uint32_t)(jb_next_line(block.lines[count - 1].end) - text);
        most = count < most ? 0 : jb_min(jb_min(2 * most, JB_BLOCK_ROWS), JB_BATCH_ROWS - rows->count);
    }
    /* The numbers may have been read further than the times. */
    while (rows->open_count && rows->open_rows[rows->open_count - 1] >= rows_before + rows->count)
        rows->open_count--;
    if (plan->step_count && rows->count) plan->last_time = rows->wholes[rows->count - 1];
}
