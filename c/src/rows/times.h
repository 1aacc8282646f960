/* Reads a row's timestamp by the steps of a plan. */
#ifndef JB_TIMES_H
#define JB_TIMES_H

#include "rows/plan.h"

typedef struct {
    double whole;
    double billionths;
    jb_cell timestamp;
} jb_time;

/* What the last time was, since most of the next is the same. */
typedef struct {
    const uint8_t *text; /* NULL before the first */
    uint32_t step_starts[JB_PLAN_STEPS];
    uint32_t fields[JB_TIME_FIELDS];
    uint32_t date;
    double start;
    double offset; /* from the parts' own time to the file's, for zones, half days and missing years */
} jb_calendar;

jb_calendar jb_calendar_of(const jb_row_plan *plan);

/* A time that fills a cell, or the first that begins in it if the plan says to search. */
bool jb_time_in(const jb_row_plan *plan, jb_calendar *calendar, jb_cell cell, jb_time *time);

#endif
