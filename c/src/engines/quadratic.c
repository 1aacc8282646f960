/* `quadratic`: every word of starts against every band, n^2 / 8192 tiles a side.
 *
 * This is the table of Cicalese, Fici and Liptak (2009), 64 lengths at a time. It has no set-up, which makes
 * it the choice for short texts. */
#include "engines/engine.h"
#include "engines/tile.h"

/* About one quantum. */
#define TILES_PER_ADVANCE 4096U

typedef struct {
    jb_engine engine;
    jb_counted text;
    jb_tiler tiler;
    jb_band band;
    uint32_t next_word;
    uint64_t finished;
} quadratic_engine;

static void restart(jb_engine *engine) {
    quadratic_engine *self = (quadratic_engine *)engine;
    uint32_t word = 0;
    jb_work work = 0;
    self->band =
        jb_band_begin(engine->next_band, jb_counted_best(&self->text, 64 * engine->next_band, &word, &work));
    self->next_word = 0;
}

static jumbled_status advance(jb_engine *engine, jb_output *output) {
    quadratic_engine *self = (quadratic_engine *)engine;
    const uint32_t start_words = self->text.word_count - self->band.number;
    const uint32_t stop = jb_min(start_words, self->next_word + TILES_PER_ADVANCE);
    output->by = JUMBLED_ENGINE_QUADRATIC;
    output->work = jb_tiler_apply_all(&self->tiler, &self->band, self->next_word, stop);
    self->next_word = stop;
    if (stop < start_words) return JUMBLED_OK;
    self->finished = jb_band_finish(&self->band);
    self->next_word = 0;
    output->bands = &self->finished;
    output->count = 1;
    return JUMBLED_OK;
}

static void close_engine(jb_engine *engine) {
    quadratic_engine *self = (quadratic_engine *)engine;
    jb_tiler_free(&self->tiler);
    jb_counted_free(&self->text);
    free(self);
}

jumbled_status jb_quadratic_open(const jb_task *task, jb_engine **engine) {
    quadratic_engine *self = jb_allocate(1, sizeof *self);
    if (!self) return JUMBLED_OUT_OF_MEMORY;
    self->engine = (jb_engine){.advance = advance, .restart = restart, .close = close_engine};
    *engine = &self->engine;
    JB_TRY(jb_counted_from_text(&self->text, task->text, task->symbol));
    return jb_tiler_create(&self->tiler, &self->text, &self->text);
}
