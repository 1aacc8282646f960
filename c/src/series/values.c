/* From numbers to a series: each is rounded to the finest decimal grid on which their total fits in 53 bits.
 * A value that is on the grid stays exact, and the others pass their rounding on, so that it never adds up.
 */
#include "series/series.h"

#define EXACT_UP_TO 9007199254740992.0
/* Above the rounding of a window's two ends. With that, it stays below 10^-14 of the total. */
#define ROUNDED_QUANTUM 4
/* A double holds the powers of ten from 1 to this one. Dividing by any other does not round correctly. */
#define FINEST_EXACT_SCALE 1e22
/* The values in one call of an inner loop. */
#define ROUND_VALUES 4096U

jumbled_status jb_series_allocate(size_t count, jumbled_series **series, jumbled_error *error) {
    *series = NULL;
    if (count > JUMBLED_MAX_VALUES)
        return jb_fail(error, JUMBLED_TOO_LARGE, "position", JUMBLED_MAX_VALUES,
                       "the limit is 100000000 values");
    jumbled_series *self = *series = jb_allocate(1, sizeof *self);
    if (!self) return JUMBLED_OUT_OF_MEMORY;
    self->length = (uint32_t)count;
    self->table_limit = UINT32_MAX;
    self->sums = jb_allocate(count + 1 + JB_SUMS_PADDING, sizeof *self->sums);
    return jb_series_keep_if(self->sums ? JUMBLED_OK : JUMBLED_OUT_OF_MEMORY, series);
}

void *jb_series_buffer(const jumbled_series *series) {
    return series->sums + 1;
}

static inline double value_at(const int64_t *buffer, uint32_t at) {
    double value;
    memcpy(&value, buffer + at, sizeof value);
    return value;
}

/* Adds the sizes of the values from `at` on to *total, up to an unknown one or an infinite total, but for one
 * round at most. Returns where it stopped. */
JB_OUTLINE uint32_t add_sizes(const jumbled_series *self, uint32_t at, double *total) {
    const int64_t *buffer = jb_series_buffer(self);
    double sum = *total;
    for (const uint32_t end = jb_min(self->length, at + ROUND_VALUES); at < end; at++) {
        const double next = sum + __builtin_fabs(value_at(buffer, at));
        if (!(next < __builtin_inf())) break;
        sum = next;
    }
    *total = sum;
    return at;
}

static jumbled_status find_pieces(jumbled_series *self, double *total, jumbled_error *error) {
    const uint32_t length = self->length;
    *total = 0;
    for (uint32_t at = 0; at < length; at++) {
        const uint32_t from = at;
        for (uint32_t next = add_sizes(self, at, total); next > at; next = add_sizes(self, at, total))
            at = next;
        if (at < length && !__builtin_isnan(value_at(jb_series_buffer(self), at)))
            return jb_fail(error, JUMBLED_BAD_INPUT, "position", at,
                           "the value, or the total up to it, is infinite");
        if (at == from) continue;
        JB_TRY(jb_list_push(&self->pieces, from));
        JB_TRY(jb_list_push(&self->pieces, at));
        self->longest = jb_max(self->longest, at - from);
    }
    return JUMBLED_OK;
}

static bool is_on_grid(const jumbled_series *self, double scale) {
    for (uint32_t at = 0; at < self->length; at++) {
        const double value = value_at(jb_series_buffer(self), at);
        if (!__builtin_isnan(value) && (double)jb_nearest(value * scale) / scale != value) return false;
    }
    return true;
}

static double scale_for(const jumbled_series *self, double total) {
    double scale = 1;
    /* The total itself is rounded, so one that only just fails may be of whole numbers that fit. */
    while (total * scale > 1.0001 * EXACT_UP_TO) scale /= 10;
    while (total > 0 && total * scale <= EXACT_UP_TO / 10 && scale < 1e307) scale *= 10;
    return scale > FINEST_EXACT_SCALE && is_on_grid(self, FINEST_EXACT_SCALE) ? FINEST_EXACT_SCALE : scale;
}

/* The usual case, which is quick: adds up the values from `at` on that are whole quanta, for one round at
 * most. Returns where it stopped. */
JB_OUTLINE uint32_t add_quanta(const jumbled_series *self, uint32_t at) {
    int64_t *buffer = jb_series_buffer(self);
    const uint32_t end = jb_min(self->length, at + ROUND_VALUES);
    const double scale = self->scale;
    const int64_t quantum = self->quantum;
    const double quanta_per_unit = scale / (double)quantum;
    for (int64_t sum = self->sums[at]; at < end; at++) {
        const double value = value_at(buffer, at);
        const double quanta = value * quanta_per_unit;
        if (!(__builtin_fabs(quanta) < JB_WHOLE_REACH)) break;
        const int64_t step = jb_nearest_small(quanta) * quantum;
        if ((double)step / scale != value) break;
        buffer[at] = sum += step;
    }
    return at;
}

static void add_up(jumbled_series *self) {
    int64_t *buffer = jb_series_buffer(self);
    const double scale = self->scale;
    double carried = 0;
    self->is_exact = scale >= 1 && scale <= FINEST_EXACT_SCALE;
    for (uint32_t at = 0; at < self->length; at++) {
        const double value = __builtin_isnan(value_at(buffer, at)) ? 0 : value_at(buffer, at);
        int64_t step = jb_nearest(value * scale);
        if ((double)step / scale != value) {
            carried += value * scale - (double)step;
            const int64_t repaid = jb_nearest(carried);
            carried -= (double)repaid;
            step += repaid;
            self->is_exact = false;
        }
        buffer[at] = self->sums[at] + step;
        if (!self->is_exact || !step) continue;
        if (!jb_divides(self->quantum, step)) self->quantum = jb_common_divisor(self->quantum, step);
        at = add_quanta(self, at + 1) - 1;
    }
    self->quantum = self->is_exact ? jb_max64(self->quantum, 1) : ROUNDED_QUANTUM;
}

jumbled_status jb_series_add_up(jumbled_series *series, jumbled_error *error) {
    double total;
    JB_TRY(find_pieces(series, &total, error));
    series->scale = scale_for(series, total);
    add_up(series);
    return JUMBLED_OK;
}

bool jb_series_is_exact(const jumbled_series *series) {
    return series->is_exact;
}

jumbled_status jumbled_series_create(const double *values, size_t count, jumbled_series **series,
                                     jumbled_error *error) {
    JB_TRY(jb_series_allocate(count, series, error));
    if (count) memcpy(jb_series_buffer(*series), values, count * sizeof *values);
    return jb_series_keep_if(jb_series_add_up(*series, error), series);
}

jumbled_status jb_series_keep_if(jumbled_status status, jumbled_series **series) {
    if (status != JUMBLED_OK) {
        jumbled_series_free(*series);
        *series = NULL;
    }
    return status;
}

void jumbled_series_free(jumbled_series *series) {
    if (!series) return;
    if (series->build) series->free_build(series->build);
    free(series->starts[0]);
    jb_list_free(&series->pieces);
    free(series->sums);
    free(series);
}
