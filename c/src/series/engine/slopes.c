#include "series/engine/slopes.h"

#define WASTE_PER_SLOPE 4U
#define SHORTEST_SPAN 64U
#define NOISE_SAMPLES 1024U
/* Each set of bounds takes a byte per value, so a line this long can afford only a few. */
#define LONG_LINE 40000000U
#define LONG_LINE_SLOPES 6U

static int64_t gap(const jb_bounds *bounds, int64_t slope) {
    return jb_max64(bounds->rise - slope, slope - bounds->rise);
}

/* Is the difference over the span within the noise? */
static bool fits(const jb_slopes *slopes, const jb_bounds *bounds, int64_t slope, uint32_t span) {
    return (double)gap(bounds, slope) * (double)gap(bounds, slope) * span <= slopes->noise;
}

/* Takes a free place, or that of the bounds which have gone unused longest. The first always stay. */
static jumbled_status build(jb_slopes *slopes, int64_t slope, uint32_t *place) {
    const uint32_t limit = slopes->line->length > LONG_LINE ? LONG_LINE_SLOPES : JB_MAX_SLOPES;
    *place = slopes->kept_count;
    if (*place < limit) {
        slopes->kept[*place] = jb_bounds_allocate(slopes->line->length, 1);
        if (!slopes->kept[*place]) return JUMBLED_OUT_OF_MEMORY;
        slopes->kept_count++;
    } else {
        *place = 1;
        for (uint32_t at = 2; at < limit; at++)
            if (slopes->last_used[at] < slopes->last_used[*place]) *place = at;
    }
    jb_bounds_fill_slope(slopes->kept[*place], slopes->line, slope);
    return JUMBLED_OK;
}

/* Limits a slope, so that no height overflows. */
static int64_t bearable(const jb_line *line, int64_t slope) {
    const int64_t steepest = ((int64_t)1 << 61) / (line->length + JB_LANES);
    return jb_max64(-steepest, jb_min64(steepest, slope));
}

jumbled_status jb_slopes_create(jb_slopes *slopes, const jb_line *line) {
    *slopes = (jb_slopes){.line = line, .level_count = jb_bounds_levels(line->length)};
    /* The median of three keeps a rare spike from passing for noise. */
    const uint32_t samples = jb_min(NOISE_SAMPLES, line->length / 8);
    for (uint32_t sample = 0; sample < samples; sample++) {
        const int64_t *sums = line->sums + (size_t)sample * (line->length / samples);
        int64_t changes[3];
        for (size_t at = 0; at < 3; at++)
            changes[at] = llabs(sums[2 * at + 2] - 2 * sums[2 * at + 1] + sums[2 * at]);
        const int64_t median = jb_max64(jb_min64(changes[0], changes[1]),
                                        jb_min64(jb_max64(changes[0], changes[1]), changes[2]));
        slopes->noise += (double)median / samples;
    }
    slopes->noise *= slopes->noise;
    JB_TRY(build(slopes, bearable(line, (line->sums[line->length] - line->sums[0]) / line->length),
                 &(uint32_t){0}));
    for (uint32_t level = 0; level < slopes->level_count; level++) slopes->chosen[level] = slopes->kept[0];
    return JUMBLED_OK;
}

jumbled_status jb_slopes_follow(jb_slopes *slopes, uint32_t m, jb_work wasted, jb_work *work) {
    const jb_line *line = slopes->line;
    const jb_work cost = line->length;
    slopes->wasted += wasted;
    for (uint32_t level = 0; level < slopes->level_count; level++) {
        const uint32_t span = jb_min(m / 2, jb_max(SHORTEST_SPAN, JB_LANES << (JB_LANE_BITS * level)));
        if (m % (SHORTEST_SPAN << level)) break;
        const int64_t slope = bearable(line, (jb_line_best(line, m) - jb_line_best(line, m - span)) / span);
        uint32_t place = 0;
        if (!fits(slopes, slopes->kept[0], slope, span))
            for (uint32_t at = 1; at < slopes->kept_count; at++)
                if (gap(slopes->kept[at], slope) < gap(slopes->kept[place], slope)) place = at;
        const jb_work price = WASTE_PER_SLOPE * cost * (slopes->kept_count == JB_MAX_SLOPES ? 2 : 1);
        if (wasted && slopes->wasted >= price && !fits(slopes, slopes->kept[place], slope, span)) {
            JB_TRY(build(slopes, slope, &place));
            slopes->wasted = 0;
            *work += cost;
        }
        slopes->last_used[place] = m;
        slopes->chosen[level] = slopes->kept[place];
    }
    return JUMBLED_OK;
}

void jb_slopes_free(jb_slopes *slopes) {
    while (slopes->kept_count) free(slopes->kept[--slopes->kept_count]);
}
