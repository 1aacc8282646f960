/* A time that is written as the plan's was: its numbers may differ, and all else is the same bytes. */
#include "rows/times.h"

#define DAY_MS 86400000.0
/* A double holds this many digits, and nanoseconds since 1970 as their seconds and the rest. */
#define EXACT_DIGITS 15
#define EXACT_SECONDS 4294967296U

static const uint32_t POWERS_OF_TEN[] = {1,      10,      100,      1000,      10000,
                                         100000, 1000000, 10000000, 100000000, 1000000000};

typedef struct {
    double whole;
    double billionths;
    jb_cell timestamp;
} row_time;

JB_INLINE bool is_letter(uint8_t byte) {
    return (uint8_t)((byte | 0x20) - 'a') < 26 || byte > 0x7f;
}

static uint32_t days_in(uint32_t year, uint32_t month) {
    if (month != 2) return 30 + ((month + (month >> 3)) & 1);
    return 28 + (uint32_t)(year % 4 == 0 && (year % 100 != 0 || year % 400 == 0));
}

/* From any fixed day. Years begin in March here, so that a leap day is their last. */
static double day_start(const uint32_t *fields) {
    const uint32_t year = fields[JB_YEAR] + 400 - (fields[JB_MONTH] <= 2);
    const uint32_t month = (fields[JB_MONTH] + 9) % 12;
    const uint32_t days =
        365 * year + year / 4 - year / 100 + year / 400 + (153 * month + 2) / 5 + fields[JB_DAY];
    return DAY_MS * days;
}

JB_INLINE double time_of_day(const jb_row_plan *plan, const uint32_t *fields) {
    const uint32_t hour = plan->is_half_day ? fields[JB_HOUR] % 12 : fields[JB_HOUR];
    const uint32_t milliseconds = fields[JB_NANOSECOND] / 1000000;
    const int64_t seconds = 3600 * (int64_t)hour + (int64_t)(60 * fields[JB_MINUTE] + fields[JB_SECOND]);
    return (double)(1000 * seconds + milliseconds);
}

JB_INLINE uint32_t date_of(const uint32_t *fields) {
    return fields[JB_YEAR] << 10 | fields[JB_MONTH] << 5 | fields[JB_DAY];
}

jb_calendar jb_calendar_of(const jb_row_plan *plan) {
    const double start = day_start(plan->fields);
    jb_calendar calendar = {.date = date_of(plan->fields), .start = start};
    calendar.offset = plan->time - start - time_of_day(plan, plan->fields);
    memcpy(calendar.fields, plan->fields, sizeof calendar.fields);
    return calendar;
}

/* Each of these returns where its digits end, or NULL. */

JB_INLINE const uint8_t *read_digits(const jb_time_step *step, const uint8_t *start, uint32_t *field) {
    uint32_t value = 0;
    uint32_t count = 0;
    for (; count < step->most_digits && jb_is_digit(start[count]); count++)
        value = 10 * value + start[count] - '0';
    *field = step->reads == JB_MILLISECONDS ? 1000000 * value : value;
    return count < step->fewest_digits || value < step->least || value > step->greatest ? NULL
                                                                                        : start + count;
}

JB_INLINE const uint8_t *read_fraction(const uint8_t *start, uint32_t *billionths) {
    uint32_t value = 0;
    uint32_t count = 0;
    for (; count < 9 && jb_is_digit(start[count]); count++) value = 10 * value + start[count] - '0';
    *billionths = value * POWERS_OF_TEN[9 - count];
    return count && !jb_is_digit(start[count]) ? start + count : NULL;
}

JB_INLINE const uint8_t *read_plain(const uint8_t *start, row_time *time) {
    uint64_t value = 0;
    uint32_t count = 0;
    for (; count < 19 && jb_is_digit(start[count]); count++) value = 10 * value + start[count] - '0';
    const uint8_t *end = start + count;
    if (!count || jb_is_digit(*end)) return NULL;
    if (count > EXACT_DIGITS) {
        const uint64_t seconds = value / 1000000000;
        time->whole = 1e9 * (double)seconds;
        time->billionths = 1e9 * (double)(value % 1000000000);
        return seconds < EXACT_SECONDS ? end : NULL;
    }
    uint32_t billionths = 0;
    if (*end == '.') end = read_fraction(end + 1, &billionths);
    time->whole = (double)(int64_t)value;
    time->billionths = billionths;
    return end;
}

JB_INLINE const uint8_t *read_step(const jb_time_step *step, const uint8_t *start, uint32_t *field,
                                   row_time *time) {
    if (step->reads == JB_FRACTION) return read_fraction(start, field);
    return step->reads == JB_PLAIN_NUMBER ? read_plain(start, time) : read_digits(step, start, field);
}

