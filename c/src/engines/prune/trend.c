#include "engines/prune/trend.h"

/* Fewer bands than this say little about a slope. */
#define MIN_SPAN 4U
/* While the first pyramid does well, a closer watch would only cost time. */
#define CALM_SPAN 16U

/* A new pyramid may not help, so pyramids get at most this part of the wasted work. */
#define WASTE_PER_PYRAMID 4U

/* A pyramid takes 0.13 bytes per symbol, so texts of more words than this get fewer. */
#define LARGE_TEXT_WORDS (1U << 19)
#define LARGE_TEXT_PYRAMIDS 5U

static uint32_t span_of(uint32_t level) {
    return jb_max(MIN_SPAN, 1U << (JB_FANOUT_BITS * level));
}

static int64_t slope_gap(const jb_pyramid *pyramid, int64_t slope) {
    return jb_max64(pyramid->walk.slope - slope, slope - pyramid->walk.slope);
}

/* Is the difference in ones over the span within rounding and one standard deviation? */
static bool fits(const jb_pyramid *pyramid, int64_t slope, uint32_t span) {
    const double density = (double)slope / (double)JB_UNIT;
    const double excess = (double)slope_gap(pyramid, slope) / (double)JB_UNIT * 64 * span - 2;
    return excess <= 0 || excess * excess <= 64.0 * span * density * (1 - density);
}

static uint32_t nearest(const jb_trend *trend, int64_t slope, uint32_t span) {
    uint32_t best = 0;
    if (trend->pyramid_count == 1 || fits(trend->pyramids[0], slope, span)) return 0;
    for (uint32_t at = 1; at < trend->pyramid_count; at++)
        if (slope_gap(trend->pyramids[at], slope) < slope_gap(trend->pyramids[best], slope)) best = at;
    return best;
}

/* Takes a free place, or that of the pyramid which has gone unused longest. The first always stays. */
static jumbled_status build(jb_trend *trend, int64_t slope, uint32_t *place) {
    const uint32_t limit = trend->text->word_count > LARGE_TEXT_WORDS ? LARGE_TEXT_PYRAMIDS : JB_MAX_PYRAMIDS;
    *place = trend->pyramid_count;
    if (*place < limit) {
        trend->pyramids[*place] = jb_pyramid_allocate(trend->text->word_count, trend->text->pager != NULL);
        if (!trend->pyramids[*place]) return JUMBLED_OUT_OF_MEMORY;
        trend->pyramid_count++;
    } else {
        *place = 1;
        for (uint32_t at = 2; at < limit; at++)
            if (trend->last_used[at] < trend->last_used[*place]) *place = at;
    }
    jb_pyramid_fill(trend->pyramids[*place], trend->text, slope);
    return JUMBLED_OK;
}

jumbled_status jb_trend_create(jb_trend *trend, const jb_counted *text, uint32_t length) {
    *trend = (jb_trend){.text = text, .level_count = jb_pyramid_levels(text->word_count)};
    uint32_t place;
    return build(trend, jb_slope(jb_counted_before(text, text->word_count), length), &place);
}

void jb_trend_restart(jb_trend *trend, uint32_t band, uint32_t base) {
    for (uint32_t level = 0; level < trend->level_count; level++)
        trend->scales[level] =
            (jb_scale){.since_band = band, .since_base = base, .pyramid = trend->pyramids[0]};
}

jumbled_status jb_trend_follow(jb_trend *trend, uint32_t band, uint32_t base, jb_work last_cost,
                               jb_work *work) {
    if (last_cost > JB_FAIR_BAND_COST) trend->wasted += last_cost - JB_FAIR_BAND_COST;
    const bool is_calm = trend->pyramid_count == 1 && last_cost <= JB_FAIR_BAND_COST;
    if (band - trend->scales[0].since_band < (is_calm ? CALM_SPAN : MIN_SPAN)) return JUMBLED_OK;
    const jb_work cost = jb_pyramid_cost(trend->text->word_count);
    uint32_t span = MIN_SPAN;
    for (uint32_t level = 0; level < trend->level_count; level++) {
        jb_scale *scale = &trend->scales[level];
        if (band - scale->since_band >= span_of(level)) {
            scale->slope = jb_slope(base - scale->since_base, 64 * (band - scale->since_band));
            scale->since_band = band;
            scale->since_base = base;
            scale->is_measured = true;
        }
        /* Until a level has a measurement of its own, the widest one below is the best there is. */
        if (scale->is_measured)
            span = span_of(level);
        else
            scale->slope = trend->scales[level - 1].slope;

        uint32_t place = nearest(trend, scale->slope, span);
        /* Once all places are taken, a new pyramid only pushes out one that may be wanted again. */
        const jb_work price = WASTE_PER_PYRAMID * cost * (trend->pyramid_count == JB_MAX_PYRAMIDS ? 16 : 1);
        if (trend->wasted >= price && last_cost > JB_FAIR_BAND_COST &&
            !fits(trend->pyramids[place], scale->slope, span)) {
            JB_TRY(build(trend, scale->slope, &place));
            trend->wasted = 0;
            *work += cost;
        }
        trend->last_used[place] = band;
        scale->pyramid = trend->pyramids[place];
    }
    return JUMBLED_OK;
}

void jb_trend_free(jb_trend *trend) {
    for (uint32_t at = 0; at < trend->pyramid_count; at++) free(trend->pyramids[at]);
    trend->pyramid_count = 0;
}
