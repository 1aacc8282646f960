#include "series/events/events.h"

#define WIDEST ((uint64_t)1 << 61)
#define DIGIT_BITS 11U
/* Below this, a radix sort spends its time on its counters. */
#define SHORT_RECORD 128U

/* Each sort is stable. `amounts` are the bits of doubles, which move with their offsets, or NULL. */

static void sort_by_insertion(int64_t *offsets, int64_t *amounts, uint32_t count) {
    for (uint32_t at = 1; at < count; at++) {
        const int64_t offset = offsets[at];
        const int64_t amount = amounts ? amounts[at] : 0;
        uint32_t place = at;
        for (; place && offsets[place - 1] > offset; place--) {
            offsets[place] = offsets[place - 1];
            if (amounts) amounts[place] = amounts[place - 1];
        }
        offsets[place] = offset;
        if (amounts) amounts[place] = amount;
    }
}

/* Puts `items` into the order of one digit of `offsets`. */
static void order_by_digit(const int64_t *offsets, uint32_t count, uint32_t shift, int64_t *items,
                           int64_t *spare) {
    uint32_t next[(1U << DIGIT_BITS) + 1] = {0};
    for (uint32_t at = 0; at < count; at++)
        next[((uint64_t)offsets[at] >> shift & jb_low_bits(DIGIT_BITS)) + 1]++;
    for (uint32_t digit = 0; digit < 1U << DIGIT_BITS; digit++) next[digit + 1] += next[digit];
    for (uint32_t at = 0; at < count; at++)
        spare[next[(uint64_t)offsets[at] >> shift & jb_low_bits(DIGIT_BITS)]++] = items[at];
    memcpy(items, spare, count * sizeof *spare);
}

static jumbled_status sort_by_digits(int64_t *offsets, int64_t *amounts, uint32_t count, uint64_t widest) {
    int64_t *spare = jb_allocate(count, sizeof *spare);
    if (!spare) return JUMBLED_OUT_OF_MEMORY;
    for (uint32_t shift = 0; shift < jb_bit_width(widest); shift += DIGIT_BITS) {
        if (amounts) order_by_digit(offsets, count, shift, amounts, spare);
        order_by_digit(offsets, count, shift, offsets, spare);
    }
    free(spare);
    return JUMBLED_OK;
}

static jumbled_status sort(int64_t *offsets, int64_t *amounts, uint32_t count, uint64_t widest) {
    uint32_t in_order = 1;
    while (in_order < count && offsets[in_order - 1] <= offsets[in_order]) in_order++;
    if (in_order >= count) return JUMBLED_OK;
    if (count >= SHORT_RECORD) return sort_by_digits(offsets, amounts, count, widest);
    sort_by_insertion(offsets, amounts, count);
    return JUMBLED_OK;
}

static jumbled_status allocate_amounts(jumbled_events *self, size_t record_count) {
    self->amounts = (jumbled_series **)jb_allocate(record_count + 1, sizeof(jumbled_series *));
    self->amount_count = self->amounts ? record_count : 0;
    return self->amounts ? JUMBLED_OK : JUMBLED_OUT_OF_MEMORY;
}

/* Sorts the next record's times, and with them its amounts if there are any. */
static jumbled_status sort_record(jumbled_events *self, const double *amounts, uint32_t length,
                                  jumbled_error *error) {
    const uint32_t start = jb_record_start(self, self->ends.count);
    if (!amounts) return sort(self->gaps->sums + start, NULL, length, (uint64_t)self->widest);
    jumbled_series **series = &self->amounts[self->ends.count];
    JB_TRY(jb_series_allocate(length, series, error));
    memcpy(jb_series_buffer(*series), amounts + start, length * sizeof *amounts);
    JB_TRY(sort(self->gaps->sums + start, jb_series_buffer(*series), length, (uint64_t)self->widest));
    return jb_series_add_up(*series, error);
}

static jumbled_status add_record(jumbled_events *self, uint32_t length) {
    jumbled_series *gaps = self->gaps;
    const uint32_t start = jb_record_start(self, self->ends.count);
    JB_TRY(jb_list_push(&self->ends, start + length));
    if (length < 2) return JUMBLED_OK;
    gaps->longest = jb_max(gaps->longest, length - 1);
    JB_TRY(jb_list_push(&gaps->pieces, start));
    return jb_list_push(&gaps->pieces, start + length - 1);
}

static jumbled_status allocate_gaps(jumbled_events *self, size_t count, jumbled_error *error) {
    JB_TRY(jb_series_allocate(count, &self->gaps, error));
    self->count = (uint32_t)count;
    self->gaps->length = self->count - (count > 0);
    self->gaps->is_exact = true;
    return JUMBLED_OK;
}

