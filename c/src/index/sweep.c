#include "index/sweep.h"

#include "engines/choosing/approximate.h"
#include "index/index.h"

/* A build on several threads gives the start of the maximum side to one sweep. Naming the engine after that
 * part alone keeps the name, and so the saved bytes, the same for any number of threads. */
#define EARLY_DIVISOR 8U

jumbled_status jumbled_sweep_create(const jumbled_text *text, const jumbled_options *options,
                                    jumbled_sweep **sweep) {
    *sweep = NULL;
    if (options &&
        ((uint32_t)options->engine > JUMBLED_ENGINE_QUADRATIC ||
         (uint32_t)options->listing > JUMBLED_LISTING_NONE ||
         (uint32_t)options->layout > JUMBLED_LAYOUT_CORNERS || !jb_is_tolerance(options->tolerance)))
        return JUMBLED_BAD_ARGUMENT;
    jumbled_sweep *self = *sweep = jb_allocate(1, sizeof *self);
    if (!self) return JUMBLED_OUT_OF_MEMORY;
    self->text = text;
    self->plan.text = text;
    if (options) self->options = *options;
    return JUMBLED_OK;
}

jumbled_status jumbled_sweep_aim(jumbled_sweep *sweep, jumbled_side side, uint32_t first, uint32_t count,
                                 uint64_t *bands) {
    if ((uint32_t)side > JUMBLED_SIDE_MIN || (uint64_t)first + count > jb_word_count(sweep->text->length))
        return JUMBLED_BAD_ARGUMENT;
    if (side != sweep->side) {
        jb_engine_close(sweep->engine);
        sweep->engine = NULL;
    }
    if (side != sweep->side || first != sweep->surplus_first) sweep->surplus.count = 0;
    sweep->side = side;
    sweep->first = first;
    sweep->surplus_first = first;
    sweep->count = count;
    sweep->written = 0;
    sweep->bands = bands;
    return JUMBLED_OK;
}

/* The fewest ones are what the most zeros leave, so the minimum rises where their count does not. */
static void take_surplus(jumbled_sweep *sweep) {
    const uint32_t length = sweep->text->length;
    const uint64_t flip = sweep->side == JUMBLED_SIDE_MIN ? UINT64_MAX : 0;
    const uint32_t early_count = (jb_word_count(length) + EARLY_DIVISOR - 1) / EARLY_DIVISOR;
    const uint32_t count = jb_min(sweep->surplus.count, sweep->count - sweep->written);
    for (uint32_t at = 0, band = sweep->surplus_first; at < count; at++, band++) {
        sweep->bands[sweep->written++] = (sweep->surplus.bands[at] ^ flip) & jb_low_bits(length - 64 * band);
        sweep->early_bands[sweep->surplus.by] += band < early_count;
    }
    sweep->surplus.bands += count;
    sweep->surplus.count -= count;
    sweep->surplus_first += count;
}

jumbled_status jb_sweep_run(jumbled_sweep *sweep, jb_work limit, jb_work *work) {
    while (sweep->written < sweep->count) {
        if (!sweep->engine) {
            const jb_task task = {sweep->text, sweep->side == JUMBLED_SIDE_MAX, &sweep->plan,
                                  sweep->is_rehearsal};
            JB_TRY(jb_approximate_open(&sweep->options, &task, &sweep->engine));
            *work += jb_opening_cost(sweep->text);
        } else if (!sweep->surplus.count) {
            JB_TRY(jb_engine_advance(sweep->engine, sweep->surplus_first, &sweep->surplus));
            *work += sweep->surplus.work + 1;
        }
        if (sweep->surplus.count) take_surplus(sweep);
        if (*work >= limit) break;
    }
    return JUMBLED_OK;
}

jumbled_status jumbled_sweep_step(jumbled_sweep *sweep, uint32_t effort, uint32_t *written) {
    jb_work work = 0;
    const jumbled_status status = jb_sweep_run(sweep, (jb_work)effort * JB_WORK_PER_EFFORT, &work);
    *written = sweep->written;
    return status;
}

void jumbled_sweep_origin(const jumbled_sweep *sweep, jumbled_origin *origin) {
    *origin =
        (jumbled_origin){.engine = sweep->options.engine ? sweep->options.engine : JUMBLED_ENGINE_QUADRATIC};
    for (uint32_t engine = JUMBLED_ENGINE_GRAMMAR; engine <= JUMBLED_ENGINE_QUADRATIC; engine++)
        if (sweep->early_bands[engine] > sweep->early_bands[origin->engine]) origin->engine = engine;
    if (origin->engine != JUMBLED_ENGINE_GRAMMAR) return;
    const jb_blocks *blocks = &sweep->plan.blocks;
    *origin = (jumbled_origin){JUMBLED_ENGINE_GRAMMAR, sweep->plan.rule_count, blocks->limit,
                               (uint32_t)blocks->order.count, blocks->distinct_count};
}

void jumbled_sweep_free(jumbled_sweep *sweep) {
    if (!sweep) return;
    jb_engine_close(sweep->engine);
    jb_plan_free(&sweep->plan);
    free(sweep);
}
