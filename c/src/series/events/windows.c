/* The windows that start on an event. Those at equal times are one window, so only the first of them counts.
 * Since all are equally long, two overlap just when they share an event. */
#include "series/events/events.h"

/* Goes through the windows in order. */
typedef struct {
    const jumbled_events *events;
    int64_t limit; /* from a window's first event to its last */
    uint32_t record;
    uint32_t next;
    uint32_t end;
} slider;

static slider slider_from(const jumbled_events *events, int64_t duration, uint32_t from) {
    return (slider){events, jb_scaled_span(events, duration - 1), (uint32_t)jb_record_of(events, from), from,
                    from};
}

JB_INLINE bool slide(slider *self, jumbled_stretch *window) {
    const jumbled_events *events = self->events;
    const int64_t *times = events->gaps->sums;
    const uint32_t start = self->next;
    if (start >= events->count) return false;
    while (events->ends.items[self->record] <= start) self->record++;
    const uint32_t record_end = events->ends.items[self->record];
    while (self->end < record_end && times[self->end] - times[start] <= self->limit) self->end++;
    while (self->next < self->end && times[self->next] == times[start]) self->next++;
    *window = (jumbled_stretch){self->record, start, self->end, 0};
    return true;
}

/* Whether the table shows, without a pass, that no window holds enough events. */
static bool is_ruled_out(const jumbled_events *events, int64_t duration, double at_least) {
    return !events->amounts && jb_events_table_reaches(events, JUMBLED_SIDE_MIN, duration - 1) &&
           jumbled_events_max(events, duration) < at_least;
}

/* A bound on a window's total, and what that is in the sums of the record in hand. */
typedef struct {
    double at_least;
    uint32_t record;
    int64_t least_sum;
} bound;

JB_INLINE bool holds_enough(const jumbled_events *events, bound *wanted, jumbled_stretch window) {
    if (!events->amounts) return window.end - window.start >= wanted->at_least;
    const jumbled_series *amounts = events->amounts[window.record];
    if (wanted->record != window.record)
        *wanted = (bound){wanted->at_least, window.record, jb_series_least_sum(amounts, wanted->at_least, 1)};
    const uint32_t first = jb_record_start(events, window.record);
    return amounts->sums[window.end - first] - amounts->sums[window.start - first] >= wanted->least_sum &&
           jb_series_is_known(amounts, window.start - first, window.end - first);
}

static bool repeats_time(const jumbled_events *events, uint32_t number) {
    return number < events->count && number > jb_record_start(events, jb_record_of(events, number)) &&
           events->gaps->sums[number] == events->gaps->sums[number - 1];
}

jumbled_status jumbled_events_search(const jumbled_events *events, int64_t duration, double at_least,
                                     bool is_merged, uint32_t from, jumbled_stretch *found, size_t capacity,
                                     size_t *count) {
    *count = 0;
    if (duration <= 0 || __builtin_isnan(at_least)) return JUMBLED_BAD_ARGUMENT;
    if (is_ruled_out(events, duration, at_least)) return JUMBLED_OK;
    while (!is_merged && repeats_time(events, from)) from++;
    bound wanted = {at_least, UINT32_MAX, 0};
    slider windows = slider_from(events, duration, from);
    for (jumbled_stretch window; slide(&windows, &window);) {
        const bool is_joined = is_merged && *count && window.start < found[*count - 1].end;
        if (!is_joined && *count == capacity) break;
        if (!holds_enough(events, &wanted, window)) continue;
        if (is_joined)
            found[*count - 1].end = window.end;
        else
            found[(*count)++] = window;
    }
    return JUMBLED_OK;
}

jumbled_status jumbled_events_locate(const jumbled_events *events, int64_t duration, uint32_t at_least,
                                     uint32_t from, jumbled_stretch *windows, size_t capacity,
                                     size_t *count) {
    return jumbled_events_search(events, duration, at_least, false, from, windows, capacity, count);
}

jumbled_status jumbled_events_regions(const jumbled_events *events, int64_t duration, uint32_t at_least,
                                      uint32_t from, jumbled_stretch *regions, size_t capacity,
                                      size_t *count) {
    return jumbled_events_search(events, duration, at_least, true, from, regions, capacity, count);
}

/* Marks a window's events as taken, unless one is. A window that was taken earlier and starts within this one
 * lasts at least to its end, so only the two ends need a look. */
static bool take(uint64_t *taken, uint32_t start, uint32_t end) {
    if ((jb_bits_read(taken, start) | jb_bits_read(taken, end - 1)) & 1) return false;
    jb_bits_set(taken, start, end - start);
    return true;
}

