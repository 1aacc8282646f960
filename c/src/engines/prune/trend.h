/* Chooses, for each level of the search, a pyramid whose slope follows the table's.
 *
 * The first pyramid has the text's density as its slope, and is all that an even text needs. Where regions
 * differ in density the table's slope wanders, and differently at each scale, so each level watches it over
 * about its own block length. A new pyramid is built only once the search has wasted more than it costs. */
#ifndef JB_TREND_H
#define JB_TREND_H

#include "engines/prune/pyramid.h"

#define JB_MAX_PYRAMIDS 12U

/* A band of random text costs less than this; any more counts as waste. */
#define JB_FAIR_BAND_COST 900U

typedef struct {
    uint32_t since_band; /* the slope is measured from here */
    uint32_t since_base;
    int64_t slope;
    bool is_measured;
    const jb_pyramid *pyramid;
} jb_scale;

typedef struct {
    const jb_counted *text;
    jb_pyramid *pyramids[JB_MAX_PYRAMIDS];
    uint32_t last_used[JB_MAX_PYRAMIDS];
    uint32_t pyramid_count;
    uint32_t level_count;
    jb_scale scales[JB_MAX_LEVELS];
    jb_work wasted;
} jb_trend;

jumbled_status jb_trend_create(jb_trend *trend, const jb_counted *text, uint32_t length);

void jb_trend_restart(jb_trend *trend, uint32_t band, uint32_t base);

/* Call before each band but the first, with what the last one cost. Adds its own work to *work. */
jumbled_status jb_trend_follow(jb_trend *trend, uint32_t band, uint32_t base, jb_work last_cost,
                               jb_work *work);

void jb_trend_free(jb_trend *trend);

#endif
