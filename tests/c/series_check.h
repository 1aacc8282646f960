/* A series against all pairs, for the tests and the fuzzer. The values are whole, or NaN. */
#ifndef TEST_SERIES_CHECK_H
#define TEST_SERIES_CHECK_H

#include "series/engine/build.h"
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

static inline jumbled_status step_side(jumbled_series *series, jumbled_side side) {
    for (double progress = 0; progress < 1;) JB_TRY(jb_series_step_side(series, side, 0, &progress));
    return JUMBLED_OK;
}

/* As two threads do, the second of which joins after some steps. */
static inline jumbled_status build_with_twin(jumbled_series *series, uint32_t steps_alone) {
    while (steps_alone--) JB_TRY(jb_series_step_side(series, JUMBLED_SIDE_MAX, 0, &(double){0}));
    jb_series_layout own;
    JB_TRY(jb_series_lay_open(series, &own));
    jb_series_layout other = own;
    jumbled_series *twin;
    JB_TRY(jb_series_create_replica(&other, &twin));
    memcpy(other.sums, own.sums, own.sum_count * sizeof *own.sums);
    if (own.piece_count) memcpy(other.pieces, own.pieces, own.piece_count * sizeof *own.pieces);
    jumbled_status status = step_side(twin, JUMBLED_SIDE_MIN);
    memcpy(own.min_starts, other.min_starts, own.row_count * sizeof *own.min_starts);
    jumbled_series_free(twin);
    if (!status) status = step_side(series, JUMBLED_SIDE_MAX);
    jb_series_finish(series, !status);
    return status;
}

/* The count also chooses whether the table has a limit, and whether a twin helps. */
static inline jumbled_status build_table(jumbled_series *series, uint32_t count) {
    if (count % 3 == 1) jumbled_series_limit_table(series, 1 + count / 5);
    if (count % 2) return build_with_twin(series, count % 60);
    for (double progress = 0; progress < 1;) JB_TRY(jumbled_series_step(series, 0, &progress));
    return JUMBLED_OK;
}

/* Checks every `step`-th length. */
static inline jumbled_status check_series(const double *values, uint32_t count, uint32_t step) {
    jumbled_series *series;
    jumbled_status status = jumbled_series_create(values, count, &series, NULL);
    if (!status) status = build_table(series, count);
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

/* Two saw teeth whose periods have no common multiple, so that no bound rules a window out. */
static inline void make_beat(double *values, uint32_t count, uint32_t height) {
    uint32_t before = 0;
    for (uint32_t at = 0; at < count; at++) {
        const uint32_t level =
            (uint32_t)(((uint64_t)(at * 2654435769U) + (uint64_t)(at * 1779033703U)) * height >> 33);
        values[at] = (double)level - before;
        before = level;
    }
}

#endif