/* Totals of amounts are ranked by a heap, whose root is the greatest and of those the earliest. */
JB_INLINE bool ranks_before(jumbled_series_window a, jumbled_series_window b) {
    return a.sum > b.sum || (a.sum == b.sum && a.start < b.start);
}

static void sift_down(jumbled_series_window *heap, size_t size, size_t at) {
    const jumbled_series_window moved = heap[at];
    for (size_t child = 2 * at + 1; child < size; at = child, child = 2 * at + 1) {
        child += child + 1 < size && ranks_before(heap[child + 1], heap[child]);
        if (!ranks_before(heap[child], moved)) break;
        heap[at] = heap[child];
    }
    heap[at] = moved;
}

static size_t take_greatest(slider windows, jumbled_series_window *heap, uint64_t *taken,
                            jumbled_stretch *best, size_t capacity) {
    const jumbled_events *events = windows.events;
    size_t size = 0;
    for (jumbled_stretch window; slide(&windows, &window);) {
        heap[size] = (jumbled_series_window){jumbled_events_amount(events, window.start, window.end),
                                             window.start, window.end};
        if (!__builtin_isnan(heap[size].sum)) size++;
    }
    for (size_t at = size / 2; at--;) sift_down(heap, size, at);
    size_t count = 0;
    while (size && count < capacity) {
        const jumbled_series_window next = heap[0];
        if (take(taken, next.start, next.end))
            best[count++] =
                (jumbled_stretch){(uint32_t)jb_record_of(events, next.start), next.start, next.end, 0};
        heap[0] = heap[--size];
        sift_down(heap, size, 0);
    }
    return count;
}

static jumbled_status top_by_amount(const jumbled_events *events, int64_t duration, jumbled_stretch *best,
                                    size_t capacity, size_t *count) {
    uint64_t *taken = jb_bits_allocate(events->count);
    jumbled_series_window *heap = jb_allocate(events->count + (uint64_t)1, sizeof *heap);
    const bool is_allocated = taken && heap;
    if (is_allocated) *count = take_greatest(slider_from(events, duration, 0), heap, taken, best, capacity);
    free(taken);
    free(heap);
    return is_allocated ? JUMBLED_OK : JUMBLED_OUT_OF_MEMORY;
}

/* For each number of events, a list of the starts of such windows, in order. Starts are stored plus 1. */
typedef struct {
    uint32_t most;
    uint32_t *firsts;
    uint32_t *lasts;
    uint32_t *nexts;
    uint64_t *taken;
} ranking;

static void rank(ranking *self, slider windows) {
    for (jumbled_stretch window; slide(&windows, &window);) {
        const uint32_t size = window.end - window.start;
        *(self->lasts[size] ? &self->nexts[self->lasts[size]] : &self->firsts[size]) = window.start + 1;
        self->lasts[size] = window.start + 1;
    }
}

static size_t take_best(ranking *self, const jumbled_events *events, jumbled_stretch *best, size_t capacity) {
    size_t count = 0;
    for (uint32_t size = self->most; size; size--) {
        for (uint32_t link = self->firsts[size]; link && count < capacity; link = self->nexts[link]) {
            const uint32_t start = link - 1;
            if (!take(self->taken, start, start + size)) continue;
            best[count++] = (jumbled_stretch){(uint32_t)jb_record_of(events, start), start, start + size, 0};
        }
    }
    return count;
}

jumbled_status jumbled_events_top(const jumbled_events *events, int64_t duration, jumbled_stretch *best,
                                  size_t capacity, size_t *count) {
    *count = 0;
    if (duration <= 0) return JUMBLED_BAD_ARGUMENT;
    if (events->amounts) return top_by_amount(events, duration, best, capacity, count);
    ranking self = {.most = jumbled_events_max(events, duration), .taken = jb_bits_allocate(events->count)};
    self.firsts = jb_allocate(2 * (self.most + (uint64_t)1) + events->count + 1, sizeof *self.firsts);
    const bool is_allocated = self.taken && self.firsts;
    if (is_allocated) {
        self.lasts = self.firsts + self.most + 1;
        self.nexts = self.lasts + self.most + 1;
        rank(&self, slider_from(events, duration, 0));
        *count = take_best(&self, events, best, capacity);
    }
    free(self.taken);
    free(self.firsts);
    return is_allocated ? JUMBLED_OK : JUMBLED_OUT_OF_MEMORY;
}
