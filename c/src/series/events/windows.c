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
static bool is_ruled_out(const jumbled_events *events, int64_t duration, uint32_t at_least) {
    return jb_events_table_reaches(events, JUMBLED_SIDE_MIN, duration - 1) &&
           !jumbled_events_has(events, duration, at_least);
}

static bool repeats_time(const jumbled_events *events, uint32_t number) {
    return number < events->count && number > jb_record_start(events, jb_record_of(events, number)) &&
           events->gaps->sums[number] == events->gaps->sums[number - 1];
}

jumbled_status jumbled_events_locate(const jumbled_events *events, int64_t duration, uint32_t at_least,
                                     uint32_t from, jumbled_stretch *windows, size_t capacity,
                                     size_t *count) {
    *count = 0;
    if (duration <= 0) return JUMBLED_BAD_ARGUMENT;
    if (is_ruled_out(events, duration, at_least)) return JUMBLED_OK;
    while (repeats_time(events, from)) from++;
    slider all = slider_from(events, duration, from);
    for (jumbled_stretch window; *count < capacity && slide(&all, &window);)
        if (window.end - window.start >= at_least) windows[(*count)++] = window;
    return JUMBLED_OK;
}

jumbled_status jumbled_events_regions(const jumbled_events *events, int64_t duration, uint32_t at_least,
                                      uint32_t from, jumbled_stretch *regions, size_t capacity,
                                      size_t *count) {
    *count = 0;
    if (duration <= 0) return JUMBLED_BAD_ARGUMENT;
    if (is_ruled_out(events, duration, at_least)) return JUMBLED_OK;
    slider windows = slider_from(events, duration, from);
    for (jumbled_stretch window; slide(&windows, &window);) {
        const bool is_joined = *count && window.start < regions[*count - 1].end;
        if (!is_joined && *count == capacity) break;
        if (window.end - window.start < at_least) continue;
        if (is_joined)
            regions[*count - 1].end = window.end;
        else
            regions[(*count)++] = window;
    }
    return JUMBLED_OK;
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
            /* A taken window is no shorter, so it cannot lie strictly inside. */
            if ((jb_bits_read(self->taken, start) | jb_bits_read(self->taken, start + size - 1)) & 1)
                continue;
            jb_bits_set(self->taken, start, size);
            best[count++] = (jumbled_stretch){(uint32_t)jb_record_of(events, start), start, start + size, 0};
        }
    }
    return count;
}

jumbled_status jumbled_events_top(const jumbled_events *events, int64_t duration, jumbled_stretch *best,
                                  size_t capacity, size_t *count) {
    *count = 0;
    if (duration <= 0) return JUMBLED_BAD_ARGUMENT;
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
