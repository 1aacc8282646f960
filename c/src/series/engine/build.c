/* The table of a series: each piece in turn, first for the maximum and then, negated, for the minimum. */
#include "series/engine/build.h"

#include "series/engine/piece.h"

struct jb_series_build {
    jumbled_side side;
    bool is_shared;
    bool is_cleared[2]; /* by side */
    size_t piece;
    uint32_t values_done; /* in the pieces before */
    double progress;
    uint64_t *finished;
    jb_piece_build current; /* its line is empty between pieces */
};

static void free_build(jb_series_build *build) {
    if (!build) return;
    jb_piece_build_free(&build->current);
    free(build->finished);
    free(build);
}

void jumbled_series_limit_table(jumbled_series *series, uint32_t max_length) {
    if (!series->starts[0]) series->table_limit = max_length;
}

static uint32_t table_length(const jumbled_series *series) {
    return jb_min(series->longest, series->table_limit);
}

/* Cleared on first use, so that a thread touches only the pages of its own side. */
static uint32_t *side_starts(const jumbled_series *series, jumbled_side side) {
    if (!series->build->is_cleared[side])
        memset(series->starts[side], 0xff, (table_length(series) + (size_t)1) * sizeof(uint32_t));
    series->build->is_cleared[side] = true;
    return series->starts[side];
}

/* It may be called again after a failure. */
static jumbled_status prepare(jumbled_series *series) {
    if (!series->build) series->build = jb_allocate(1, sizeof *series->build);
    series->free_build = free_build;
    jb_series_build *build = series->build;
    if (build && !build->finished) build->finished = jb_bits_allocate(series->length + 64);
    if (!build || !build->finished) return JUMBLED_OUT_OF_MEMORY;
    if (series->starts[0]) return JUMBLED_OK;
    const size_t rows = (size_t)table_length(series) + 1;
    series->starts[0] = malloc(2 * rows * sizeof(uint32_t));
    if (!series->starts[0]) return JUMBLED_OUT_OF_MEMORY;
    series->starts[1] = series->starts[0] + rows;
    return JUMBLED_OK;
}

static void begin_piece(const jumbled_series *series) {
    jb_series_build *build = series->build;
    const uint32_t *piece = series->pieces.items + build->piece;
    build->current.line = (jb_line){.sums = series->sums + piece[0],
                                    .length = piece[1] - piece[0],
                                    .longest = jb_min(piece[1] - piece[0], series->table_limit),
                                    .offset = piece[0],
                                    .quantum = series->quantum,
                                    .is_exact = series->is_exact,
                                    .starts = side_starts(series, build->side)};
    build->current.finished = build->finished;
    if (build->side == JUMBLED_SIDE_MAX && !build->is_shared)
        build->current.opposite = side_starts(series, JUMBLED_SIDE_MIN);
}

static void end_piece(jb_series_build *build) {
    build->piece += 2;
    build->values_done += build->current.line.length;
    jb_piece_build_free(&build->current);
    memset(&build->current, 0, sizeof build->current);
}

static void turn_to(const jumbled_series *series, jumbled_side side) {
    jb_series_build *build = series->build;
    if (build->side == side) return;
    for (uint32_t at = 0; at <= series->length; at++) series->sums[at] = -series->sums[at];
    build->side = side;
    build->piece = 0;
    build->values_done = 0;
    build->progress = 0;
}

jumbled_status jb_series_step_side(jumbled_series *series, jumbled_side side, uint32_t effort,
                                   double *progress) {
    JB_TRY(prepare(series));
    jb_series_build *build = series->build;
    jb_piece_build *current = &build->current;
    turn_to(series, side);
    for (jb_work work = 0;
         build->piece < series->pieces.count && work <= (jb_work)effort * JB_WORK_PER_EFFORT;) {
        if (!current->line.length) begin_piece(series);
        JB_TRY(jb_piece_build_advance(current, &work));
        if (jb_piece_build_is_done(current)) end_piece(build);
    }
    const double share = (double)jb_piece_build_progress(current) / jb_max(current->line.longest, 1);
    const double done = (build->values_done + share * current->line.length) / (series->length + 1.0);
    if (done > build->progress) build->progress = done;
    *progress = build->piece < series->pieces.count ? build->progress : 1;
    return JUMBLED_OK;
}

void jb_series_finish(jumbled_series *series, bool is_complete) {
    if (series->build) turn_to(series, JUMBLED_SIDE_MAX);
    free_build(series->build);
    series->build = NULL;
    series->tabled = is_complete ? table_length(series) : 0;
    if (is_complete) return;
    free(series->starts[0]);
    series->starts[0] = NULL;
}

jumbled_status jumbled_series_step(jumbled_series *series, uint32_t effort, double *progress) {
    *progress = 1;
    if (series->tabled == table_length(series)) return JUMBLED_OK;
    const jb_series_build *build = series->build;
    const bool has_max = build && (build->side == JUMBLED_SIDE_MIN || build->piece == series->pieces.count);
    double own;
    JB_TRY(jb_series_step_side(series, has_max ? JUMBLED_SIDE_MIN : JUMBLED_SIDE_MAX, effort, &own));
    *progress = (has_max + own) / 2;
    if (own == 1 && has_max) jb_series_finish(series, true);
    return JUMBLED_OK;
}

jumbled_status jb_series_lay_open(jumbled_series *series, jb_series_layout *layout) {
    JB_TRY(prepare(series));
    jb_series_build *build = series->build;
    build->is_shared = true;
    jb_piece_build_leave_opposite(&build->current);
    *layout = (jb_series_layout){.sums = series->sums,
                                 .pieces = series->pieces.items,
                                 .min_starts = series->starts[JUMBLED_SIDE_MIN],
                                 .sum_count = series->length + 1,
                                 .piece_count = (uint32_t)series->pieces.count,
                                 .row_count = table_length(series) + 1,
                                 .is_exact = series->is_exact,
                                 .quantum = series->quantum};
    return JUMBLED_OK;
}

static jumbled_status shape(jumbled_series *replica, jb_series_layout *layout) {
    replica->longest = replica->table_limit = layout->row_count - 1;
    replica->is_exact = layout->is_exact;
    replica->quantum = layout->quantum;
    while (replica->pieces.count < layout->piece_count) JB_TRY(jb_list_push(&replica->pieces, 0));
    return jb_series_lay_open(replica, layout);
}

jumbled_status jb_series_create_replica(jb_series_layout *layout, jumbled_series **replica) {
    JB_TRY(jb_series_allocate(layout->sum_count - 1, replica, NULL));
    return jb_series_keep_if(shape(*replica, layout), replica);
}
