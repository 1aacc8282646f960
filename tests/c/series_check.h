/* A series against all pairs, for the tests and the fuzzer. The values are whole, or NaN. */
#ifndef TEST_SERIES_CHECK_H
#define TEST_SERIES_CHECK_H

#include "support.h"

static inline jumbled_sum naive_sum(const double *values, uint32_t count, uint32_t m, jumbled_side side) {
    jumbled_sum best = {__builtin_nan(""), 0};
    double sum = 0;
    for (uint32_t end = 0, known = 0; end < count; end++) {
        sum = __builtin_isnan(values[end]) ? 0 : sum + values[end] - (known >= m ? values[end - m] : 0);
        known = __builtin_isnan(values[end]) ? 0 : known + 1;
        if (known >= m && !(side == JUMBLED_SIDE_MAX ? sum <= best.sum : sum >= best.sum))
            best = (jumbled_sum){sum, end + 1 - m};
    }
    return best;
}

/* Checks every `step`-th length. */
static inline jumbled_status check_series(const double *values, uint32_t count, uint32_t step) {
    jumbled_series *series;
    jumbled_status status = jumbled_series_create(values, count, &series, NULL);
    for (double progress = 0; !status && progress < 1;) status = jumbled_series_step(series, 0, &progress);
    for (uint32_t m = 1; !status && m <= jumbled_series_longest(series); m += step) {
        for (jumbled_side side = JUMBLED_SIDE_MAX; side <= JUMBLED_SIDE_MIN; side++) {
            jumbled_sum row;
            jumbled_series_profile(series, side, m, 1, 1, &row);
            const jumbled_sum expected = naive_sum(values, count, m, side);
            CHECK(row.sum == expected.sum && row.start == expected.start);
        }
    }
    jumbled_sum best[3];
    if (!status) status = jumbled_series_top(series, 2, JUMBLED_SIDE_MAX, best, 3, &(size_t){0});
    jumbled_series_free(series);
    return status;
}

/* The gaps of `period` timers that are late by up to `jitter`. With `wander`, a cycle that drifts instead. */
static inline void make_rhythm(double *values, uint32_t count, uint32_t period, uint32_t jitter,
                               bool wander) {
    uint32_t late = 0;
    for (uint32_t at = 0; at < count; at++) {
        const uint32_t next = random_below(jitter);
        values[at] = (double)(at % period * 977 % 5000) + next - (wander ? 0 : late);
        late = next;
    }
}

#endif
