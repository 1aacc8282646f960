/* From numbers to a series: each is rounded to the finest decimal grid on which their total fits in 53 bits.
 * A value that is on the grid stays exact, and the others pass their rounding on, so that it never adds up.
 */
#include "series/series.h"

#define EXACT_UP_TO 9007199254740992.0
/* Above the rounding of a window's two ends. With that, it stays below 10^-14 of the total. */
#define ROUNDED_GRAIN 4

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
    return self->sums ? JUMBLED_OK : JUMBLED_OUT_OF_MEMORY;
}

static jumbled_status find_pieces(jumbled_series *self, const double *values, double *total,
                                  jumbled_error *error) {
    for (uint32_t at = 0; at < self->length; at++) {
        const uint32_t from = at;
        for (; at < self->length && !__builtin_isnan(values[at]); at++) {
            *total += __builtin_fabs(values[at]);
            if (__builtin_isinf(*total))
                return jb_fail(error, JUMBLED_BAD_INPUT, "position", at,
                               "the value, or the total up to it, is infinite");
        }
        if (at == from) continue;
        JB_TRY(jb_list_push(&self->pieces, from));
        JB_TRY(jb_list_push(&self->pieces, at));
        self->longest = jb_max(self->longest, at - from);
    }
    return JUMBLED_OK;
}

static void add_up(jumbled_series *self, const double *values, double total) {
    double scale = 1;
    /* The total itself is rounded, so one that only just fails may be of whole numbers that fit. */
    while (total * scale > 1.0001 * EXACT_UP_TO) scale /= 10;
    while (total > 0 && total * scale <= EXACT_UP_TO / 10 && scale < 1e307) scale *= 10;
    self->scale = scale;
    self->is_exact = true;
    double carried = 0;
    int64_t grain = 0;
    for (uint32_t at = 0; at < self->length; at++) {
        const double value = __builtin_isnan(values[at]) ? 0 : values[at];
        int64_t step = jb_nearest(value * scale);
        if ((double)step / scale != value) {
            carried += value * scale - (double)step;
            const int64_t repaid = jb_nearest(carried);
            carried -= (double)repaid;
            step += repaid;
            self->is_exact = false;
        }
        if (self->is_exact && !jb_divides(grain, step)) grain = jb_common_divisor(grain, step);
        self->sums[at + 1] = self->sums[at] + step;
    }
    self->grain = self->is_exact ? jb_max64(grain, 1) : ROUNDED_GRAIN;
}

jumbled_status jumbled_series_create(const double *values, size_t count, jumbled_series **series,
                                     jumbled_error *error) {
    double total = 0;
    jumbled_status status = jb_series_allocate(count, series, error);
    if (status == JUMBLED_OK) status = find_pieces(*series, values, &total, error);
    if (status == JUMBLED_OK) add_up(*series, values, total);
    return jb_series_keep_if(status, series);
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
    jb_series_build_free(series->build);
    free(series->starts[0]);
    jb_list_free(&series->pieces);
    free(series->sums);
    free(series);
}
