/* `runs`: O(n + r^2) for r runs, from the run lengths alone.
 *
 * Let reach(z) be the most ones in a window with at most z zeros. Some such window goes from the start of a
 * run of ones to the end of one, so trying all pairs of runs finds it (Badkobeh, Fici, Kroon and Liptak,
 * 2013; Cunha et al., CPM 2017). The increments are then reach(0) ones, a zero, reach(1) - reach(0) ones, a
 * zero, and so on. Values of z are taken a strip at a time, so memory follows r and not n. First runs are
 * taken in groups, and a group that cannot beat the strips before is skipped. */
#include "engines/engine.h"
#include "text/pages.h"

/* Larger groups cost less to skip, and are skipped less often. */
#define GROUP_RUNS 16U
/* A strip has a fixed cost per group, so its width follows their number. */
#define STRIP_PER_GROUP 4U
#define MIN_STRIP 4096U
#define OUTPUT_BANDS 512U
#define WORK_PER_PAIR 1U
#define SYMBOLS_PER_WORK 2U

typedef struct {
    jb_engine engine;
    uint32_t length;
    jb_list zeros; /* before each run of ones */
    jb_list ones;  /* before each run of ones, and in all */

    uint32_t group_count;
    uint32_t *next_last; /* per group, and one more: the first run that its first run has not reached */
    uint32_t *reach;     /* per z in the strip, from the windows with exactly z zeros */
    uint32_t strip_from;
    uint32_t strip_width;
    uint32_t groups_left; /* in this strip */

    uint32_t zeros_out; /* what the increments written so far add up to */
    uint32_t ones_out;
    uint64_t bands[OUTPUT_BANDS];
    uint32_t filled; /* bits of `bands` */
} runs_engine;

jb_work jb_runs_cost(uint32_t length, uint32_t run_count) {
    const jb_work runs_of_ones = run_count / 2 + 1;
    return runs_of_ones * runs_of_ones / 2 * WORK_PER_PAIR + length / SYMBOLS_PER_WORK;
}

static uint32_t best_at(const runs_engine *self, uint32_t m) {
    const uint32_t *zeros = self->zeros.items;
    const uint32_t *ones = self->ones.items;
    uint32_t best = 0;
    for (uint32_t first = 0, last = 0; first < self->zeros.count; first++) {
        const uint32_t end = zeros[first] + ones[first] + m;
        while (last + 1 < self->zeros.count && zeros[last + 1] + ones[last + 1] <= end) last++;
        best = jb_max(best, jb_min(ones[last + 1], end - zeros[last]) - ones[first]);
    }
    return best;
}

/* The first run, from `last` on, that is at least `gap` zeros after run `first`; or the number of runs. */
static uint32_t last_with(const runs_engine *self, uint32_t first, uint32_t gap, uint32_t last) {
    const uint32_t count = (uint32_t)self->zeros.count;
    if (first >= count) return count;
    const uint64_t wanted = (uint64_t)self->zeros.items[first] + gap;
    while (last < count && self->zeros.items[last] < wanted) last++;
    return last;
}

static void begin_strip(runs_engine *self) {
    memset(self->reach, 0, self->strip_width * sizeof *self->reach);
    self->strip_from = self->zeros_out;
    self->groups_left = self->group_count;
}

/* Windows with fewer zeros than the first strip's are no better than best(m), so they are passed over. */
static void restart(jb_engine *engine) {
    runs_engine *self = (runs_engine *)engine;
    const uint32_t m = 64 * engine->next_band;
    self->ones_out = best_at(self, m);
    self->zeros_out = m - self->ones_out;
    self->filled = 0;
    for (uint32_t group = 0, last = 0; group <= self->group_count; group++)
        self->next_last[group] = last = last_with(self, group * GROUP_RUNS, self->zeros_out, last);
    begin_strip(self);
}

/* `last` is the first run that the group's first run reaches in this strip. */
static jb_work try_group(runs_engine *self, uint32_t group, uint32_t last) {
    const uint32_t *zeros = self->zeros.items;
    const uint32_t *ones_after = self->ones.items + 1;
    const uint32_t count = (uint32_t)self->zeros.count;
    const uint32_t width = self->strip_width;
    uint32_t *reach = self->reach;
    jb_work pairs = 0;
    for (uint32_t first = group * GROUP_RUNS; first < jb_min(count, (group + 1) * GROUP_RUNS); first++) {
        const uint32_t origin = zeros[first] + self->strip_from;
        const uint32_t ones_before = self->ones.items[first];
        uint32_t at = last = last_with(self, first, self->strip_from, last);
        for (; at < count && zeros[at] - origin < width; at++)
            reach[zeros[at] - origin] = jb_max(reach[zeros[at] - origin], ones_after[at] - ones_before);
        pairs += at - last + 2;
    }
    return pairs * WORK_PER_PAIR;
}

