/* Runs an engine over one side and turns its output into the table's bands. */
#ifndef JB_SWEEP_H
#define JB_SWEEP_H

#include "engines/grammar/plan.h"

struct jumbled_sweep {
    const jumbled_text *text;
    jumbled_options options;
    jb_plan plan;
    bool is_rehearsal;
    jb_engine *engine;
    jumbled_side side;

    uint32_t first; /* the aim */
    uint32_t count;
    uint32_t written;
    uint64_t *bands;

    jb_output surplus; /* the engine's output that no aim has taken yet */
    uint32_t surplus_first;

    uint32_t early_bands[JUMBLED_ENGINE_QUADRATIC + 1]; /* by engine */
};

/* Works until the aim is met or *work reaches `limit`, but always makes some progress. */
jumbled_status jb_sweep_run(jumbled_sweep *sweep, jb_work limit, jb_work *work);

#endif
