/* A time that is written as the plan's was: its numbers may differ, and all else is the same bytes. */
#include "rows/times.h"

#define DAY_MS 86400000.0
/* A double holds this many digits, and nanoseconds since 1970 as their seconds and the rest. */
#define EXACT_DIGITS 15
#define EXACT_SECONDS 4294967296U

static const uint32_t POWERS_OF_TEN[] = {1,      10,      100,      1000,      10000,
                                         100000, 1000000, 10000000, 100000000, 1000000000};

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

static const uint8_t *read_plain(const uint8_t *start, jb_time *time) {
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

JB_INLINE bool settle(const jb_row_plan *plan, jb_calendar *calendar, const uint32_t *fields, jb_time *time) {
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

/* Returns where the pattern ends, or NULL. The timestamp's text leaves out the literal bytes around it. */
static const uint8_t *match(const jb_row_plan *plan, jb_calendar *calendar, const uint8_t *at,
                            jb_time *time) {
    uint32_t *fields = calendar->fields;
    const uint8_t *start = at;
    /* The steps within what the last time shares with this one would read the same again. */
    uint32_t first = calendar->text ? plan->step_count - 1 : 0;
    const uint32_t shared = first ? jb_shared_bytes(start, calendar->text) : 0;
    while (first && calendar->step_starts[first] >= shared) first--;
    at += calendar->step_starts[first];
    bool is_plain = false;
    for (const jb_time_step *step = plan->steps + first; step < plan->steps + plan->step_count; step++) {
        calendar->step_starts[step - plan->steps] = (uint32_t)(at - start);
        const bool has_text = jb_is_at(plan, step->text, at);
        if (step->reads == JB_FRACTION && !has_text) {
            fields[JB_NANOSECOND] = 0;
            if (step->least) return NULL;
            continue;
        }
        if (!has_text) return NULL;
        at += step->text.length;
        is_plain |= step->reads == JB_PLAIN_NUMBER;
        if (step->reads == JB_FRACTION)
            at = read_fraction(at, &fields[JB_NANOSECOND]);
        else if (step->reads == JB_PLAIN_NUMBER)
            at = read_plain(at, time);
        else if (step->reads != JB_SAME_TEXT)
            at = read_digits(step, at, &fields[step->field]);
        if (!at) return NULL;
    }
    time->timestamp = (jb_cell){start + plan->margins[0], at - plan->margins[1]};
    calendar->text = is_plain ? NULL : start;
    return is_plain || settle(plan, calendar, fields, time) ? at : NULL;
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
static const uint8_t *first_candidate(const jb_row_plan *plan, jb_cell cell) {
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
static bool may_continue(const jb_row_plan *plan, const uint8_t *next) {
    if (plan->follower != ' ') return plan->is_follower_joint && jb_is_digit(*next);
    if (jb_is_digit(*next)) return plan->stops_at_clock && (next[1] == ':' || next[2] == ':');
    if (*next != '+' && *next != '-') return is_stop_word(plan, next);
    /* Most negative values are shorter than -1000, and have no leading zero. */
    return plan->stops_at_offset && jb_is_digit(next[1]) && jb_is_digit(next[2]) &&
           (next[1] == '0' || next[3] == ':' || (jb_is_digit(next[3]) && jb_is_digit(next[4])));
}

bool jb_time_in(const jb_row_plan *plan, jb_calendar *calendar, jb_cell cell, jb_time *time) {
    const uint8_t *start = plan->is_searched ? first_candidate(plan, cell) : cell.start;
    const uint8_t *end = start ? match(plan, calendar, start, time) : NULL;
    if (plan->is_searched) return end && *end == plan->follower && !may_continue(plan, end + 1);
    time->timestamp = cell;
    return end == cell.end;
}