JB_INLINE bool settle(const jb_row_plan *plan, jb_calendar *calendar, const uint32_t *fields,
                      row_time *time) {
    if (date_of(fields) != calendar->date) {
        if (fields[JB_MONTH] > 12 || fields[JB_DAY] > days_in(fields[JB_YEAR], fields[JB_MONTH]))
            return false;
        calendar->date = date_of(fields);
        calendar->start = day_start(fields);
    }
    time->whole = calendar->start + calendar->offset + time_of_day(plan, fields);
    time->billionths = 1000 * (fields[JB_NANOSECOND] % 1000000);
    return true;
}

/* Whether any other digits of a clock in the place of these would be read as well. */
static bool is_free(const jb_row_plan *plan, const jb_time_step *step, uint32_t count) {
    if (step->reads == JB_FRACTION) return true;
    if (step->least) return false;
    if (step->reads == JB_MILLISECONDS) return count == 3 && step->greatest >= 999;
    if (step->field == JB_HOUR) return count == 2 && step->greatest >= 23 && !plan->is_half_day;
    return count == 2 && step->greatest >= 59;
}

/* Returns where the pattern ends, or NULL. */
JB_OUTLINE const uint8_t *match(const jb_row_plan *plan, jb_calendar *calendar, const uint8_t *start,
                                row_time *time) {
    uint32_t *fields = calendar->fields;
    jb_digits free_digits[JB_TIME_FIELDS] = {0};
    const uint8_t *at = start;
    bool is_plain = false;
    for (const jb_time_step *step = plan->steps; step < plan->steps + plan->step_count; step++) {
        const bool has_text = !step->text.length || jb_is_at(plan, step->text, at);
        if (step->reads == JB_FRACTION && !has_text) {
            fields[JB_NANOSECOND] = free_digits[JB_NANOSECOND].count = 0;
            if (step->least) return NULL;
            continue;
        }
        if (!has_text) return NULL;
        const uint8_t *digits = at += step->text.length;
        if (step->reads == JB_SAME_TEXT) continue;
        is_plain |= step->reads == JB_PLAIN_NUMBER;
        const uint32_t field = step->reads == JB_FRACTION ? JB_NANOSECOND : step->field;
        at = read_step(step, at, &fields[field], time);
        if (!at) return NULL;
        if (is_plain || field < JB_HOUR) continue;
        const uint32_t count = (uint32_t)(at - digits);
        free_digits[field] = (jb_digits){(uint32_t)(digits - start), is_free(plan, step, count) ? count : 0};
    }
    if (is_plain) return at;
    if (!settle(plan, calendar, fields, time)) return NULL;
    jb_clock_set(&calendar->clock, start, (uint32_t)(at - start), free_digits, time->whole);
    return at;
}

static bool stands_apart(const jb_row_plan *plan, const uint8_t *start) {
    const uint8_t before = start[-1];
    const bool is_number = plan->steps[0].reads == JB_PLAIN_NUMBER;
    const bool is_joined = before == ':' || before == '.' || before == '-' || before == '+' || before == '/';
    if (jb_is_digit(before) || (is_letter(before) && (is_number || is_letter(*start)))) return false;
    return !is_joined || plan->is_dated;
}

/* The first place at which the general reader would look closely, if it is one where a time may surely begin.
 */
JB_OUTLINE const uint8_t *first_candidate(const jb_row_plan *plan, jb_cell cell) {
    for (const uint8_t *at = cell.start; at < cell.end; at++) {
        const uint8_t *start = at;
        if (plan->prefix.length) {
            if (*at != plan->pool[plan->prefix.start] || !jb_is_at(plan, plan->prefix, at)) continue;
        } else if (plan->begins_with_letter) {
            if (!is_letter(*at)) continue;
        } else if (!jb_is_digit(*at)) {
            continue;
        } else if (plan->after_first_number) {
            while (jb_is_digit(at[1])) at++;
            if (at[1] != plan->after_first_number && !is_letter(at[1])) continue;
        }
        return start == cell.start || stands_apart(plan, start) ? start : NULL;
    }
    return NULL;
}

static bool is_stop_word(const jb_row_plan *plan, const uint8_t *start) {
    uint32_t word = 0;
    uint32_t length = 0;
    for (; length < 4 && is_letter(start[length]); length++) word |= (uint32_t)start[length] << 8 * length;
    if (!length || is_letter(start[length])) return false;
    const uint8_t *words = plan->pool + plan->stop_words.start;
    uint32_t matches = 0;
    for (uint32_t at = 0; at < plan->stop_words.length; at += 4) {
        uint32_t other;
        memcpy(&other, words + at, sizeof other);
        matches |= other == word;
    }
    return matches;
}