/* From the last group to the first, since a group's windows end no later than the next group's first does. */
static jb_work try_groups(runs_engine *self) {
    const uint32_t *ones = self->ones.items;
    jb_work work = 0;
    while (self->groups_left && work < JB_QUANTUM) {
        const uint32_t group = --self->groups_left;
        const uint32_t first = group * GROUP_RUNS;
        const uint32_t last = self->next_last[group];
        self->next_last[group] = last_with(self, first, self->strip_from + self->strip_width, last);
        work += (jb_work)(self->next_last[group] - last + 2) * WORK_PER_PAIR;
        if (ones[self->next_last[group + 1]] - ones[first] > self->ones_out)
            work += try_group(self, group, last);
    }
    return work;
}

/* Marks the zeros among the increments, until the output or the strip ends. */
static void mark_zeros(runs_engine *self, uint32_t wanted) {
    if (!self->filled) memset(self->bands, 0, sizeof self->bands);
    const uint32_t *reach = self->reach;
    const uint32_t width = self->strip_width;
    uint32_t z = self->zeros_out - self->strip_from;
    uint32_t ones = self->ones_out;
    const uint32_t origin = z + ones - self->filled;
    for (; z < width; z++) {
        ones = jb_max(ones, reach[z]);
        const uint32_t position = z + ones - origin;
        if (position >= wanted) break;
        self->bands[position / 64] |= (uint64_t)1 << position % 64;
    }
    self->filled = jb_min(wanted, z + ones - origin);
    self->zeros_out = self->strip_from + z;
    self->ones_out = self->filled + origin - z;
    if (z == width) begin_strip(self);
}

static jumbled_status advance(jb_engine *engine, jb_output *output) {
    runs_engine *self = (runs_engine *)engine;
    output->by = JUMBLED_ENGINE_RUNS;
    output->work = try_groups(self);
    if (self->groups_left) return JUMBLED_OK;
    const uint32_t band_count = jb_min(OUTPUT_BANDS, jb_word_count(self->length) - engine->next_band);
    const uint32_t filled_before = self->filled;
    mark_zeros(self, 64 * band_count);
    output->work += (self->filled - filled_before) / SYMBOLS_PER_WORK + 1;
    if (self->filled < 64 * band_count) return JUMBLED_OK;
    self->filled = 0;
    jb_bits_flip(self->bands, 64 * band_count);
    output->bands = self->bands;
    output->count = band_count;
    return JUMBLED_OK;
}

static void close_engine(jb_engine *engine) {
    runs_engine *self = (runs_engine *)engine;
    jb_list_free(&self->zeros);
    jb_list_free(&self->ones);
    free(self->next_last);
    free(self->reach);
    free(self);
}

static jumbled_status read_runs(runs_engine *self, jb_run_reader *reader, bool wanted) {
    uint32_t zeros = 0;
    uint32_t ones = 0;
    for (bool symbol = true; reader->left; symbol = !symbol) {
        const uint32_t run = jb_run_reader_next(reader, symbol);
        if (symbol == wanted && run) {
            JB_TRY(jb_list_push(&self->zeros, zeros));
            JB_TRY(jb_list_push(&self->ones, ones));
        }
        *(symbol == wanted ? &ones : &zeros) += run;
    }
    return jb_list_push(&self->ones, ones);
}

jumbled_status jb_runs_open(const jb_task *task, jb_engine **engine) {
    runs_engine *self = jb_allocate(1, sizeof *self);
    if (!self) return JUMBLED_OUT_OF_MEMORY;
    self->engine = (jb_engine){.advance = advance, .restart = restart, .close = close_engine};
    *engine = &self->engine;
    self->length = task->text->length;

    jb_run_reader reader;
    jumbled_status status = jb_run_reader_open(&reader, task->text);
    if (status == JUMBLED_OK) status = read_runs(self, &reader, task->symbol);
    jb_run_reader_close(&reader);
    JB_TRY(status);

    self->group_count = ((uint32_t)self->zeros.count + GROUP_RUNS - 1) / GROUP_RUNS;
    self->strip_width = jb_max(jb_min(MIN_STRIP, self->length + 64), STRIP_PER_GROUP * self->group_count);
    self->next_last = jb_allocate(self->group_count + 1, sizeof *self->next_last);
    self->reach = jb_allocate(self->strip_width, sizeof *self->reach);
    return self->next_last && self->reach ? JUMBLED_OK : JUMBLED_OUT_OF_MEMORY;
}
