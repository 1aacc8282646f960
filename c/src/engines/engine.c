#include "engines/engine.h"

jumbled_status jb_engine_open(jumbled_engine kind, const jb_task *task, jb_engine **engine) {
    *engine = NULL;
    switch (kind) {
    case JUMBLED_ENGINE_AUTO:
        return jb_auto_open(task, engine);
    case JUMBLED_ENGINE_GRAMMAR:
        return jb_grammar_engine_open(task, engine);
    case JUMBLED_ENGINE_PRUNE:
        return jb_prune_open(task, engine);
    case JUMBLED_ENGINE_RUNS:
        return jb_runs_open(task, engine);
    case JUMBLED_ENGINE_QUADRATIC:
        return jb_quadratic_open(task, engine);
    }
    return JUMBLED_BAD_ARGUMENT;
}

jumbled_status jb_engine_advance(jb_engine *engine, uint32_t band, jb_output *output) {
    if (!engine->has_started || engine->next_band != band) {
        engine->has_started = true;
        engine->next_band = band;
        engine->restart(engine);
    }
    *output = (jb_output){0};
    JB_TRY(engine->advance(engine, output));
    engine->next_band += output->count;
    return JUMBLED_OK;
}

void jb_engine_close(jb_engine *engine) {
    if (engine) engine->close(engine);
}