static jumbled_status measure(jumbled_events *self, const int64_t *times, jumbled_error *error) {
    int64_t last = self->first = self->count ? times[0] : 0;
    for (size_t at = 1; at < self->count; at++) {
        self->first = jb_min64(self->first, times[at]);
        last = jb_max64(last, times[at]);
        if ((uint64_t)last - (uint64_t)self->first >= WIDEST)
            return jb_fail(error, JUMBLED_TOO_LARGE, "event", at,
                           "the times are 2^61 or more of their finest digit apart");
    }
    self->widest = last - self->first;
    self->shift = 53 - jb_min(53, jb_bit_width((uint64_t)self->widest));
    return JUMBLED_OK;
}

static jumbled_status set_up(jumbled_events *self, const int64_t *times, const double *amounts,
                             const uint32_t *lengths, size_t record_count, jumbled_error *error) {
    uint64_t count = 0;
    for (size_t record = 0; record < record_count; record++) count += lengths[record];
    JB_TRY(allocate_gaps(self, (size_t)jb_min64((int64_t)count, UINT32_MAX), error));
    JB_TRY(measure(self, times, error));
    if (amounts) JB_TRY(allocate_amounts(self, record_count));
    jumbled_series *gaps = self->gaps;
    for (size_t at = 0; at < count; at++) gaps->sums[at] = times[at] - self->first;
    for (size_t record = 0; record < record_count; record++) {
        JB_TRY(sort_record(self, amounts, lengths[record], error));
        JB_TRY(add_record(self, lengths[record]));
    }
    for (size_t at = 0; at < count; at++) {
        if (!jb_divides(gaps->quantum, gaps->sums[at]))
            gaps->quantum = jb_common_divisor(gaps->quantum, gaps->sums[at]);
        gaps->sums[at] <<= self->shift;
    }
    gaps->quantum = jb_max64(gaps->quantum, 1) << self->shift;
    return JUMBLED_OK;
}

static jumbled_status keep_if(jumbled_status status, jumbled_events **events) {
    if (status != JUMBLED_OK) {
        jumbled_events_free(*events);
        *events = NULL;
    }
    return status;
}

jumbled_status jumbled_events_create_amounts(const int64_t *times, const double *amounts,
                                             const uint32_t *lengths, size_t record_count,
                                             jumbled_events **events, jumbled_error *error) {
    *events = jb_allocate(1, sizeof **events);
    if (!*events) return JUMBLED_OUT_OF_MEMORY;
    return keep_if(set_up(*events, times, amounts, lengths, record_count, error), events);
}

jumbled_status jumbled_events_create_records(const int64_t *times, const uint32_t *lengths,
                                             size_t record_count, jumbled_events **events,
                                             jumbled_error *error) {
    return jumbled_events_create_amounts(times, NULL, lengths, record_count, events, error);
}

jumbled_status jumbled_events_create(const int64_t *times, size_t count, jumbled_events **events,
                                     jumbled_error *error) {
    const uint32_t length = count < UINT32_MAX ? (uint32_t)count : UINT32_MAX;
    return jumbled_events_create_records(times, &length, 1, events, error);
}

static jumbled_status copy(jumbled_events *subrange, const jumbled_events *events, uint32_t from,
                           uint32_t to) {
    *subrange = (jumbled_events){.first = events->first, .widest = events->widest, .shift = events->shift};
    JB_TRY(allocate_gaps(subrange, to - from, NULL));
    subrange->gaps->quantum = events->gaps->quantum;
    subrange->gaps->table_limit = events->gaps->table_limit;
    memcpy(subrange->gaps->sums, events->gaps->sums + from, (to - from) * sizeof *subrange->gaps->sums);
    JB_TRY(add_record(subrange, to - from));
    if (!events->amounts) return JUMBLED_OK;
    JB_TRY(allocate_amounts(subrange, 1));
    if (from == to) return jumbled_series_create(NULL, 0, subrange->amounts, NULL);
    const size_t record = jb_record_of(events, from);
    const uint32_t start = jb_record_start(events, record);
    return jumbled_series_within(events->amounts[record], from - start, to - start, subrange->amounts);
}

jumbled_status jumbled_events_within(const jumbled_events *events, uint32_t from, uint32_t to,
                                     jumbled_events **subrange) {
    *subrange = NULL;
    if (from > to || to > events->count || (from < to && to > events->ends.items[jb_record_of(events, from)]))
        return JUMBLED_BAD_ARGUMENT;
    *subrange = jb_allocate(1, sizeof **subrange);
    return *subrange ? keep_if(copy(*subrange, events, from, to), subrange) : JUMBLED_OUT_OF_MEMORY;
}

void jumbled_events_limit_table(jumbled_events *events, uint32_t max_length) {
    jumbled_series_limit_table(events->gaps, max_length - (max_length > 0));
}

jumbled_series *jb_events_gaps(const jumbled_events *events) {
    return events->gaps;
}

jumbled_status jumbled_events_step(jumbled_events *events, uint32_t effort, double *progress) {
    return jumbled_series_step(events->gaps, effort, progress);
}

void jumbled_events_free(jumbled_events *events) {
    if (!events) return;
    jumbled_series_free(events->gaps);
    for (size_t record = 0; record < events->amount_count; record++)
        jumbled_series_free(events->amounts[record]);
    free((void *)events->amounts);
    jb_list_free(&events->ends);
    free(events);
}
