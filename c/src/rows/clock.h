/* Most timestamps differ from the one before only in the digits of their clock. One comparison of a few
 * vectors shows that, and then only those digits are read. */
#ifndef JB_CLOCK_H
#define JB_CLOCK_H

#include "rows/plan.h"

enum { JB_CLOCK_BYTES = 48, JB_CLOCK_FIELDS = JB_SECOND - JB_HOUR + 1 };

/* Some digits of a timestamp, counted from its start. */
typedef struct {
    uint32_t start;
    uint32_t count; /* 0 for a field whose digits must stay as they are */
} jb_digits;

/* The timestamps that are like one that has been parsed. */
typedef struct {
    uint32_t length; /* 0 if there are none */
    /* Byte k is from least[k] to least[k] + range[k]. The byte after the timestamp is included. */
    uint8_t least[JB_CLOCK_BYTES];
    uint8_t range[JB_CLOCK_BYTES];
    /* For hours, minutes and seconds: where their two digits are, and the ms in one, or 0 if they are fixed.
     */
    uint32_t starts[JB_CLOCK_FIELDS];
    int32_t units[JB_CLOCK_FIELDS];
    jb_digits fraction;
    double zero; /* the time at which all of these digits would be 0 */
} jb_clock;

JB_INLINE int32_t jb_clock_field(const jb_clock *clock, const uint8_t *text, uint32_t field) {
    const uint8_t *digits = text + clock->starts[field];
    return clock->units[field] * (10 * digits[0] + digits[1] - 11 * '0');
}

JB_INLINE uint32_t jb_clock_nanoseconds(const jb_clock *clock, const uint8_t *text) {
    static const uint32_t SCALES[] = {0, 100000000, 10000000, 1000000, 100000, 10000, 1000, 100, 10, 1};
    uint32_t value = 0;
    for (uint32_t at = 0; at < clock->fraction.count; at++)
        value = 10 * value + text[clock->fraction.start + at] - '0';
    return value * SCALES[clock->fraction.count];
}

/* False if the text is not like the clock's. Otherwise it has that time, in whole ms and billionths of one.
 */
JB_INLINE bool jb_clock_read(const jb_clock *clock, const uint8_t *text, double *whole, double *billionths) {
    jb_u8x16 excess = {0};
    for (uint32_t at = 0; at < JB_CLOCK_BYTES; at += 16) {
        const jb_u8x16 range = jb_u8x16_load(clock->range + at);
        excess |= jb_u8x16_max(jb_u8x16_load(text + at) - jb_u8x16_load(clock->least + at), range) ^ range;
    }
    if (!clock->length || jb_u8x16_mask((jb_u8x16)(excess == 0)) != 0xffff) return false;
    const int32_t hours = jb_clock_field(clock, text, 0);
    int32_t ms = hours + jb_clock_field(clock, text, 1) + jb_clock_field(clock, text, 2);
    *billionths = 0;
    if (clock->fraction.count) {
        const uint32_t nanoseconds = jb_clock_nanoseconds(clock, text);
        ms += (int32_t)(nanoseconds / 1000000);
        *billionths = 1000 * (nanoseconds % 1000000);
    }
    *whole = clock->zero + ms;
    return hours < 24 * 3600000;
}

/* Makes the clock of a text of `length` bytes, whose time is `whole`. `fields` are the digits that may
 * change, indexed as the plan's fields are: two each, and up to nine of a fraction. */
void jb_clock_set(jb_clock *clock, const uint8_t *text, uint32_t length, const jb_digits *fields,
                  double whole);

#endif
