#include "series/engine/bounds.h"

/* The ends of a block's children span two more parents. */
enum { PADDING = 3 * JB_LANES };

static uint32_t block_count(uint32_t length, uint32_t level) {
    return (length >> (JB_LANE_BITS * (level + 1))) + 1;
}

uint32_t jb_bounds_levels(uint32_t length) {
    uint32_t levels = 1;
    while (block_count(length, levels - 1) > JB_LANES) levels++;
    return levels;
}

jb_bounds *jb_bounds_allocate(uint32_t length, uint32_t period) {
    size_t entries = 2 * (size_t)period;
    for (uint32_t level = 0; level < jb_bounds_levels(length); level++)
        entries += 2 * (size_t)(block_count(length, level) + PADDING);
    jb_bounds *bounds = jb_allocate(1, sizeof *bounds + entries * sizeof(int64_t));
    if (!bounds) return NULL;
    bounds->period = period;
    bounds->cycle = (int64_t *)(bounds + 1);
    int64_t *next = bounds->cycle + 2 * (size_t)period;
    for (uint32_t level = 0; level < jb_bounds_levels(length); level++) {
        bounds->low[level] = next;
        bounds->high[level] = next += block_count(length, level) + PADDING;
        next += block_count(length, level) + PADDING;
    }
    return bounds;
}

/* The lowest level comes with the high of each block alone. */
static void stack(jb_bounds *bounds, uint32_t length) {
    for (uint32_t block = 0; block + 1 < block_count(length, 0); block++)
        bounds->high[0][block] = jb_max64(bounds->high[0][block], bounds->high[0][block + 1]);
    for (uint32_t level = 1; level < jb_bounds_levels(length); level++) {
        const uint32_t children = block_count(length, level - 1);
        for (uint32_t parent = 0, first = 0; first < children; parent++, first += JB_LANES) {
            int64_t low = INT64_MAX;
            int64_t high = INT64_MIN;
            for (uint32_t child = first; child < jb_min(children, first + JB_LANES); child++)
                low = jb_min64(low, bounds->low[level - 1][child]);
            for (uint32_t child = first; child < jb_min(children, first + 2 * JB_LANES - 1); child++)
                high = jb_max64(high, bounds->high[level - 1][child]);
            bounds->low[level][parent] = low;
            bounds->high[level][parent] = high;
        }
    }
}

JB_INLINE void fill(jb_bounds *bounds, const jb_line *line, uint32_t period) {
    const jb_bounds model = *bounds;
    int64_t whole = line->sums[0];
    for (uint32_t point = 0, phase = 0; point <= line->length;) {
        const uint32_t block = point / JB_LANES;
        int64_t low = INT64_MAX;
        int64_t high = INT64_MIN;
        for (const uint32_t end = jb_min(line->length + 1, point + JB_LANES); point < end; point++) {
            const int64_t height = line->sums[point] - whole - (period > 1 ? model.cycle[phase] : 0);
            low = jb_min64(low, height);
            high = jb_max64(high, height);
            if (period > 1 && ++phase < period) continue;
            phase = 0;
            whole += model.rise;
        }
        model.low[0][block] = low;
        model.high[0][block] = high;
    }
    stack(bounds, line->length);
}

void jb_bounds_fill_slope(jb_bounds *bounds, const jb_line *line, int64_t slope) {
    bounds->rise = slope;
    for (uint32_t lane = 0; lane < JB_LANES; lane++) bounds->ramp[lane] = slope * lane;
    fill(bounds, line, 1);
}

void jb_bounds_fill_cycle(jb_bounds *bounds, const jb_line *line) {
    const uint32_t period = bounds->period;
    const uint32_t count = line->length / period;
    int64_t *cycle = bounds->cycle;
    bounds->rise = (line->sums[(size_t)count * period] - line->sums[0]) / count;
    for (const int64_t *sums = line->sums; sums < line->sums + (size_t)count * period; sums += period)
        for (uint32_t phase = 0; phase < period; phase++) cycle[phase] += sums[phase] - sums[0];
    for (uint32_t phase = 0; phase < period; phase++) cycle[phase] /= count;
    for (uint32_t rest = 1; rest < period; rest++) {
        int64_t best = INT64_MIN;
        for (uint32_t start = 0, end = rest; start < period; start++, end++)
            best = jb_max64(best,
                            (end < period ? cycle[end] : cycle[end - period] + bounds->rise) - cycle[start]);
        cycle[period + rest] = best;
    }
    fill(bounds, line, period);
}
