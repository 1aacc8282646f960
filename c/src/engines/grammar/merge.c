/* `grammar`: Theorem 1 of Gagie's "Grammar-Based Construction of Indexes for Binary Jumbled Pattern
 * Matching".
 *
 * The text is b blocks of at most l symbols, d of them distinct. A window lies in one block, or is a suffix
 * of one block, a gap of whole blocks and a prefix of another. So the table is the maximum of the block
 * tables and of each pair's table shifted by its gap. That takes O(d^2 l^2 + b^2 l) time, or O(g^(2/3)
 * n^(4/3)) at the paper's l. Only the distinct blocks are ever expanded.
 *
 * Gaps are taken in strips of rising length. No longer gap reaches a shorter length, so each strip completes
 * its own lengths, and only those and the next 2l are held in memory. Strips are narrow for as long as the
 * pair tables fit their budget, and then wide (rows.h). */
#include "engines/grammar/rows.h"

/* Each strip looks at every block, which favours wide strips; the bounds in gaps.c favour narrow ones. */
#define BLOCK_LENGTHS_PER_STRIP 2U

/* A new slope may not help, so new slopes get at most this part of the work of merging. */
#define MERGING_PER_SLOPE 8U
/* The slope is measured over at least this many strips, which evens out the table's local swings. */
#define STRIPS_PER_SLOPE 8U

typedef struct {
    jb_engine engine;
    jb_task task;
    bool is_prepared;
    bool needs_jump;
    jb_tables tables;
    jb_gaps gaps;

    jb_rows rows;
    uint32_t from; /* the strip, narrow or wide */
    uint32_t width;
    int32_t *best; /* for the lengths from `from` on */
    uint32_t best_count;
    uint32_t next_block;
    size_t next_slot;

    uint32_t slope_from; /* the length and count at which the slope was last set */
    int32_t slope_base;
    jb_work merging_since;

    uint64_t *bands;
} grammar_engine;

/* Keeps what `best` holds. */
static jumbled_status set_width(grammar_engine *self, uint32_t width) {
    const uint32_t count = width + 2 * self->task.plan->blocks.limit + 8;
    int32_t *best = jb_allocate(count, sizeof *best);
    if (best && self->best) memcpy(best, self->best, self->best_count * sizeof *best);
    free(self->best);
    free(self->bands);
    self->best = best;
    self->best_count = count;
    self->width = width;
    self->bands = jb_allocate(width / 64, sizeof *self->bands);
    return best && self->bands ? JUMBLED_OK : JUMBLED_OUT_OF_MEMORY;
}

static jumbled_status prepare(grammar_engine *self) {
    const jb_blocks *blocks = &self->task.plan->blocks;
    JB_TRY(set_width(self, 64 * jb_word_count((uint64_t)BLOCK_LENGTHS_PER_STRIP * blocks->limit)));
    self->is_prepared = true;
    const size_t budget = self->task.is_rehearsal ? 0 : jb_pair_table_budget(self->task.text);
    JB_TRY(jb_tables_create(&self->tables, blocks, self->task.symbol, budget));
    return jb_gaps_create(&self->gaps, blocks, self->task.symbol, self->width);
}

/* Between two strips. */
static jumbled_status widen(grammar_engine *self) {
    const jumbled_text *text = self->task.text;
    const uint32_t strip_count = text->length / jb_wide_strip_count(text) / self->gaps.width + 1;
    self->gaps.only_bounds = true;
    self->tables.entry_budget = UINT32_MAX / 2;
    jb_tables_forget(&self->tables);
    JB_TRY(jb_rows_create(&self->rows, &self->gaps, strip_count));
    return set_width(self, strip_count * self->gaps.width);
}

static void restart(jb_engine *engine) {
    ((grammar_engine *)engine)->needs_jump = true;
}

/* Starts early enough for the shortest gap that reaches the next band. */
static void jump(grammar_engine *self) {
    const uint32_t lead = jb_word_count(2 * (uint64_t)self->gaps.blocks->limit);
    const uint32_t from = 64 * (self->engine.next_band - jb_min(lead, self->engine.next_band));
    jb_gaps_jump(&self->gaps, from);
    jb_rows_begin(&self->rows);
    self->from = from;
    memset(self->best, 0, self->best_count * sizeof *self->best);
    self->next_block = from ? self->gaps.blocks->distinct_count : 0;
    self->next_slot = 0;
    self->slope_from = 0;
    self->needs_jump = false;
}

static jumbled_status merge_blocks(grammar_engine *self, jb_work *work) {
    for (; self->next_block < self->gaps.blocks->distinct_count && *work < JB_QUANTUM; self->next_block++) {
        jb_table table;
        JB_TRY(jb_tables_block(&self->tables, self->next_block, &table, work));
        *work += jb_table_merge(table, 0, self->best);
    }
    return JUMBLED_OK;
}

