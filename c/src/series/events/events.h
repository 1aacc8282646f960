/* The times of events, in order, are the prefix sums of the gaps between them. So the span of k events is a
 * sum of k - 1 gaps, and the events in a duration are a binary search among the spans. A record is a piece.
 */
#ifndef JB_EVENTS_H
#define JB_EVENTS_H

#include "series/series.h"

struct jumbled_events {
    jumbled_series *gaps;
    uint32_t count;
    int64_t first;
    int64_t widest;           /* the ticks from the first time to the last */
    uint32_t shift;           /* ticks are scaled up, so that the engine's whole slopes are fine enough */
    jb_list ends;             /* the number after each record's last event */
    jumbled_series **amounts; /* by record, in the order of the times; NULL if each event counts as 1 */
    size_t amount_count;
};

static inline uint32_t jb_record_start(const jumbled_events *events, size_t record) {
    return record ? events->ends.items[record - 1] : 0;
}

/* The series whose table is that of the events. */
jumbled_series *jb_events_gaps(const jumbled_events *events);

/* Whether the table holds the answer for that many ticks between the first and the last event of a window. */
bool jb_events_table_reaches(const jumbled_events *events, jumbled_side side, int64_t ticks);

/* The record of an event; for the number after the last, their count. */
size_t jb_record_of(const jumbled_events *events, uint32_t number);

/* Whether none of the values in [start, end) is unknown. */
static inline bool jb_series_is_known(const jumbled_series *series, uint32_t start, uint32_t end) {
    if (start == end || series->longest == series->length) return true;
    const size_t piece = jb_series_piece_after(series, start);
    return piece < series->pieces.count && series->pieces.items[piece] <= start &&
           end <= series->pieces.items[piece + 1];
}

/* A time between events, in the scale of the sums. */
static inline int64_t jb_scaled_span(const jumbled_events *events, int64_t ticks) {
    return jb_min64(ticks, events->widest) << events->shift;
}

#endif
