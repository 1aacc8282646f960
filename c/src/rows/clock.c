#include "rows/clock.h"

static void allow_digits(jb_clock *clock, jb_digits digits, uint8_t greatest_first) {
    for (uint32_t at = 0; at < digits.count; at++) {
        clock->least[digits.start + at] = '0';
        clock->range[digits.start + at] = at ? 9 : greatest_first;
    }
}

void jb_clock_set(jb_clock *clock, const uint8_t *text, uint32_t length, const jb_digits *fields,
                  double whole) {
    static const int32_t UNITS[JB_CLOCK_FIELDS] = {3600000, 60000, 1000};
    clock->length = length < JB_CLOCK_BYTES ? length : 0;
    if (!clock->length) return;
    const jb_u8x16 places = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    for (uint32_t at = 0; at < JB_CLOCK_BYTES; at += 16) {
        jb_u8x16_store(clock->least + at, jb_u8x16_load(text + at));
        jb_u8x16_store(clock->range + at, (jb_u8x16)(places + jb_u8x16_splat(at) > jb_u8x16_splat(length)));
    }
    clock->fraction = fields[JB_NANOSECOND];
    allow_digits(clock, clock->fraction, 9);
    const uint32_t fraction_ms = jb_clock_nanoseconds(clock, text) / 1000000;
    clock->zero = whole - fraction_ms;
    for (uint32_t field = 0; field < JB_CLOCK_FIELDS; field++) {
        const jb_digits digits = fields[JB_HOUR + field];
        allow_digits(clock, digits, field ? 5 : 2);
        clock->starts[field] = digits.start;
        clock->units[field] = digits.count ? UNITS[field] : 0;
        clock->zero -= jb_clock_field(clock, text, field);
    }
}
