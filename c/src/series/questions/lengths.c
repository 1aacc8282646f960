/* The longest window with such a mean, and the shortest with such a sum, each in linear time.
 *
 * Only a start that is lower than every earlier one, after the mean is taken out, can begin the longest.
 * Those go on a stack, and the ends are tried from the right. Only a start that is lower than every later one
 * so far can begin the shortest. Those go in a queue, and each leaves it with its first end. */
#include "series/series.h"

/* A mean such as 5/3 is rounded when it is given and again when it is multiplied. So a window that comes
 * this near to it, relatively, is judged by its own mean. */
#define MEAN_MARGIN 0x1p-51

typedef struct {
    const int64_t *sums;
    double slope;      /* what each value must add on average, less the margin */
    double sure_slope; /* the same plus the margin */
    double slack;      /* for the rounding of a window's two ends */
    double mean;       /* times the sign */
    double scale;
    double exact_lengths; /* up to this length, a length times the scale is not rounded */
} mean_test;

/* A caller may have got the mean from the exact sum, or from the sum as it is given out. */
static bool has_mean(const mean_test *test, double sum, double length) {
    return length > test->exact_lengths || sum / (test->scale * length) >= test->mean ||
           sum / test->scale / length >= test->mean;
}

JB_INLINE bool reaches(const mean_test *test, int64_t sign, uint32_t start, uint32_t end) {
    const double sum = (double)(sign * (test->sums[end] - test->sums[start]));
    const double length = (int32_t)(end - start);
    if (!(sum + test->slack >= test->slope * length)) return false;
    return sum > test->sure_slope * length || has_mean(test, sum, length);
}

static mean_test test_for(const jumbled_series *series, int64_t sign, double mean) {
    const double slope = (double)sign * mean * series->scale;
    const double margin = slope > 0 ? MEAN_MARGIN : -MEAN_MARGIN;
    mean_test test = {.sums = series->sums,
                      .slope = slope * (1 - margin),
                      .sure_slope = slope * (1 + margin),
                      .slack = series->is_exact ? 0 : (double)series->quantum,
                      .mean = (double)sign * mean,
                      .scale = series->scale,
                      .exact_lengths = series->is_exact ? 0x1p53 : 0};
    /* Of each factor of ten in the scale, only the five takes up bits. */
    double rest = series->scale;
    while (rest > 5) {
        test.exact_lengths /= 5;
        rest /= 10;
    }
    return test;
}

JB_INLINE void raise_to_longest(const mean_test *test, int64_t sign, uint32_t from, uint32_t to,
                                uint32_t *lows, jumbled_series_window *best) {
    uint32_t count = 1;
    lows[0] = from;
    for (uint32_t start = from + 1, low = from; start < to; start++)
        if (!reaches(test, sign, low, start)) low = lows[count++] = start;
    jumbled_series_window own = {0};
    uint32_t least = best->end - best->start + 1;
    for (uint32_t end = to; count && end >= from + least; end--) {
        /* A start so near would give nothing as long as the best. */
        while (count && lows[count - 1] + least > end) count--;
        while (count && reaches(test, sign, lows[count - 1], end)) {
            own = (jumbled_series_window){0, lows[--count], end};
            least = end - own.start;
        }
    }
    if (own.end) *best = own;
}

static void add_sum(const jumbled_series *series, jumbled_series_window *window) {
    window->sum = jb_series_value(series, series->sums[window->end] - series->sums[window->start]);
}

static uint32_t *allocate_starts(const jumbled_series *series) {
    return malloc((series->longest + (size_t)1) * sizeof(uint32_t));
}

jumbled_status jumbled_series_longest_window(const jumbled_series *series, jumbled_side side, double mean,
                                             jumbled_series_window *window) {
    *window = (jumbled_series_window){0};
    if ((uint32_t)side > JUMBLED_SIDE_MIN || __builtin_isnan(mean)) return JUMBLED_BAD_ARGUMENT;
    const int64_t sign = jb_side_sign(side);
    const mean_test test = test_for(series, sign, mean);
    /* No mean is beyond the best single value. */
    if (series->tabled &&
        (double)jb_series_best(series, side, 1, &(uint32_t){0}) + 2 * test.slack < test.slope)
        return JUMBLED_OK;
    uint32_t *lows = allocate_starts(series);
    if (!lows) return JUMBLED_OUT_OF_MEMORY;
    for (size_t piece = 0; piece < series->pieces.count; piece += 2) {
        const uint32_t *ends = series->pieces.items + piece;
        if (ends[1] - ends[0] <= window->end - window->start) continue;
        /* With the sign as a constant, each missed branch is found out sooner. */
        if (sign > 0)
            raise_to_longest(&test, 1, ends[0], ends[1], lows, window);
        else
            raise_to_longest(&test, -1, ends[0], ends[1], lows, window);
    }
    free(lows);
    add_sum(series, window);
    return JUMBLED_OK;
}

static uint32_t lower_to_shortest(const int64_t *sums, uint32_t from, uint32_t to, int64_t wanted,
                                  uint32_t *queue, uint32_t shortest) {
    const uint32_t *first = queue;
    uint32_t *last = queue;
    for (uint32_t end = from; end <= to && shortest > 1; end++) {
        for (; first < last && sums[end] - sums[*first] >= wanted; first++)
            shortest = jb_min(shortest, end - *first);
        while (first < last && sums[last[-1]] >= sums[end]) last--;
        *last++ = end;
    }
    return shortest;
}

/* UINT32_MAX if no window reaches the sum. */
static jumbled_status shortest_length(const jumbled_series *series, int64_t wanted, uint32_t *length) {
    *length = UINT32_MAX;
    const uint32_t *starts = series->starts[JUMBLED_SIDE_MAX];
    for (uint32_t m = 1; m <= series->tabled && *length == UINT32_MAX; m++)
        if (series->sums[starts[m] + m] - series->sums[starts[m]] >= wanted) *length = m;
    if (*length < UINT32_MAX || series->tabled == series->longest) return JUMBLED_OK;
    uint32_t *queue = allocate_starts(series);
    if (!queue) return JUMBLED_OUT_OF_MEMORY;
    for (size_t piece = 0; piece < series->pieces.count; piece += 2)
        *length = lower_to_shortest(series->sums, series->pieces.items[piece],
                                    series->pieces.items[piece + 1], wanted, queue, *length);
    free(queue);
    return JUMBLED_OK;
}

jumbled_status jumbled_series_shortest_window(const jumbled_series *series, double sum,
                                              jumbled_series_window *window) {
    *window = (jumbled_series_window){0};
    if (__builtin_isnan(sum)) return JUMBLED_BAD_ARGUMENT;
    uint32_t m;
    JB_TRY(shortest_length(series, jb_series_least_sum(series, sum, 1), &m));
    if (m == UINT32_MAX) return JUMBLED_OK;
    JB_TRY(jumbled_series_locate(series, m, sum, __builtin_inf(), 0, &window->start, 1, &(size_t){0}));
    window->end = window->start + m;
    add_sum(series, window);
    return JUMBLED_OK;
}
