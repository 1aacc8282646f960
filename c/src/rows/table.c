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

/* Bit k says whether at[k] is the separator, a line end or a quote. */
JB_INLINE uint64_t stops_from(const uint8_t *at, jb_u8x16 separator) {
    uint64_t stops = 0;
    for (uint32_t first = 0; first < 64; first += 16) {
        const jb_u8x16 bytes = jb_u8x16_load(at + first);
        const jb_u8x16 found =
            (jb_u8x16)((bytes == separator) | (bytes == '\n') | (bytes == '\r') | (bytes == '"'));
        stops |= (uint64_t)jb_u8x16_mask(found) << first;
    }
    return stops;
}

JB_INLINE jb_cell trimmed(const uint8_t *start, const uint8_t *end) {
    if (__builtin_expect(start<end && * start> ' ' && end[-1] > ' ', 1)) return (jb_cell){start, end};
    while (start < end && jb_is_blank(*start)) start++;
    while (end > start && end[-1] <= ' ') end--;
    return (jb_cell){start, end};
}

bool jb_cut_table(const jb_row_plan *plan, jb_cell line, jb_cell *cells) {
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
uint32_t jb_cut_plain_rows(const jb_row_plan *plan, jb_cell text, uint32_t row, uint32_t most,
                           jb_row_block *block) {
    const uint32_t width = plan->width;
    const uint32_t cell_count = plan->cell_count;
    if (plan->is_aligned || width > COLUMNS_KEPT) return row;
    const uint8_t separator = plan->separator > 0xff ? '\n' : (uint8_t)plan->separator;
    const jb_u8x16 separators = jb_u8x16_splat(separator);
    /* Where each cell begins, and where one more would. */
    const uint8_t *starts[COLUMNS_KEPT + 1];
    const uint8_t *scanned = text.start;
    uint64_t stops = stops_from(scanned, separators);
    for (const uint8_t *line = text.start; row < most && line < text.end; row++) {
        const uint8_t *stop;
        uint32_t count = 0;
        starts[0] = line;
        do {
            while (!stops) stops = stops_from(scanned += 64, separators);
            stop = scanned + jb_lowest_bit(stops);
            stops &= stops - 1;
            starts[++count] = stop + 1;
        } while (count < width && *stop == separator);
        if (count < width || (*stop != '\n' && *stop != '\r') || !jb_is_usual_line(line, stop)) break;
        if (!jb_is_digit(*line) && may_be_other_row(trimmed(line, starts[1] - 1))) break;
        for (uint32_t at = 0; at < cell_count; at++) {
            const uint32_t column = plan->cells[at].column;
            block->cells[row][at] = trimmed(starts[column], starts[column + 1] - 1);
        }
        block->lines[row] = (jb_cell){line, stop};
        line = jb_next_line(stop);
        if (line == stop + 1) continue;
        /* The LF after a CR is the next stop. */
        if (!stops) stops = stops_from(scanned += 64, separators);
        stops &= stops - 1;
    }
    return row;
}
