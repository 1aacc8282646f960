/* The cells of a table's row. */
#include "rows/tokenize.h"

/* Tables wider than this are cut cell by cell. */
#define COLUMNS_KEPT 256U

/* A spreadsheet's last row may be a total, and a first #, even after a blank beyond ASCII, may make a
 * comment. */
JB_INLINE bool may_be_other_row(jb_cell first) {
    if (first.start == first.end || *first.start < 'A') return *first.start == '#';
    if (*first.start == 0xa0 || *first.start == 0xc2 || *first.start == 0xe2) return true;
    const uint8_t *word = first.start;
    const uint32_t letters = (uint32_t)word[0] << 16 | (uint32_t)word[1] << 8 | word[2] | 0x202020U;
    return letters == 0x746f74 /* tot */ || letters == 0x677261 /* gra */ || letters == 0x73756d /* sum */ ||
           letters == 0x676573 /* ges */;
}

/* Returns the separator or the line end after the cell, or NULL. */
JB_INLINE const uint8_t *cut_cell(const jb_row_plan *plan, const uint8_t *at, const uint8_t *end,
                                  jb_cell *cell) {
    const uint32_t separator = plan->separator > 0xff ? '\n' : plan->separator;
    const uint32_t other = plan->is_aligned ? '\t' : separator;
    while (jb_is_blank(*at) && (plan->is_aligned || *at != separator)) at++;
    if (*at == '"' && plan->has_quotes) {
        *cell = (jb_cell){at + 1, jb_find_either(at + 1, end, '"', '\\')};
        if (*cell->end != '"') return NULL;
        at = cell->end + 1;
        return at == end || *at == separator || *at == other ? at : NULL;
    }
    /* A blank beyond ASCII may stand before a quote. */
    if (*at == 0xa0 || *at == 0xc2 || *at == 0xe2) return NULL;
    const uint8_t *next = jb_find_either(at, end, separator, other);
    *cell = (jb_cell){at, next};
    while (cell->end > at && cell->end[-1] <= ' ') cell->end--;
    return plan->is_aligned && cell->end == at ? NULL : next;
}

/* Without quotes, one look at each 16 bytes finds all separators. Returns how many cells there are, or 0. */
static uint32_t cut_plainly(const jb_row_plan *plan, jb_cell line, const uint8_t **ends) {
    const jb_u8x16 separator = jb_u8x16_splat(plan->separator > 0xff ? '\n' : plan->separator);
    uint32_t count = 0;
    for (const uint8_t *at = line.start; at < line.end; at += 16) {
        const jb_u8x16 bytes = jb_u8x16_load(at);
        const uint32_t inside = line.end - at < 16 ? (1U << (line.end - at)) - 1 : 0xffff;
        if (jb_u8x16_mask((jb_u8x16)(bytes == '"')) & inside || count > COLUMNS_KEPT - 16) return 0;
        for (uint32_t found = jb_u8x16_mask((jb_u8x16)(bytes == separator)) & inside; found;
             found &= found - 1)
            ends[count++] = at + jb_lowest_bit(found);
    }
    ends[count] = line.end;
    return count + 1;
}

JB_INLINE jb_cell trimmed(const uint8_t *start, const uint8_t *end) {
    while (start < end && jb_is_blank(*start)) start++;
    while (end > start && end[-1] <= ' ') end--;
    return (jb_cell){start, end};
}

static bool cut_cell_by_cell(const jb_row_plan *plan, jb_cell line, jb_cell *cells) {
    uint32_t count = 0;
    for (const uint8_t *at = line.start;; at++) {
        jb_cell cell;
        at = cut_cell(plan, at, line.end, &cell);
        if (!at || (count == 0 && may_be_other_row(cell))) return false;
        for (uint32_t wanted = 0; wanted < plan->cell_count; wanted++)
            if (plan->cells[wanted].column == count) cells[wanted] = cell;
        count++;
        if (at == line.end || (plan->is_aligned && jb_after_blanks(at) == line.end))
            return count == plan->width;
    }
}

/* Each wanted column is within the table's width. */
bool jb_cut_table(const jb_row_plan *plan, jb_cell line, jb_cell *cells) {
    const uint8_t *ends[COLUMNS_KEPT + 1];
    const uint32_t count = plan->is_aligned ? 0 : cut_plainly(plan, line, ends);
    if (!count) return cut_cell_by_cell(plan, line, cells);
    if (count != plan->width || may_be_other_row(trimmed(line.start, ends[0]))) return false;
    for (uint32_t at = 0; at < plan->cell_count; at++) {
        const uint32_t column = plan->cells[at].column;
        cells[at] = trimmed(column ? ends[column - 1] + 1 : line.start, ends[column]);
    }
    return true;
}
