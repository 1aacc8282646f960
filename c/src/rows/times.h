/* Reads the timestamps of a block by the steps of a plan. */
#ifndef JB_TIMES_H
#define JB_TIMES_H

#include "rows/clock.h"

/* What the last time was, since most of the next is the same. */
typedef struct {
    jb_clock clock;
    uint32_t fields[JB_TIME_FIELDS];
    uint32_t date;
    double start;
    double offset; /* from the parts' own time to the file's, for zones, half days and missing years */
    /* A time that is spread over several cells is joined here, the last row's beside this one's. */
    uint8_t joined[2][JB_LONGEST_TIMESTAMP + JB_TEXT_PADDING];
} jb_calendar;

jb_calendar jb_calendar_of(const jb_row_plan *plan);

/* Writes the times and their texts after those of the batch. Returns how many of
 * the `count` rows have a time that is written as the plan's was. */
uint32_t jb_read_times(const jb_row_plan *plan, jb_calendar *calendar, const jb_row_block *block,
                       uint32_t count, uint32_t rows_before, jb_row_batch *rows);

#endif
