/* The one interface of all engines.
 *
 * An engine computes, for each length m, the most copies of one symbol in a window: best(m). The minimum side
 * is the same job for the other symbol, so engines speak of "ones" throughout. The output is bands: band b
 * covers the lengths 64b + 1 to 64b + 64, and its bit k is best(64b + k + 1) - best(64b + k). Bits past n
 * mean nothing. */
#ifndef JB_ENGINE_H
#define JB_ENGINE_H

#include "text/text.h"

/* What one call produced. `bands` is valid until the next call. */
typedef struct {
    const uint64_t *bands;
    uint32_t count;
    jb_work work;
    jb_work invested;  /* the part of it that went into making later bands cheaper */
    jumbled_engine by; /* AUTO for bands that are only bounds */
} jb_output;

typedef struct jb_engine jb_engine;

/* The first member of each engine's state. */
struct jb_engine {
    /* Does about JB_QUANTUM of work towards `next_band`, which may yield no band at all. */
    jumbled_status (*advance)(jb_engine *engine, jb_output *output);
    /* Drops any work in progress because `next_band` has changed. Also comes before the first advance. */
    void (*restart)(jb_engine *engine);
    void (*close)(jb_engine *engine);
    uint32_t next_band;
    bool has_started;
};

/* The text's grammar and blocks, made on demand and shared by both sides. */
typedef struct jb_plan jb_plan;

typedef struct {
    const jumbled_text *text;
    bool symbol;
    jb_plan *plan;
    bool is_rehearsal; /* for tests: takes at once the paths that only long or costly texts need */
} jb_task;

/* Works towards `band`; the output begins there. */
jumbled_status jb_engine_advance(jb_engine *engine, uint32_t band, jb_output *output);

void jb_engine_close(jb_engine *engine);

/* The text is not empty. On failure, *engine is NULL or can be closed. */
jumbled_status jb_grammar_engine_open(const jb_task *task, jb_engine **engine);
jumbled_status jb_prune_open(const jb_task *task, jb_engine **engine);
jumbled_status jb_quadratic_open(const jb_task *task, jb_engine **engine);
jumbled_status jb_runs_open(const jb_task *task, jb_engine **engine);

/* Opening an engine reads the whole text, and so is a step of its own. */
static inline jb_work jb_opening_cost(const jumbled_text *text) {
    return text->length / 8;
}

/* The most that `runs` would spend on one side. */
jb_work jb_runs_cost(uint32_t length, uint32_t run_count);

#endif
