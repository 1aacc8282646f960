#include "engines/engine.h"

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