static jumbled_status merge_pairs(grammar_engine *self, jb_work *work) {
    for (; self->next_slot < self->gaps.found.capacity && *work < JB_QUANTUM; self->next_slot++) {
        jb_gap gap;
        ++*work;
        if (!jb_gaps_read(&self->gaps, self->next_slot, &gap)) continue;
        jb_table table;
        JB_TRY(jb_tables_pair(&self->tables, gap.left, gap.right, &table, work));
        *work += jb_table_merge(table, gap.ones, self->best + gap.offset);
    }
    self->merging_since += *work;
    return JUMBLED_OK;
}

static void follow_slope(grammar_engine *self, uint32_t length, int32_t count, jb_work *work) {
    if (self->slope_from) {
        const jb_work cost = jb_gaps_slope_cost(&self->gaps);
        const uint32_t span = length - self->slope_from;
        if (span < STRIPS_PER_SLOPE * self->gaps.width || self->merging_since < MERGING_PER_SLOPE * cost)
            return;
        jb_gaps_set_slope(&self->gaps, jb_slope((uint32_t)(count - self->slope_base), span));
        *work += cost;
    }
    self->slope_from = length;
    self->slope_base = count;
    self->merging_since = 0;
}

static uint64_t increments_of(const int32_t *best) {
    uint64_t increments = 0;
    for (uint32_t at = 0; at < 64; at += 16) {
        jb_i32x4 falls[4];
        for (size_t part = 0; part < 4; part++)
            falls[part] = jb_i32x4_load(best + at + 4 * part) - jb_i32x4_load(best + at + 4 * part + 1);
        increments |= (uint64_t)jb_i32x16_signs(falls[0], falls[1], falls[2], falls[3]) << at;
    }
    return increments;
}

/* The strip's last band needs the first length of the next strip. A window of that length whose gap is in
 * the next strip is the gap alone, so it is also a whole block or a pair of blocks with a shorter gap. */
static void finish_strip(grammar_engine *self, jb_output *output) {
    const uint32_t width = self->width;
    const uint32_t first_band = self->from / 64;
    const uint32_t stop = jb_min(first_band + width / 64, jb_word_count(self->task.text->length));
    output->bands = self->bands;
    for (uint32_t band = self->engine.next_band; band < stop; band++)
        self->bands[output->count++] = increments_of(self->best + 64 * (size_t)(band - first_band));
    output->work += width / 2;
    if (output->count && !self->rows.lefts && self->from + width <= self->task.text->length)
        follow_slope(self, self->from + width, self->best[width], &output->work);

    memmove(self->best, self->best + width, (self->best_count - width) * sizeof *self->best);
    memset(self->best + self->best_count - width, 0, width * sizeof *self->best);
    self->from += width;
    self->next_slot = 0;
    if (self->rows.lefts)
        jb_rows_begin(&self->rows);
    else
        jb_gaps_next_strip(&self->gaps);
}

static jumbled_status advance(jb_engine *engine, jb_output *output) {
    grammar_engine *self = (grammar_engine *)engine;
    output->by = JUMBLED_ENGINE_GRAMMAR;
    if (!self->task.plan->is_ready) return jb_plan_advance(self->task.plan, &output->work);
    if (!self->is_prepared) JB_TRY(prepare(self));
    if (self->needs_jump) jump(self);
    if (self->next_block < self->gaps.blocks->distinct_count) return merge_blocks(self, &output->work);
    if (self->tables.has_overflowed && !self->rows.lefts && !self->gaps.next_left) JB_TRY(widen(self));
    if (!self->rows.lefts) {
        if (self->gaps.next_left < self->gaps.count) return jb_gaps_search(&self->gaps, &output->work);
        if (self->next_slot < self->gaps.found.capacity) return merge_pairs(self, &output->work);
    } else if (self->rows.next_left < self->gaps.count) {
        return jb_rows_advance(&self->rows, &self->gaps, &self->tables, self->from, self->best,
                               &output->work);
    }
    finish_strip(self, output);
    return JUMBLED_OK;
}

static void close_engine(jb_engine *engine) {
    grammar_engine *self = (grammar_engine *)engine;
    jb_tables_free(&self->tables);
    jb_gaps_free(&self->gaps);
    jb_rows_free(&self->rows);
    free(self->best);
    free(self->bands);
    free(self);
}

jumbled_status jb_grammar_engine_open(const jb_task *task, jb_engine **engine) {
    grammar_engine *self = jb_allocate(1, sizeof *self);
    if (!self) return JUMBLED_OUT_OF_MEMORY;
    self->engine = (jb_engine){.advance = advance, .restart = restart, .close = close_engine};
    self->task = *task;
    *engine = &self->engine;
    return JUMBLED_OK;
}
