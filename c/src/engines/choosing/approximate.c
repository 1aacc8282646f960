/* The approximate index: an upper bound on best(m) within t * m, in O(n log(n) / t) time on any text.
 *
 * best is counted exactly at sample lengths that grow geometrically. It rises by 0 or 1 per length, so
 * between two samples it is at most what rising first and then staying flat gives. After a sample s the next
 * is 2 * floor(t * s) + 1 further on, and the error is at most half of that step. Where samples would be too
 * close together to pay, an exact engine does the work. */
#include "engines/choosing/approximate.h"

#include "engines/choosing/auto.h"
#include "engines/counted.h"

/* Below a step of twice this, a band of tiles costs no more than the scans that it replaces. */
#define LEAST_ERROR 16.0
/* For fewer than this part of the lengths, not even the worst case of `prune` pays for trying the others. */
#define AUTO_FROM_DIVISOR 16U
#define OUTPUT_BANDS 256U

typedef struct {
    jb_engine engine;
    jb_engine *exact;
    uint32_t exact_bands;
    uint32_t length;
    double tolerance;
    bool is_ring;
    jb_counted text;
    uint32_t winner;

    uint32_t sample;   /* the increments up to this length are known... */
    uint32_t rise_end; /* ...and since the sample before, they are ones up to this length */
    uint32_t best;     /* at `sample` */
    uint32_t position; /* the next increment to write */
    uint64_t bands[OUTPUT_BANDS];
} approximate_engine;

static uint32_t sample_after(const approximate_engine *self, uint32_t sample) {
    double scale = sample;
    /* On a ring, length n - m also answers for m, and so must be as close as m is. */
    const double rest = (self->length - jb_min(self->length, sample + 1)) / (1 + 2 * self->tolerance);
    if (self->is_ring && rest < scale) scale = rest;
    const uint64_t error = (uint64_t)(self->tolerance * scale);
    return (uint32_t)jb_min64(self->length, (int64_t)(sample + 2 * error + 1));
}

/* The samples are the same wherever a sweep starts, so that threads agree. */
static void restart(jb_engine *engine) {
    approximate_engine *self = (approximate_engine *)engine;
    self->position = 64 * jb_max(engine->next_band, self->exact_bands);
    self->sample = 64 * self->exact_bands;
    if (self->position >= self->length) return;
    while (sample_after(self, self->sample) <= self->position)
        self->sample = sample_after(self, self->sample);
    jb_work work = 0;
    self->best = jb_counted_best(&self->text, self->sample, &self->winner, &work);
}

static void take_sample(approximate_engine *self, jb_work *work) {
    const uint32_t sample = sample_after(self, self->sample);
    const uint32_t best = jb_counted_best(&self->text, sample, &self->winner, work);
    self->rise_end = self->sample + (best - self->best);
    self->sample = sample;
    self->best = best;
}

static jumbled_status advance(jb_engine *engine, jb_output *output) {
    approximate_engine *self = (approximate_engine *)engine;
    if (engine->next_band < self->exact_bands) {
        JB_TRY(jb_engine_advance(self->exact, engine->next_band, output));
        output->count = jb_min(output->count, self->exact_bands - engine->next_band);
        return JUMBLED_OK;
    }
    const uint32_t from = 64 * engine->next_band;
    const uint32_t to = jb_min(self->length, from + 64 * OUTPUT_BANDS);
    if (self->position == from) memset(self->bands, 0, sizeof self->bands);
    if (self->position >= self->sample) take_sample(self, &output->work);
    if (self->position < self->rise_end)
        jb_bits_set(self->bands, self->position - from, jb_min(to, self->rise_end) - self->position);
    self->position = jb_min(to, self->sample);
    if (self->position < to) return JUMBLED_OK;
    output->bands = self->bands;
    output->count = jb_word_count(to - from);
    output->work += output->count;
    return JUMBLED_OK;
}

static void close_engine(jb_engine *engine) {
    approximate_engine *self = (approximate_engine *)engine;
    jb_engine_close(self->exact);
    jb_counted_free(&self->text);
    free(self);
}

jumbled_status jb_approximate_open(const jumbled_options *options, const jb_task *task, jb_engine **engine) {
    jumbled_engine kind = options->engine;
    const double tolerance = options->tolerance;
    const uint32_t length = task->text->length;
    if (tolerance * length <= LEAST_ERROR) return jb_engine_open(kind, task, engine);
    approximate_engine *self = jb_allocate(1, sizeof *self);
    if (!self) return JUMBLED_OUT_OF_MEMORY;
    self->engine = (jb_engine){.advance = advance, .restart = restart, .close = close_engine};
    *engine = &self->engine;
    self->length = length;
    self->tolerance = tolerance;
    self->is_ring = options->circular;
    self->exact_bands = jb_word_count((uint32_t)(LEAST_ERROR / tolerance));
    if (kind == JUMBLED_ENGINE_AUTO && 64 * self->exact_bands < length / AUTO_FROM_DIVISOR)
        kind = JUMBLED_ENGINE_PRUNE;
    JB_TRY(jb_engine_open(kind, task, &self->exact));
    return jb_counted_from_text(&self->text, task->text, task->symbol);
}
