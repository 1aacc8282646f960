/* The greatest and the least total of a duration, among events that have amounts.
 *
 * As a window [t, t + duration) slides on, what it holds changes only when an event leaves it or enters it.
 * So one pass merges those two lists of moments, and looks at the total after each. An amount may be
 * negative, and so the best window need not start on an event. It takes two steps for each event, and no
 * memory. */
#include "series/events/events.h"

static const double UNKNOWN = __builtin_nan("");

double jumbled_events_amount(const jumbled_events *events, uint32_t from, uint32_t to) {
    if (from >= to || from >= events->count) return 0;
    const size_t record = jb_record_of(events, from);
    if (to > events->ends.items[record]) return UNKNOWN;
    if (!events->amounts) return to - from;
    const jumbled_series *amounts = events->amounts[record];
    const uint32_t start = from - jb_record_start(events, record);
    const uint32_t end = start + (to - from);
    return jb_series_is_known(amounts, start, end)
               ? jb_series_value(amounts, amounts->sums[end] - amounts->sums[start])
               : UNKNOWN;
}

/* A pass over one record. Events are numbered from its first. */
typedef struct {
    const int64_t *times;
    const jumbled_series *amounts;
    double bests[2]; /* by side, in the steps of the sums, and negated for the least */
    jumbled_series_window windows[2];
} pass;

/* Events at one time enter together and leave together. */
JB_INLINE bool parts_equal_times(const pass *self, uint32_t number) {
    return number && number < self->amounts->length && self->times[number] == self->times[number - 1];
}

static void offer(pass *self, uint32_t start, uint32_t end, bool is_mean) {
    const jumbled_series *amounts = self->amounts;
    if (parts_equal_times(self, start) || parts_equal_times(self, end) || (is_mean && start == end) ||
        !jb_series_is_known(amounts, start, end))
        return;
    const int64_t sum = amounts->sums[end] - amounts->sums[start];
    const double divisor = is_mean ? end - start : 1;
    /* Rounded sums that are equal in truth differ by less than a quantum. */
    const double tie = amounts->is_exact ? 0 : (double)(amounts->quantum - 1) / divisor;
    for (uint32_t side = JUMBLED_SIDE_MAX; side <= JUMBLED_SIDE_MIN; side++) {
        const double value = (double)(jb_side_sign(side) * sum) / divisor;
        if (value <= self->bests[side] + tie) continue;
        self->bests[side] = value;
        self->windows[side] = (jumbled_series_window){jb_series_value(amounts, sum) / divisor, start, end};
    }
}

/* `duration` is at most the time from the first event to the last. With `has_fraction`, an event enters just
 * before the one that is that long before it leaves, and not at the same moment. */
JB_INLINE void slide(pass *self, int64_t duration, bool has_fraction, bool is_mean) {
    const int64_t *times = self->times;
    const int64_t *sums = self->amounts->sums;
    const uint32_t count = self->amounts->length;
    uint32_t start = 0;
    uint32_t end = 0;
    while (times[end] - times[0] < duration + has_fraction) end++;
    offer(self, start, end, is_mean);
    /* The steps have no branch, since whether an event enters or leaves cannot be foreseen. */
    while (end < count) {
        const int64_t lead = times[end] - times[start] - duration;
        end += lead <= 0;
        start += lead >= has_fraction;
        const double sum = (double)(sums[end] - sums[start]);
        const double value = is_mean ? sum / (double)(int32_t)(end - start) : sum;
        if (__builtin_expect(value > self->bests[JUMBLED_SIDE_MAX] || -value > self->bests[JUMBLED_SIDE_MIN],
                             0))
            offer(self, start, end, is_mean);
    }
    /* The last event has entered, but some of those that leave at that moment may not have. */
    while (parts_equal_times(self, start)) start++;
    offer(self, start, end, is_mean);
}

static pass pass_over(const jumbled_events *events, size_t record, int64_t duration, uint32_t flags) {
    const jumbled_series_window none = {UNKNOWN, 0, 0};
    pass self = {events->gaps->sums + jb_record_start(events, record),
                 events->amounts[record],
                 {-__builtin_inf(), -__builtin_inf()},
                 {none, none}};
    const uint32_t count = self.amounts->length;
    const bool has_fraction = flags & JUMBLED_PART_OF_A_TICK;
    if (!count) return self;
    if (duration > ((self.times[count - 1] - self.times[0]) >> events->shift) - has_fraction) {
        offer(&self, 0, count, flags & JUMBLED_MEANS);
        self.windows[JUMBLED_SIDE_MIN] = none;
    } else if (!duration && !has_fraction) {
        offer(&self, 0, 0, flags & JUMBLED_MEANS);
    } else if (flags & JUMBLED_MEANS) {
        slide(&self, jb_scaled_span(events, duration), has_fraction, true);
    } else {
        slide(&self, jb_scaled_span(events, duration), has_fraction, false);
    }
    return self;
}

jumbled_status jumbled_events_extremes(const jumbled_events *events, int64_t duration, uint32_t flags,
                                       jumbled_series_window extremes[2]) {
    extremes[0] = extremes[1] = (jumbled_series_window){UNKNOWN, 0, 0};
    if (!events->amounts || duration < 0) return JUMBLED_BAD_ARGUMENT;
    for (size_t record = 0; record < events->ends.count; record++) {
        const pass own = pass_over(events, record, duration, flags);
        const uint32_t first = jb_record_start(events, record);
        for (uint32_t side = JUMBLED_SIDE_MAX; side <= JUMBLED_SIDE_MIN; side++) {
            const jumbled_series_window found = own.windows[side];
            const double sign = (double)jb_side_sign(side);
            if (!__builtin_isnan(found.sum) && !(sign * found.sum <= sign * extremes[side].sum))
                extremes[side] = (jumbled_series_window){found.sum, first + found.start, first + found.end};
        }
    }
    return JUMBLED_OK;
}
