/* The table of a series: each piece in turn, first for the maximum and then, negated, for the minimum. The
 * search goes first. If it turns dear, one look for a rhythm decides between pairing and the bounds of a
 * cycle. */
#include "series/engine/band.h"
#include "series/engine/pairing.h"

/* Up to here, trying every window is quicker than setting up. */
#define SHORT_LINE 96U
/* A band of noise costs less than this; any more counts as waste. */
#define FAIR_BAND_COST 1000U
/* The first bands are dear on any line, so a look waits until this much per value is wasted. */
#define WASTE_PER_LOOK 40U
/* A band with no more open lengths than this is scanned. */
#define FEW_OPEN 4U
/* A cycle's best sums take its period squared, which may be this many times the line's length. */
#define CYCLE_COST_PER_VALUE 64U

struct jb_series_build {
    jumbled_side side;
    size_t piece;
    uint32_t values_done; /* in the pieces before, on both sides */
    jb_line line;
    uint32_t next_length; /* 0 between pieces */
    uint32_t winner;
    jb_slopes slopes;
    jb_bounds *cycle;
    jb_pairing pairing;
    jb_work wasted;
    bool has_looked;
};

static void end_piece(jb_series_build *build) {
    jb_slopes_free(&build->slopes);
    jb_pairing_free(&build->pairing);
    free(build->cycle);
    const jb_series_build next = {.side = build->side,
                                  .piece = build->piece + 2,
                                  .values_done = build->values_done + build->line.length};
    memcpy(build, &next, sizeof next);
}

void jb_series_build_free(jb_series_build *build) {
    if (build) end_piece(build);
    free(build);
}

static jumbled_status begin(jumbled_series *series) {
    series->build = jb_allocate(1, sizeof *series->build);
    if (!series->build) return JUMBLED_OUT_OF_MEMORY;
    const size_t rows = (size_t)series->longest + 1;
    series->starts[0] = malloc(2 * rows * sizeof(uint32_t));
    if (!series->starts[0]) return JUMBLED_OUT_OF_MEMORY;
    series->starts[1] = series->starts[0] + rows;
    memset(series->starts[0], 0xff, 2 * rows * sizeof(uint32_t));
    return JUMBLED_OK;
}

static jumbled_status begin_piece(jumbled_series *series, jb_work *work) {
    jb_series_build *build = series->build;
    const uint32_t *piece = series->pieces.items + build->piece;
    build->line = (jb_line){series->sums + piece[0], piece[1] - piece[0], piece[0],
                            series->grain,           series->is_exact,    series->starts[build->side]};
    build->next_length = 1;
    *work += 2 * (jb_work)build->line.length;
    return build->line.length > SHORT_LINE ? jb_slopes_create(&build->slopes, &build->line) : JUMBLED_OK;
}

static jumbled_status look(jb_series_build *build) {
    const jb_line *line = &build->line;
    const jb_rhythm rhythm = jb_find_rhythm(line);
    const uint64_t squared = (uint64_t)rhythm.period * rhythm.period;
    build->has_looked = true;
    if (squared > (uint64_t)CYCLE_COST_PER_VALUE * line->length) return JUMBLED_OK;
    if (rhythm.is_steady && squared <= line->length)
        JB_TRY(jb_pairing_create(&build->pairing, line, &rhythm));
    if (rhythm.period == 1) return JUMBLED_OK;
    build->cycle = jb_bounds_allocate(line->length, rhythm.period);
    if (!build->cycle) return JUMBLED_OUT_OF_MEMORY;
    jb_bounds_fill_cycle(build->cycle, line);
    return JUMBLED_OK;
}

static jumbled_status take_band(jb_series_build *build, jb_work *work) {
    const jb_line *line = &build->line;
    const uint32_t first = build->next_length;
    const uint32_t count = jb_min(JB_LANES, line->length + 1 - first);
    const uint64_t *settled = build->pairing.settled;
    uint64_t open = (settled ? ~jb_bits_read(settled, first) : UINT64_MAX) & jb_low_bits(count);
    build->next_length += count;
    if (line->length <= SHORT_LINE || (settled && jb_popcount(open) <= FEW_OPEN)) {
        for (; open; open &= open - 1) *work += jb_scan_length(line, first + jb_lowest_bit(open));
        ++*work;
        return JUMBLED_OK;
    }
    const jb_work cost = jb_search_band(&build->slopes, build->cycle, first, &build->winner);
    const jb_work wasted = cost > FAIR_BAND_COST ? cost - FAIR_BAND_COST : 0;
    *work += cost;
    build->wasted += wasted;
    if (!build->has_looked && build->wasted > (jb_work)WASTE_PER_LOOK * line->length + JB_QUANTUM)
        JB_TRY(look(build));
    return jb_slopes_follow(&build->slopes, first + count - 1, wasted, work);
}

static void end_side(jumbled_series *series) {
    for (uint32_t at = 0; at <= series->length; at++) series->sums[at] = -series->sums[at];
    series->has_table = series->build->side == JUMBLED_SIDE_MIN;
    series->build->side = JUMBLED_SIDE_MIN;
    series->build->piece = 0;
}

jumbled_status jumbled_series_step(jumbled_series *series, uint32_t effort, double *progress) {
    if (!series->build) JB_TRY(begin(series));
    jb_series_build *build = series->build;
    for (jb_work work = 0; !series->has_table && work <= (jb_work)effort * JB_WORK_PER_EFFORT;) {
        if (build->piece == series->pieces.count)
            end_side(series);
        else if (!build->next_length)
            JB_TRY(begin_piece(series, &work));
        else if (build->pairing.reach)
            JB_TRY(jb_pairing_advance(&build->pairing, &work));
        else if (build->next_length <= build->line.length)
            JB_TRY(take_band(build, &work));
        else
            end_piece(build);
    }
    const uint32_t paired = build->pairing.settled ? build->line.length - build->pairing.reach : 0;
    const double within = jb_max(paired, build->next_length);
    *progress = series->has_table ? 1 : (build->values_done + within) / (2.0 * series->length + 2);
    return JUMBLED_OK;
}
