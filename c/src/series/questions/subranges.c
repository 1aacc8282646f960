/* The values of a series by position: a copy of some, as numbers or as a series, and the means along it. */
#include "series/series.h"

static const double UNKNOWN = __builtin_nan("");

size_t jb_series_piece_after(const jumbled_series *series, uint32_t position) {
    size_t low = 0;
    for (size_t high = series->pieces.count / 2; low < high;) {
        const size_t middle = (low + high) / 2;
        if (series->pieces.items[2 * middle + 1] <= position)
            low = middle + 1;
        else
            high = middle;
    }
    return 2 * low;
}

jumbled_status jumbled_series_extract(const jumbled_series *series, uint32_t from, uint32_t count,
                                      double *values) {
    if ((uint64_t)from + count > series->length) return JUMBLED_BAD_ARGUMENT;
    const jb_list *pieces = &series->pieces;
    /* How many starts and ends of pieces lie before the position. An odd number means that it is inside a
     * piece. */
    size_t passed = jb_series_piece_after(series, from);
    for (uint32_t at = from; at < from + count; at++) {
        while (passed < pieces->count && pieces->items[passed] <= at) passed++;
        *values++ = passed % 2 ? jb_series_value(series, series->sums[at + 1] - series->sums[at]) : UNKNOWN;
    }
    return JUMBLED_OK;
}

static jumbled_status fill(jumbled_series *subrange, const jumbled_series *series, uint32_t from,
                           uint32_t to) {
    subrange->scale = series->scale;
    subrange->quantum = series->quantum;
    subrange->table_limit = series->table_limit;
    subrange->is_exact = series->is_exact;
    memcpy(subrange->sums, series->sums + from, (to - from + (size_t)1) * sizeof *subrange->sums);
    for (size_t piece = jb_series_piece_after(series, from); piece < series->pieces.count; piece += 2) {
        const uint32_t start = jb_max(from, series->pieces.items[piece]);
        const uint32_t end = jb_min(to, series->pieces.items[piece + 1]);
        if (start >= to) break;
        JB_TRY(jb_list_push(&subrange->pieces, start - from));
        JB_TRY(jb_list_push(&subrange->pieces, end - from));
        subrange->longest = jb_max(subrange->longest, end - start);
    }
    return JUMBLED_OK;
}

jumbled_status jumbled_series_within(const jumbled_series *series, uint32_t from, uint32_t to,
                                     jumbled_series **subrange) {
    *subrange = NULL;
    if (from > to || to > series->length) return JUMBLED_BAD_ARGUMENT;
    jumbled_status status = jb_series_allocate(to - from, subrange, NULL);
    if (status == JUMBLED_OK) status = fill(*subrange, series, from, to);
    return jb_series_keep_if(status, subrange);
}

/* One end of the sliding window, with the known values in the pieces that it has passed. */
typedef struct {
    size_t piece;
    uint32_t passed;
} edge;

static uint32_t known_before(const jb_list *pieces, edge *self, uint32_t position) {
    for (; self->piece < pieces->count; self->piece += 2) {
        const uint32_t *piece = pieces->items + self->piece;
        if (position < piece[1]) return self->passed + position - jb_min(position, piece[0]);
        self->passed += piece[1] - piece[0];
    }
    return self->passed;
}

jumbled_status jumbled_series_track(const jumbled_series *series, uint32_t m, uint32_t from, uint32_t step,
                                    size_t count, double *values) {
    const uint32_t length = series->length;
    if (!m || (count && !length) || !jb_rows_fit(length - 1, from, step, count)) return JUMBLED_BAD_ARGUMENT;
    edge back = {.piece = jb_series_piece_after(series, from)};
    edge front = back;
    for (uint32_t start = from; count; count--, start += step) {
        const uint32_t end = start + jb_min(m, length - start);
        const uint32_t known =
            known_before(&series->pieces, &front, end) - known_before(&series->pieces, &back, start);
        *values++ =
            known ? jb_series_value(series, series->sums[end] - series->sums[start]) / known : UNKNOWN;
    }
    return JUMBLED_OK;
}
