/* The windows of one length whose sums lie between two bounds. The bounds become whole sums once, and a scan
 * then tests 64 starts at a time. */
#include "listing/matches.h"
#include "series/engine/line.h"

/* Beyond the sum of any window. */
#define FAR ((int64_t)1 << 55)

int64_t jb_series_least_sum(const jumbled_series *series, double bound, int64_t sign) {
    const double wanted = (double)sign * bound;
    const double scaled = wanted * series->scale;
    if (!(__builtin_fabs(scaled) < (double)FAR)) return scaled < 0 ? -FAR : FAR;
    /* The product is rounded, and what counts is the value that a caller is given. */
    int64_t sum = jb_nearest(scaled);
    while (jb_series_value(series, sum - 1) >= wanted) sum--;
    while (jb_series_value(series, sum) < wanted) sum++;
    /* Rounded sums that are equal in truth must fall on the same side. */
    return series->is_exact ? sum : sum - series->quantum;
}

typedef struct {
    int64_t low;
    int64_t high;
} bounds;

static bounds bounds_of(const jumbled_series *series, double at_least, double at_most) {
    return (bounds){jb_series_least_sum(series, at_least, 1), -jb_series_least_sum(series, at_most, -1)};
}

/* The least and the greatest sum in the table, which for rounded sums may be a quantum short of the truth. */
static bounds extremes_of(const jumbled_series *series, uint32_t m) {
    uint32_t start;
    return (bounds){-jb_series_best(series, JUMBLED_SIDE_MIN, m, &start),
                    jb_series_best(series, JUMBLED_SIDE_MAX, m, &start)};
}

static bool may_have(const jumbled_series *series, uint32_t m, bounds wanted) {
    if (m > series->longest || wanted.low > wanted.high) return false;
    if (m > series->tabled) return true;
    const bounds all = extremes_of(series, m);
    const int64_t margin = series->is_exact ? 0 : series->quantum;
    return wanted.low <= all.high + margin && wanted.high >= all.low - margin;
}

static uint64_t hits_from(const int64_t *sums, uint32_t m, uint32_t count, bounds wanted) {
    uint64_t hits = 0;
    for (uint32_t lane = 0; lane < count; lane += 16) {
        uint32_t inside =
            wanted.low <= -FAR ? 0xffff : jb_lanes_reaching(sums + lane + m, sums + lane, wanted.low);
        if (inside && wanted.high < FAR)
            inside &= jb_lanes_reaching(sums + lane, sums + lane + m, -wanted.high);
        hits |= (uint64_t)inside << lane;
    }
    return hits & jb_low_bits(count);
}

static jumbled_status search(const jumbled_series *series, double at_least, double at_most, uint32_t from,
                             jb_matches *matches) {
    const uint32_t m = matches->windows.m;
    if (!m || __builtin_isnan(at_least) || __builtin_isnan(at_most)) return JUMBLED_BAD_ARGUMENT;
    const bounds wanted = bounds_of(series, at_least, at_most);
    if (!may_have(series, m, wanted)) return JUMBLED_OK;
    const jb_list *pieces = &series->pieces;
    for (size_t piece = jb_series_piece_after(series, from); piece < pieces->count && !matches->is_full;
         piece += 2) {
        const uint32_t end = pieces->items[piece + 1];
        for (uint32_t start = jb_max(from, pieces->items[piece]); start + m <= end && !matches->is_full;
             start += 64)
            jb_add_hits(matches, start,
                        hits_from(series->sums + start, m, jb_min(64, end - m + 1 - start), wanted));
    }
    return JUMBLED_OK;
}

jumbled_status jumbled_series_count(const jumbled_series *series, uint32_t m, double at_least, double at_most,
                                    uint32_t *count) {
    jb_matches matches = {.windows.m = m};
    const jumbled_status status = search(series, at_least, at_most, 0, &matches);
    *count = (uint32_t)matches.count;
    return status;
}

jumbled_status jumbled_series_locate(const jumbled_series *series, uint32_t m, double at_least,
                                     double at_most, uint32_t from, uint32_t *starts, size_t capacity,
                                     size_t *count) {
    jb_matches matches = {
        .windows.m = m, .starts = starts, .capacity = capacity, .is_full = !starts || !capacity};
    const jumbled_status status = search(series, at_least, at_most, from, &matches);
    *count = matches.count;
    return status;
}

jumbled_status jumbled_series_regions(const jumbled_series *series, uint32_t m, double at_least,
                                      double at_most, uint32_t from, jumbled_stretch *regions,
                                      size_t capacity, size_t *count) {
    jb_matches matches = {
        .windows.m = m, .regions = regions, .capacity = capacity, .is_full = !regions || !capacity};
    const jumbled_status status = search(series, at_least, at_most, from, &matches);
    *count = matches.count;
    return status;
}

bool jumbled_series_has(const jumbled_series *series, uint32_t m, double at_least, double at_most) {
    if (!m) return at_least <= 0 && at_most >= 0;
    if (m <= series->tabled && at_least <= at_most) {
        /* The two extremes occur. */
        const bounds wanted = bounds_of(series, at_least, at_most);
        const bounds all = extremes_of(series, m);
        if ((wanted.low <= all.low && all.low <= wanted.high) ||
            (wanted.low <= all.high && all.high <= wanted.high))
            return true;
    }
    uint32_t start;
    size_t count;
    (void)jumbled_series_locate(series, m, at_least, at_most, 0, &start, 1, &count);
    return count > 0;
}
