#include "rows/numbers.h"

/* A whole number of this many digits and each of these powers are exact, so their quotient is rightly
 * rounded. */
#define EXACT_DIGITS 15U
static const double POWERS_OF_TEN[] = {1,   1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                       1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};

/* `*is_open` says that the mark could also separate thousands, as in 1.234. */
JB_OUTLINE bool read_number(const jb_row_plan *plan, jb_cell cell, double *value, bool *is_open) {
    const bool is_negative = *cell.start == '-';
    const uint8_t *at = cell.start + is_negative;
    const bool has_prefix = plan->symbol.length && jb_is_at(plan, plan->symbol, at);
    const uint8_t *first = at += has_prefix ? plan->symbol.length : 0;
    uint64_t digits = 0;
    for (; jb_is_digit(*at); at++) digits = 10 * digits + *at - '0';
    const uint32_t whole_digits = (uint32_t)(at - first);
    const bool has_mark = at < cell.end && plan->mark && *at == plan->mark;
    uint32_t decimals = 0;
    for (at += has_mark; has_mark && jb_is_digit(*at); at++, decimals++) digits = 10 * digits + *at - '0';
    if (at < cell.end && !has_prefix && jb_is_at(plan, plan->symbol, at)) at += plan->symbol.length;
    if (at != cell.end || !whole_digits || whole_digits + decimals > EXACT_DIGITS) return false;
    *is_open = has_mark && plan->is_mark_open;
    *value = (is_negative ? -1.0 : 1.0) * (double)(int64_t)digits / POWERS_OF_TEN[decimals];
    return !*is_open || (decimals == 3 && whole_digits <= 3 && *first != '0');
}

/* The same for the commonest numbers, of up to eight digits and marks, all of which are handled in one word.
 * It returns false for any other. `mark` is the decimal mark, or 0. */
JB_INLINE bool read_short_number(uint32_t mark, jb_cell cell, double *value) {
    const bool is_negative = *cell.start == '-';
    const uint32_t length = (uint32_t)(cell.end - cell.start) - is_negative;
    if (length - 1 >= 8) return false;
    uint64_t word;
    memcpy(&word, cell.start + is_negative, sizeof word);
    if (!jb_is_digit((uint8_t)word)) return false;
    /* Each digit becomes its value. The first is the lowest byte, so the shift puts zeros before it. */
    word = (word ^ '0' * JB_EVERY_BYTE) << (64 - 8 * length);
    const uint64_t others = ((word + 0x76 * JB_EVERY_BYTE) | word) & 0x80 * JB_EVERY_BYTE;
    uint32_t decimals = 0;
    if (others) {
        const uint32_t place = jb_lowest_bit(others) - 7;
        if (others & (others - 1) || !mark || (uint8_t)(word >> place) != (mark ^ '0')) return false;
        const uint64_t before = ((uint64_t)1 << place) - 1;
        word = (word & before) << 8 | (word & ~before << 8);
        decimals = 7 - place / 8;
    }
    /* Neighbours are joined into numbers of two, four and eight digits. */
    word = (10 * word + (word >> 8)) & 0x00ff00ff00ff00ffU;
    word = (100 * word + (word >> 16)) & 0x0000ffff0000ffffU;
    const int32_t digits = (int32_t)(10000 * (uint32_t)word + (uint32_t)(word >> 32));
    *value = (is_negative ? -1.0 : 1.0) * digits / POWERS_OF_TEN[decimals];
    return true;
}

uint32_t jb_read_numbers(const jb_row_plan *plan, const jb_row_block *block, uint32_t cell, uint32_t count,
                         uint32_t rows_before, jb_row_batch *rows) {
    const uint32_t first = rows->count;
    const uint32_t sure_mark = plan->is_mark_open ? 0 : plan->mark;
    for (uint32_t row = 0; row < count; row++) {
        if (read_short_number(sure_mark, block->cells[row][cell], &rows->values[first + row])) continue;
        bool is_open;
        if (!read_number(plan, block->cells[row][cell], &rows->values[first + row], &is_open)) return row;
        if (is_open) rows->open_rows[rows->open_count++] = rows_before + first + row;
    }
    return count;
}