/* Whether the text after a time and its follower may be more of that time. */
JB_OUTLINE bool may_continue(const jb_row_plan *plan, const uint8_t *next) {
    if (plan->follower != ' ') return plan->is_follower_joint && jb_is_digit(*next);
    if (jb_is_digit(*next)) return plan->stops_at_clock && (next[1] == ':' || next[2] == ':');
    if (*next != '+' && *next != '-') return is_stop_word(plan, next);
    /* Most negative values are shorter than -1000, and have no leading zero. */
    return plan->stops_at_offset && jb_is_digit(next[1]) && jb_is_digit(next[2]) &&
           (next[1] == '0' || next[3] == ':' || (jb_is_digit(next[3]) && jb_is_digit(next[4])));
}

/* A time that fills a cell, or the first that begins in it if the plan says to search. */
JB_INLINE bool time_in(const jb_row_plan *plan, jb_calendar *calendar, jb_cell cell, row_time *time) {
    const uint8_t *start = plan->is_searched ? first_candidate(plan, cell) : cell.start;
    if (!start) return false;
    const uint8_t *end = start + calendar->clock.length;
    if (!jb_clock_read(&calendar->clock, start, &time->whole, &time->billionths)) {
        row_time matched;
        end = match(plan, calendar, start, &matched);
        if (!end) return false;
        *time = matched;
    }
    if (!plan->is_searched) {
        time->timestamp = cell;
        return end == cell.end;
    }
    /* The timestamp's text leaves out the literal bytes around it. */
    time->timestamp = (jb_cell){start + plan->margins[0], end - plan->margins[1]};
    return *end == plan->follower && !may_continue(plan, end + 1);
}

/* Puts blanks between the cells. Returns where the text ends, or NULL if it is too long. */
JB_OUTLINE const uint8_t *join(const jb_cell *cells, uint32_t count, uint8_t *joined) {
    uint8_t *next = joined;
    for (const jb_cell *cell = cells; cell < cells + count; cell++) {
        if (next - joined + (cell->end - cell->start) >= JB_LONGEST_TIMESTAMP) return NULL;
        for (const uint8_t *at = cell->start; at < cell->end; at++) *next++ = *at;
        *next++ = ' ';
    }
    next[-1] = '\n';
    return next - 1;
}

/* Appends a timestamp's text, front-coded against `before`, which may be empty. */
JB_INLINE void add_text(jb_row_batch *rows, jb_cell timestamp, jb_cell before) {
    const uint32_t length = (uint32_t)(timestamp.end - timestamp.start);
    const uint32_t most = jb_min(length, (uint32_t)(before.end - before.start));
    const uint32_t shared = most ? jb_min(most, jb_shared_bytes(timestamp.start, before.start)) : 0;
    uint8_t *out = rows->texts + rows->text_bytes;
    rows->text_bytes += 2 + length - shared;
    out[0] = (uint8_t)shared;
    out[1] = (uint8_t)(length - shared);
    for (uint32_t at = shared; at < length; at += 16)
        jb_u8x16_store(out + 2 + at - shared, jb_u8x16_load(timestamp.start + at));
}

uint32_t jb_read_times(const jb_row_plan *plan, jb_calendar *calendar, const jb_row_block *block,
                       uint32_t count, uint32_t rows_before, jb_row_batch *rows) {
    /* The time's cells come first. */
    uint32_t cell_count = 0;
    while (cell_count < plan->cell_count && plan->cells[cell_count].role == JB_TIME_CELL) cell_count++;
    jb_cell before = {block->lines[0].start, block->lines[0].start};
    double last = rows->count ? rows->wholes[rows->count - 1] : plan->last_time;
    for (uint32_t row = 0; row < count; row++) {
        const uint32_t place = rows->count + row;
        jb_cell text = cell_count ? block->cells[row][0] : block->lines[row];
        if (cell_count > 1) {
            uint8_t *joined = calendar->joined[place % 2];
            text = (jb_cell){joined, join(block->cells[row], cell_count, joined)};
        }
        row_time time;
        if (!text.end || !time_in(plan, calendar, text, &time)) return row;
        if (time.timestamp.end - time.timestamp.start > JB_LONGEST_TIMESTAMP) return row;
        if (!(time.whole > last) && !jb_is_in_same_group(plan, block->cells[row])) return row;
        if ((rows_before + place) % JB_TEXT_GROUP == 0) {
            rows->groups[rows->group_count++] = rows->text_bytes;
            before.end = before.start;
        }
        add_text(rows, time.timestamp, before);
        before = time.timestamp;
        rows->wholes[place] = last = time.whole;
        rows->billionths[place] = time.billionths;
        rows->has_billionths |= time.billionths != 0;
    }
    return count;
}
