#include "rows/fast_path.h"

#include "rows/times.h"
#include "rows/tokenize.h"

/* A whole number of this many digits and each of these powers are exact, so their quotient is rightly
 * rounded. */
#define EXACT_DIGITS 15U
static const double POWERS_OF_TEN[] = {1,   1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                       1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};

/* The general reader searches no further in a line. */
#define LONGEST_LINE 65536

typedef struct {
    jb_time time;
    double value;
    bool is_open;
    jb_cell key;
    uint8_t joined[JB_LONGEST_TIMESTAMP + JB_TEXT_PADDING]; /* a time that is spread over several cells */
} row;

static const uint8_t *line_end(const uint8_t *at) {
    for (;; at += 16) {
        const jb_u8x16 bytes = jb_u8x16_load(at);
        const uint32_t found = jb_u8x16_mask((jb_u8x16)((bytes == '\n') | (bytes == '\r')));
        if (found) return at + jb_lowest_bit(found);
    }
}

static bool read_value(const jb_row_plan *plan, jb_cell cell, row *self) {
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
    self->is_open = has_mark && plan->is_mark_open;
    self->value = (is_negative ? -1.0 : 1.0) * (double)(int64_t)digits / POWERS_OF_TEN[decimals];
    return !self->is_open || (decimals == 3 && whole_digits <= 3 && *first != '0');
}

/* The time's cells come first. Several are joined by blanks. */
static bool read_time(const jb_row_plan *plan, jb_calendar *calendar, jb_cell line, const jb_cell *cells,
                      row *self) {
    uint32_t count = 0;
    while (count < plan->cell_count && plan->cells[count].role == JB_TIME_CELL) count++;
    jb_cell text = count ? cells[0] : line;
    if (count > 1) {
        uint8_t *next = self->joined;
        for (const jb_cell *cell = cells; cell < cells + count; cell++) {
            if (next - self->joined + (cell->end - cell->start) >= JB_LONGEST_TIMESTAMP) return false;
            for (const uint8_t *at = cell->start; at < cell->end; at++) *next++ = *at;
            *next++ = ' ';
        }
        next[-1] = '\n';
        text = (jb_cell){self->joined, next - 1};
    }
    return jb_time_in(plan, calendar, text, &self->time) &&
           self->time.timestamp.end - self->time.timestamp.start <= JB_LONGEST_TIMESTAMP;
}

static bool cut_line(const jb_row_plan *plan, jb_cell line, jb_cell *cells) {
    if (plan->format == JB_TABLE) return jb_cut_table(plan, line, cells);
    return plan->format == JB_LOG ? jb_cut_log(plan, line, cells) : jb_cut_json(plan, line, cells);
}

static bool read_row(const jb_row_plan *plan, jb_calendar *calendar, jb_cell line, row *self) {
    jb_cell cells[JB_PLAN_CELLS];
    if (line.end - line.start > LONGEST_LINE || !cut_line(plan, line, cells)) return false;
    if (plan->step_count && !read_time(plan, calendar, line, cells, self)) return false;
    const bool has_moved_on = plan->step_count && self->time.whole > plan->last_time;
    for (uint32_t at = 0; at < plan->cell_count; at++) {
        const jb_wanted_cell *wanted = &plan->cells[at];
        if (wanted->role == JB_VALUE_CELL && !read_value(plan, cells[at], self)) return false;
        if (wanted->role == JB_KEY_CELL) self->key = cells[at];
        if (wanted->role != JB_GROUP_CELL || has_moved_on) continue;
        if (cells[at].end - cells[at].start != (ptrdiff_t)wanted->text.length ||
            !jb_is_at(plan, wanted->text, cells[at].start))
            return false;
    }
    return true;
}

/* Appends a timestamp's text, front-coded against `before`, or whole if that is NULL. */
static void add_timestamp_text(jb_row_batch *rows, jb_cell timestamp, const jb_cell *before) {
    const uint32_t length = (uint32_t)(timestamp.end - timestamp.start);
    const uint32_t most = before ? jb_min(length, (uint32_t)(before->end - before->start)) : 0;
    const uint32_t shared = most ? jb_min(most, jb_shared_bytes(timestamp.start, before->start)) : 0;
    uint8_t *out = rows->texts + rows->text_bytes;
    out[0] = (uint8_t)shared;
    out[1] = (uint8_t)(length - shared);
    for (uint32_t at = shared; at < length; at += 16)
        jb_u8x16_store(out + 2 + at - shared, jb_u8x16_load(timestamp.start + at));
    rows->text_bytes += 2 + length - shared;
}

static void add_row(jb_row_batch *rows, uint32_t number, const row *self, const row *before, bool has_time) {
    if (has_time) {
        const bool begins_group = number % JB_TEXT_GROUP == 0;
        if (begins_group) rows->groups[rows->group_count++] = rows->text_bytes;
        add_timestamp_text(rows, self->time.timestamp,
                           begins_group || !rows->count ? NULL : &before->time.timestamp);
        rows->wholes[rows->count] = self->time.whole;
        rows->billionths[rows->count] = self->time.billionths;
        rows->has_billionths |= self->time.billionths != 0;
    }
    if (self->is_open) rows->open_rows[rows->open_count++] = number;
    rows->values[rows->count++] = self->value;
}

void jb_fast_path_read(jb_row_plan *plan, const uint8_t *text, uint32_t from, uint32_t end,
                       uint32_t rows_before, jb_row_batch *rows) {
    jb_calendar calendar = jb_calendar_of(plan);
    row turns[2] = {0};
    rows->count = rows->has_billionths = rows->open_count = rows->text_bytes = rows->group_count = 0;
    for (rows->next = from; rows->next < end && rows->count < JB_BATCH_ROWS;) {
        const jb_cell line = {text + rows->next, line_end(text + rows->next)};
        row *self = &turns[rows->count % 2];
        /* A byte-order mark is the general reader's. */
        if (*line.start == 0xef || !read_row(plan, &calendar, line, self)) return;
        if (self->key.start) {
            rows->keys[rows->count][0] = (uint32_t)(self->key.start - text);
            rows->keys[rows->count][1] = (uint32_t)(self->key.end - text);
        }
        add_row(rows, rows_before + rows->count, self, &turns[(rows->count + 1) % 2], plan->step_count);
        plan->last_time = self->time.whole;
        rows->next = (uint32_t)(line.end - text) + (line.end[0] == '\r' && line.end[1] == '\n' ? 2 : 1);
    }
}
