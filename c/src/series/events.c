/* The times of events, in order, are the prefix sums of the gaps between them. So the span of k events is a
 * sum of k - 1 gaps, and the events in a duration are a binary search among the spans. */
#include "series/series.h"

#define WIDEST ((uint64_t)1 << 61)
#define DIGIT_BITS 11U

struct jumbled_events {
    jumbled_series *gaps;
    uint32_t count;
    int64_t first;
    uint32_t shift; /* ticks are scaled up, so that the engine's whole slopes are fine enough */
};

static jumbled_status sort(int64_t *offsets, uint32_t count, uint64_t widest) {
    int64_t *spare = jb_allocate(count, sizeof *spare);
    if (!spare) return JUMBLED_OUT_OF_MEMORY;
    for (uint32_t shift = 0; shift < jb_bit_width(widest); shift += DIGIT_BITS) {
        uint32_t next[(1U << DIGIT_BITS) + 1] = {0};
        for (uint32_t at = 0; at < count; at++)
            next[((uint64_t)offsets[at] >> shift & jb_low_bits(DIGIT_BITS)) + 1]++;
        for (uint32_t digit = 0; digit < 1U << DIGIT_BITS; digit++) next[digit + 1] += next[digit];
        for (uint32_t at = 0; at < count; at++)
            spare[next[(uint64_t)offsets[at] >> shift & jb_low_bits(DIGIT_BITS)]++] = offsets[at];
        memcpy(offsets, spare, count * sizeof *spare);
    }
    free(spare);
    return JUMBLED_OK;
}

static jumbled_status set_up(jumbled_events *self, const int64_t *times, size_t count, jumbled_error *error) {
    JB_TRY(jb_series_allocate(count, &self->gaps, error));
    jumbled_series *gaps = self->gaps;
    self->count = (uint32_t)count;
    gaps->longest = gaps->length = self->count - (count > 0);
    int64_t last = self->first = count ? times[0] : 0;
    bool is_sorted = true;
    for (size_t at = 1; at < count; at++) {
        is_sorted &= times[at] >= last;
        self->first = jb_min64(self->first, times[at]);
        last = jb_max64(last, times[at]);
        if ((uint64_t)last - (uint64_t)self->first >= WIDEST)
            return jb_fail(error, JUMBLED_TOO_LARGE, "event", at,
                           "the times are 2^61 or more of their finest digit apart");
    }
    const uint64_t widest = (uint64_t)(last - self->first);
    for (size_t at = 0; at < count; at++) gaps->sums[at] = times[at] - self->first;
    if (!is_sorted) JB_TRY(sort(gaps->sums, self->count, widest));
    self->shift = 53 - jb_min(53, jb_bit_width(widest));
    for (size_t at = 0; at < count; at++) {
        if (!jb_divides(gaps->grain, gaps->sums[at]))
            gaps->grain = jb_common_divisor(gaps->grain, gaps->sums[at]);
        gaps->sums[at] <<= self->shift;
    }
    gaps->grain = jb_max64(gaps->grain, 1) << self->shift;
    gaps->is_exact = true;
    JB_TRY(jb_list_push(&gaps->pieces, 0));
    return jb_list_push(&gaps->pieces, gaps->length);
}

jumbled_status jumbled_events_create(const int64_t *times, size_t count, jumbled_events **events,
                                     jumbled_error *error) {
    *events = jb_allocate(1, sizeof **events);
    const jumbled_status status = *events ? set_up(*events, times, count, error) : JUMBLED_OUT_OF_MEMORY;
    if (status != JUMBLED_OK) {
        jumbled_events_free(*events);
        *events = NULL;
    }
    return status;
}

jumbled_status jumbled_events_step(jumbled_events *events, uint32_t effort, double *progress) {
    return jumbled_series_step(events->gaps, effort, progress);
}

static int64_t offset_of(const jumbled_events *events, uint32_t number) {
    return events->gaps->sums[number] >> events->shift;
}

int64_t jumbled_events_time(const jumbled_events *events, uint32_t number) {
    return events->first + offset_of(events, jb_min(number, events->gaps->length));
}

uint32_t jumbled_events_before(const jumbled_events *events, int64_t time) {
    uint32_t low = 0;
    for (uint32_t high = events->count; low < high;) {
        const uint32_t middle = low + (high - low) / 2;
        if (jumbled_events_time(events, middle) < time)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

int64_t jumbled_events_span(const jumbled_events *events, jumbled_side side, uint32_t k) {
    if (!k || k > events->count || (uint32_t)side > JUMBLED_SIDE_MIN) return -1;
    return k == 1 ? 0
                  : jb_side_sign(side) * jb_series_best(events->gaps, side, k - 1, &(uint32_t){0}) >>
                        events->shift;
}

/* Without the table, a pass. Its window only ever grows, or only shrinks, so its branch is easily foreseen.
 */

static uint32_t most_somewhere(const int64_t *times, uint32_t count, int64_t limit) {
    uint32_t k = 1;
    for (uint32_t last = 1; last < count; last++)
        if (__builtin_expect(times[last] - times[last - k] <= limit, 0)) k++;
    return k;
}

static uint32_t most_everywhere(const int64_t *times, uint32_t count, int64_t limit) {
    uint32_t k = count;
    for (uint32_t first = 0; first + k <= count; first++)
        while (times[first + k - 1] - times[first] > limit) k--;
    return k;
}

/* The greatest k whose span on that side is at most `limit`, or 0. */
static uint32_t most_within(const jumbled_events *events, jumbled_side side, int64_t limit) {
    if (limit < 0 || !events->count) return 0;
    uint32_t low = 1;
    uint32_t high = events->count;
    while (events->gaps->has_table && low < high) {
        const uint32_t middle = high - (high - low) / 2;
        if (jumbled_events_span(events, side, middle) <= limit)
            low = middle;
        else
            high = middle - 1;
    }
    if (low == high) return low;
    const int64_t scaled = jb_min64(limit, offset_of(events, events->count - 1)) << events->shift;
    return (side == JUMBLED_SIDE_MIN ? most_somewhere : most_everywhere)(events->gaps->sums, events->count,
                                                                         scaled);
}

uint32_t jumbled_events_max(const jumbled_events *events, int64_t duration) {
    return duration > 0 ? most_within(events, JUMBLED_SIDE_MIN, duration - 1) : 0;
}

/* A window of c events fits between two others if some c + 2 in a row span more than its duration. */
uint32_t jumbled_events_min(const jumbled_events *events, int64_t duration) {
    const uint32_t within = most_within(events, JUMBLED_SIDE_MAX, duration);
    return within && within < events->count ? within - 1 : UINT32_MAX;
}

uint32_t jumbled_events_find(const jumbled_events *events, int64_t duration) {
    const uint32_t k = jumbled_events_max(events, duration);
    if (!k) return UINT32_MAX;
    uint32_t first = 0;
    while (offset_of(events, first + k - 1) - offset_of(events, first) >= duration) first++;
    return first;
}

void jumbled_events_free(jumbled_events *events) {
    if (events) jumbled_series_free(events->gaps);
    free(events);
}
