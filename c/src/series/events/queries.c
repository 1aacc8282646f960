/* The busiest and the quietest window, and the times of events. */
#include "series/events/events.h"

size_t jb_record_of(const jumbled_events *events, uint32_t number) {
    size_t low = 0;
    for (size_t high = events->ends.count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (events->ends.items[middle] <= number)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

int64_t jumbled_events_time(const jumbled_events *events, uint32_t number) {
    return events->first + (events->gaps->sums[jb_min(number, events->gaps->length)] >> events->shift);
}

uint32_t jumbled_events_before(const jumbled_events *events, int64_t time) {
    uint32_t before = 0;
    for (size_t record = 0; record < events->ends.count; record++) {
        uint32_t low = jb_record_start(events, record);
        for (uint32_t high = events->ends.items[record]; low < high;) {
            const uint32_t middle = low + (high - low) / 2;
            if (jumbled_events_time(events, middle) < time)
                low = middle + 1;
            else
                high = middle;
        }
        before += low - jb_record_start(events, record);
    }
    return before;
}

int64_t jumbled_events_span(const jumbled_events *events, jumbled_side side, uint32_t k) {
    if (!k || !events->count || k - 1 > events->gaps->longest || (uint32_t)side > JUMBLED_SIDE_MIN) return -1;
    return k == 1 ? 0
                  : jb_side_sign(side) * jb_series_best(events->gaps, side, k - 1, &(uint32_t){0}) >>
                        events->shift;
}

bool jb_events_table_reaches(const jumbled_events *events, jumbled_side side, int64_t ticks) {
    const jumbled_series *gaps = events->gaps;
    return gaps->tabled == gaps->longest || jumbled_events_span(events, side, gaps->tabled + 1) > ticks;
}

/* By the table: the greatest k whose span on that side is at most `limit`. Those spans must rise with k. */
static uint32_t most_within(const jumbled_events *events, jumbled_side side, int64_t limit) {
    uint32_t low = 1;
    for (uint32_t high = events->gaps->tabled + 1; low < high;) {
        const uint32_t middle = high - (high - low) / 2;
        if (jumbled_events_span(events, side, middle) <= limit)
            low = middle;
        else
            high = middle - 1;
    }
    return low;
}

/* Without the table, a pass. Its window only ever grows, or only shrinks, so its branch is easily foreseen.
 */

static uint32_t most_somewhere(const jumbled_series *gaps, int64_t limit) {
    const int64_t *times = gaps->sums;
    uint32_t k = 1;
    for (size_t piece = 0; piece < gaps->pieces.count; piece += 2) {
        const uint32_t final = gaps->pieces.items[piece + 1];
        for (uint32_t last = gaps->pieces.items[piece] + k; last <= final; last++)
            if (__builtin_expect(times[last] - times[last - k] <= limit, 0)) k++;
    }
    return k;
}

/* The most events that fit within the limit wherever they start, among the records that span more than the
 * limit; UINT32_MAX if none does. */
static uint32_t most_everywhere(const jumbled_series *gaps, int64_t limit) {
    const int64_t *times = gaps->sums;
    uint32_t k = UINT32_MAX;
    for (size_t piece = 0; piece < gaps->pieces.count; piece += 2) {
        const uint32_t start = gaps->pieces.items[piece];
        const uint32_t final = gaps->pieces.items[piece + 1];
        if (times[final] - times[start] <= limit) continue;
        k = jb_min(k, final - start);
        for (uint32_t first = start; first + k - 1 <= final; first++)
            while (times[first + k - 1] - times[first] > limit) k--;
    }
    return k;
}

uint32_t jumbled_events_max(const jumbled_events *events, int64_t duration) {
    if (duration <= 0 || !events->count) return 0;
    return jb_events_table_reaches(events, JUMBLED_SIDE_MIN, duration - 1)
               ? most_within(events, JUMBLED_SIDE_MIN, duration - 1)
               : most_somewhere(events->gaps, jb_scaled_span(events, duration - 1));
}

/* A window of c events fits between two others if some c + 2 in a row span more than its duration. */
uint32_t jumbled_events_min(const jumbled_events *events, int64_t duration) {
    if (duration < 0) return UINT32_MAX;
    /* Among several records the greatest span may fall as k rises, when a record runs out. */
    const uint32_t within =
        events->ends.count == 1 && jb_events_table_reaches(events, JUMBLED_SIDE_MAX, duration)
            ? most_within(events, JUMBLED_SIDE_MAX, duration)
            : most_everywhere(events->gaps, jb_scaled_span(events, duration));
    return within < events->count ? within - 1 : UINT32_MAX;
}

uint32_t jumbled_events_find(const jumbled_events *events, int64_t duration) {
    const uint32_t k = jumbled_events_max(events, duration);
    const int64_t *times = events->gaps->sums;
    for (size_t record = 0; k && record < events->ends.count; record++)
        for (uint32_t first = jb_record_start(events, record); first + k <= events->ends.items[record];
             first++)
            if ((times[first + k - 1] - times[first]) >> events->shift < duration) return first;
    return UINT32_MAX;
}

bool jumbled_events_has(const jumbled_events *events, int64_t duration, uint32_t at_least) {
    return jumbled_events_max(events, duration) >= at_least;
}

bool jumbled_events_shortest(const jumbled_events *events, uint32_t k, jumbled_stretch *run) {
    if (!k || !events->count || k - 1 > events->gaps->longest) return false;
    uint32_t start = 0;
    if (k > 1) jb_series_best(events->gaps, JUMBLED_SIDE_MIN, k - 1, &start);
    *run = (jumbled_stretch){(uint32_t)jb_record_of(events, start), start, start + k, 0};
    return true;
}

/* The number of events before `time`, found by walking from the number before a time near it. */
static uint32_t walk_to(const jumbled_events *events, uint32_t number, int64_t time) {
    while (number && jumbled_events_time(events, number - 1) >= time) number--;
    while (number < events->count && jumbled_events_time(events, number) < time) number++;
    return number;
}

jumbled_status jumbled_events_track(const jumbled_events *events, const int64_t *starts, const int64_t *ends,
                                    size_t count, jumbled_stretch *windows) {
    if (events->ends.count > 1) return JUMBLED_BAD_ARGUMENT;
    uint32_t start = count ? jumbled_events_before(events, starts[0]) : 0;
    uint32_t end = count ? jumbled_events_before(events, ends[0]) : 0;
    for (size_t at = 0; at < count; at++) {
        start = walk_to(events, start, starts[at]);
        end = walk_to(events, end, ends[at]);
        windows[at] = (jumbled_stretch){0, start, jb_max(start, end), 0};
    }
    return JUMBLED_OK;
}
