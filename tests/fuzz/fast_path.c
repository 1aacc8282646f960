/* The fast path on any text, under a few plans. It must stay within the text and its padding, take only whole
 * lines, and give for each row what the C library's own parsers make of it. The first byte picks the plan. */
#include "rows/fast_path.h"
#include "rows/group_keys.h"
#include "support.h"

#define DAY_MS 86400000.0
#define PLANS 6U
#define ACCESS_LOG 5U

static jb_row_plan plan;
static uint32_t pooled;

static jb_pooled pool(const char *text, size_t length) {
    memcpy(plan.pool + pooled, text, length);
    pooled += (uint32_t)length;
    return (jb_pooled){pooled - (uint32_t)length, (uint32_t)length};
}

static void step(const char *text, uint32_t reads, uint32_t field, uint32_t digits, uint32_t least,
                 uint32_t greatest) {
    plan.steps[plan.step_count++] =
        (jb_time_step){reads, field, digits, digits, least, greatest, pool(text, strlen(text))};
}

static void want(uint32_t role, uint32_t column, const char *keys, size_t length) {
    plan.cells[plan.cell_count++] = (jb_wanted_cell){role, column, pool(keys, length)};
}

static void make_plan(uint32_t number) {
    const uint32_t formats[] = {JB_TABLE, JB_TABLE, JB_LOG, JB_JSON_LINES, JB_TABLE, JB_LOG};
    pooled = 0;
    plan = (jb_row_plan){.format = formats[number],
                         .separator = number == 1 ? ' ' : ',',
                         .is_aligned = number == 1,
                         .has_quotes = 1,
                         .width = number == 1 ? 3 : 2,
                         .mark = '.',
                         .after_first_number = '-',
                         .is_dated = 1,
                         .fields = {1970, 1, 1}};
    if (plan.format == JB_LOG) {
        plan.is_searched = plan.stops_at_clock = plan.stops_at_offset = 1;
        plan.follower = number == ACCESS_LOG ? ']' : ' ';
        plan.stop_text = pool("repeated", strlen("repeated"));
        plan.stop_words = pool("UTC\0PM\0", sizeof "UTC\0PM\0");
    } else {
        want(JB_TIME_CELL, 0, "job\0at", sizeof "job\0at");
    }
    if (number == 1) want(JB_TIME_CELL, 1, "", 0);
    /* The columns 7 and 9 of a log of width 2 are its bytes and its agent. */
    want(JB_VALUE_CELL, number == 1 ? 2 : number == ACCESS_LOG ? 7 : 1, "v", sizeof "v");
    want(JB_KEY_CELL, number == ACCESS_LOG ? 9 : 0, "v", sizeof "v");
    if (number == 2) want(JB_WORD_ANCHOR, 0, "a", 1);
    if (number == ACCESS_LOG) want(JB_START_ANCHOR, 3, "[", 1);
    if (number == ACCESS_LOG) want(JB_END_ANCHOR, 5, "\"", 1);
    if (number == 4) {
        step("", JB_PLAIN_NUMBER, 0, 0, 0, 0);
        return;
    }
    step("", JB_DIGITS, JB_YEAR, 4, 0, 9999);
    step("-", JB_DIGITS, JB_MONTH, 2, 1, 31);
    step("-", JB_DIGITS, JB_DAY, 2, 1, 31);
    step(" ", JB_DIGITS, JB_HOUR, 2, 0, 23);
    step(":", JB_DIGITS, JB_MINUTE, 2, 0, 59);
    step(":", JB_DIGITS, JB_SECOND, 2, 0, 59);
    step(".", JB_FRACTION, JB_NANOSECOND, 0, 0, 0);
}

static long days_in_year(long year) {
    return 365 + (year % 4 == 0 && (year % 100 != 0 || year % 400 == 0));
}

static double time_of(const char *timestamp) {
    const long year = strtol(timestamp, NULL, 10);
    const long months[] = {31, days_in_year(year) - 337, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    const long month = strtol(timestamp + 5, NULL, 10);
    long days = strtol(timestamp + 8, NULL, 10) - 1;
    CHECK(month <= 12 && days < months[month - 1]);
    for (long at = 1; at < month; at++) days += months[at - 1];
    for (long at = 1970; at < year; at++) days += days_in_year(at);
    for (long at = year; at < 1970; at++) days -= days_in_year(at);
    return DAY_MS * (double)days + 36e5 * (double)strtol(timestamp + 11, NULL, 10) +
           6e4 * (double)strtol(timestamp + 14, NULL, 10) + 1e3 * strtod(timestamp + 17, NULL);
}

static void check_rows(const jb_row_batch *rows, uint32_t number, const char *text) {
    char timestamp[JB_LONGEST_TIMESTAMP + 1];
    const uint8_t *coded = rows->texts;
    for (uint32_t row = 0; row < rows->count; row++, coded += 2 + coded[1]) {
        memcpy(timestamp + coded[0], coded + 2, coded[1]);
        timestamp[coded[0] + coded[1]] = 0;
        const double wanted = number == 4 ? strtod(timestamp, NULL) : time_of(timestamp);
        const double found = rows->wholes[row] + rows->billionths[row] / 1e9;
        CHECK(__builtin_fabs(found - wanted) <= 1e-6 + 1e-15 * __builtin_fabs(wanted));
        if (number != 4) continue;
        text = strchr(text, ',') + 1;
        CHECK(rows->values[row] == strtod(text + strspn(text, " \t\""), NULL));
    }
    CHECK(coded == rows->texts + rows->text_bytes);
}

/* Two rows get the same number just when their keys are the same. */
static void check_spellings(const jb_row_batch *rows, const uint8_t *text) {
    static uint32_t numbers[JB_BATCH_ROWS];
    jb_group_keys *keys;
    CHECK_OK(jb_group_keys_create(&keys));
    CHECK_OK(jb_group_keys_number(keys, text, rows, numbers));
    for (uint32_t row = 1; row < rows->count; row++) {
        const uint32_t *own = rows->keys[row];
        const uint32_t *other = rows->keys[row / 2];
        const bool is_same = own[1] - own[0] == other[1] - other[0] &&
                             !memcmp(text + own[0], text + other[0], own[1] - own[0]);
        CHECK(is_same == (numbers[row] == numbers[row / 2]));
    }
    jb_group_keys_free(keys);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static jb_row_batch rows;
    uint8_t *text = size ? calloc(size + JB_TEXT_PADDING, 1) : NULL;
    if (!text) return 0;
    memcpy(text, data + 1, size - 1);
    text[size - 1] = '\n';
    const uint32_t number = data[0] % PLANS;
    make_plan(number);
    jb_fast_path_read(&plan, text, 0, (uint32_t)size, data[0] / PLANS, &rows);
    CHECK(rows.next <= size && (!rows.next || text[rows.next - 1] == '\n' || text[rows.next - 1] == '\r'));
    if (!memchr(text, 0, size)) check_rows(&rows, number, (const char *)text);
    check_spellings(&rows, text);
    free(text);
    return 0;
}
