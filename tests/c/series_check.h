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

/* The windows that are as good as the one at the middle, and the longest and shortest like it. */
static inline jumbled_status check_thresholds(const jumbled_series *series, const double *values,
                                              uint32_t count, uint32_t m) {
    double bound = 0;
    for (uint32_t at = count / 2; at < count && at < count / 2 + m; at++)
        bound += __builtin_isnan(values[at]) ? 0 : values[at];
    uint32_t expected = 0;
    for (uint32_t start = 0; start + m <= count; start++) {
        double sum = 0;
        for (uint32_t at = start; at < start + m; at++) sum += values[at];
        expected += sum >= bound;
    }
    uint32_t found;
    CHECK_OK(jumbled_series_count(series, m, bound, __builtin_inf(), &found));
    CHECK(found == expected && jumbled_series_has(series, m, bound, __builtin_inf()) == (found > 0));
    jumbled_series_window shortest;
    jumbled_series_window longest;
    jumbled_status status = jumbled_series_shortest_window(series, bound, &shortest);
    if (!status) status = jumbled_series_longest_window(series, JUMBLED_SIDE_MAX, bound / m, &longest);
    if (status || !found) return status;
    const uint32_t least = shortest.end - shortest.start;
    const uint32_t most = longest.end - longest.start;
    CHECK(least && least <= m && m <= most && shortest.sum >= bound && longest.sum * m >= bound * most);
    CHECK(least == 1 || naive_sum(values, count, least - 1, JUMBLED_SIDE_MAX).sum < bound);
    CHECK(!(naive_sum(values, count, most + 1, JUMBLED_SIDE_MAX).sum * m >= bound * (most + 1)));
    return JUMBLED_OK;
}

static inline jumbled_status check_part(const jumbled_series *series, const double *values, uint32_t count) {
    jumbled_series *part;
    const uint32_t from = count / 3;
    jumbled_status status = jumbled_series_within(series, from, count, &part);
    if (!status) status = check_thresholds(part, values + from, count - from, 4);
    double mean = 0;
    if (!status && count) CHECK_OK(jumbled_series_track(part, 1, 0, 1, 1, &mean));
    CHECK(status || !count || mean == values[from] || __builtin_isnan(values[from]));
    jumbled_series_free(part);
    return status;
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
    if (!status) status = check_thresholds(series, values, count, 8);
    if (!status) status = check_part(series, values, count);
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
