/* `auto`: gives each stretch of bands to the engine that is cheapest for it.
 *
 * The worst case of `runs` is known from the number of runs, and that of `grammar` roughly from its plan. The
 * cost of `prune` can only be seen by running it, so it goes first, in turns. When its turns become dear, a
 * bounded share of the work goes to finding a grammar and trying it. Whichever was cheaper in its last turn
 * goes on. No turn is thrown away, since every engine can start at any band. */
#include "engines/auto.h"

#include "engines/grammar/plan.h"

/* Up to here `quadratic` is done before `prune` has set itself up. */
#define SHORT_TEXT 2048U

/* `prune` on random text, per band, and a cost at which no other engine is worth a try. */
#define NOISE_RATE 400.0
#define CHEAP_RATE 1200.0

/* With runs this long on average, `runs` may skip most of its pairs, and goes on for as long as it is cheap.
 */
#define LONG_RUN 256U

/* A turn is long against the scan that starting at a new band takes. */
#define TURN_PER_SYMBOL 1U
/* The first bands are dear on any text, and say nothing about the rest. */
#define FREE_TURNS 3U

/* Trials of `grammar` get the lesser of a multiple of what `prune` has spent beyond a cheap rate and a part
 * of its expected total. */
#define TRIAL_PER_SPENT 16.0
#define TRIAL_PER_EXPECTED 0.25

/* While `grammar` leads at a high cost, `prune` gets this part of the work, as other lengths may suit it. */
#define RETRY_PER_SPENT 0.125

/* Turns lengthen with the work done, since the cost of a band can swing widely from one to the next. */
#define TURN_PER_SPENT 0.125

/* Until `grammar` has spent this part of its worst case, filling its tables makes it look dearer than it is.
 */
#define WARM_UP_PER_WORST 0.25

/* Planning a given grammar costs less than expanding it if it has this many symbols per rule. */
#define SYMBOLS_PER_RULE 100U

typedef struct {
    jb_engine engine;
    jb_task task;
    jb_engine *engines[JUMBLED_ENGINE_QUADRATIC + 1];
    uint32_t band_count;
    bool has_long_runs;
    double runs_rate; /* rates are work per band; 0 until known */
    double prune_rate;
    double grammar_rate;
    double prune_spent;
    double prune_bands;
    double grammar_spent; /* planning aside */
    double lead_spent;    /* by `grammar` since the last turn of `prune` */
    double trials_spent;

    jumbled_engine current; /* AUTO between turns */
    jumbled_engine last;
    double turn_length;
    double turn_work;
    double turn_planning;
    uint32_t turn_bands;
} auto_engine;

static jumbled_status open_single(jumbled_engine kind, const jb_task *task, jb_engine **engine) {
    if (kind == JUMBLED_ENGINE_GRAMMAR) return jb_grammar_engine_open(task, engine);
    if (kind == JUMBLED_ENGINE_PRUNE) return jb_prune_open(task, engine);
    return kind == JUMBLED_ENGINE_RUNS ? jb_runs_open(task, engine) : jb_quadratic_open(task, engine);
}

static double usual_turn(const auto_engine *self) {
    return (double)self->task.text->length * TURN_PER_SYMBOL + JB_QUANTUM;
}

static double last_rate(const auto_engine *self) {
    return (self->turn_work - self->turn_planning) / (self->turn_bands + 0.5);
}

/* Infinite while there is no plan. */
static double worst_grammar_rate(const auto_engine *self) {
    return self->task.plan->is_ready ? self->task.plan->cost.worst / self->band_count : __builtin_inf();
}

static bool is_worth_planning_first(const auto_engine *self) {
    const jumbled_text *text = self->task.text;
    return !self->task.plan->is_ready && text->form == JB_FORM_GRAMMAR &&
           jb_grammar_size(&text->grammar) < text->length / SYMBOLS_PER_RULE;
}

static jumbled_engine first_choice(const auto_engine *self) {
    if (self->runs_rate < NOISE_RATE / 2) return JUMBLED_ENGINE_RUNS;
    if (worst_grammar_rate(self) < NOISE_RATE) return JUMBLED_ENGINE_GRAMMAR;
    return self->has_long_runs ? JUMBLED_ENGINE_RUNS : JUMBLED_ENGINE_PRUNE;
}

static jumbled_engine choice_after_runs(const auto_engine *self) {
    const bool is_on_trial =
        self->runs_rate >= NOISE_RATE / 2 && self->prune_spent + self->grammar_spent == 0;
    return is_on_trial && last_rate(self) > NOISE_RATE ? JUMBLED_ENGINE_PRUNE : JUMBLED_ENGINE_RUNS;
}

static jumbled_engine choice_after_prune(auto_engine *self) {
    self->prune_rate = last_rate(self);
    self->prune_spent += self->turn_work;
    self->prune_bands += self->turn_bands;
    self->lead_spent = 0;
    self->turn_length += TURN_PER_SPENT * self->prune_spent;
    const double grammar_rate = self->grammar_rate > 0 ? self->grammar_rate : 2 * worst_grammar_rate(self);
    if (grammar_rate < self->prune_rate && grammar_rate <= self->runs_rate) return JUMBLED_ENGINE_GRAMMAR;
    const double overrun = self->prune_spent - FREE_TURNS * usual_turn(self);
    if (overrun <= 0) return JUMBLED_ENGINE_PRUNE;
    if (self->runs_rate < self->prune_rate && self->runs_rate < CHEAP_RATE) return JUMBLED_ENGINE_RUNS;
    if (self->prune_rate <= CHEAP_RATE) return JUMBLED_ENGINE_PRUNE;

    const jb_plan *plan = self->task.plan;
    const double expected =
        self->prune_spent + self->prune_rate * (self->band_count - self->engine.next_band);
    const double by_spent = TRIAL_PER_SPENT * (overrun - CHEAP_RATE * self->prune_bands);
    const double by_expected = TRIAL_PER_EXPECTED * expected;
    const double allowance = (by_spent < by_expected ? by_spent : by_expected) - self->trials_spent;
    const bool is_promising = !plan->is_ready || plan->cost.hoped / self->band_count < self->prune_rate;
    /* Each trial is as long as all before it, so that one of them gets past the cost of filling its tables.
     */
    if (is_promising && allowance > self->trials_spent + usual_turn(self)) {
        self->turn_length = allowance;
        return JUMBLED_ENGINE_GRAMMAR;
    }
    const bool is_runs_sure = self->runs_rate * self->band_count < self->prune_spent;
    /* Like `prune`, it is dearest at the short lengths, which have the most starts. */
    const double runs_here =
        2 * self->runs_rate * (self->band_count - self->engine.next_band) / self->band_count;
    return is_runs_sure && runs_here < self->prune_rate ? JUMBLED_ENGINE_RUNS : JUMBLED_ENGINE_PRUNE;
}

static jumbled_engine choice_after_grammar(auto_engine *self) {
    const double worst = worst_grammar_rate(self);
    self->grammar_spent += self->turn_work - self->turn_planning;
    self->lead_spent += self->turn_work - self->turn_planning;
    const bool is_warm = self->grammar_spent > WARM_UP_PER_WORST * worst * self->band_count;
    const double rate = is_warm || (self->turn_bands && last_rate(self) < worst) ? last_rate(self) : worst;
    if (self->task.plan->is_ready) self->grammar_rate = rate;
    if (self->prune_rate > 0 && rate > self->prune_rate) {
        self->trials_spent += self->turn_work;
        return JUMBLED_ENGINE_PRUNE;
    }
    /* `runs` never hands back, so where it is dear, `prune` must first have had its chance. */
    if (self->runs_rate < rate)
        return self->runs_rate < CHEAP_RATE ? JUMBLED_ENGINE_RUNS : JUMBLED_ENGINE_PRUNE;
    const double retry = RETRY_PER_SPENT * self->lead_spent;
    if (rate > CHEAP_RATE && retry > self->turn_length + RETRY_PER_SPENT * self->prune_spent) {
        self->turn_length = retry;
        return JUMBLED_ENGINE_PRUNE;
    }
    /* Bands come a strip at a time, and a turn needs several strips to show a rate. */
    self->turn_length += rate * (self->task.plan->blocks.limit / 4.0);
    return JUMBLED_ENGINE_GRAMMAR;
}

static void begin_turn(auto_engine *self) {
    self->turn_length = usual_turn(self);
    if (self->last == JUMBLED_ENGINE_AUTO)
        self->current = first_choice(self);
    else if (self->last == JUMBLED_ENGINE_PRUNE)
        self->current = choice_after_prune(self);
    else if (self->last == JUMBLED_ENGINE_GRAMMAR)
        self->current = choice_after_grammar(self);
    else
        self->current = choice_after_runs(self);
    self->last = self->current;
    self->turn_work = 0;
    self->turn_planning = 0;
    self->turn_bands = 0;
}

static jumbled_status advance(jb_engine *engine, jb_output *output) {
    auto_engine *self = (auto_engine *)engine;
    if (is_worth_planning_first(self)) return jb_plan_advance(self->task.plan, &output->work);
    if (self->current == JUMBLED_ENGINE_AUTO) begin_turn(self);
    jb_engine **chosen = &self->engines[self->current];
    if (!*chosen) {
        output->work = jb_opening_cost(self->task.text);
        return open_single(self->current, &self->task, chosen);
    }

    const bool is_planning = self->current == JUMBLED_ENGINE_GRAMMAR && !self->task.plan->is_ready;
    JB_TRY(jb_engine_advance(*chosen, engine->next_band, output));
    self->turn_work += (double)(output->work - output->invested);
    self->turn_bands += output->count;
    if (is_planning) self->turn_planning += (double)output->work;
    const bool is_hopeless = is_planning && self->task.plan->is_ready &&
                             self->task.plan->cost.hoped / self->band_count > self->prune_rate;
    if (self->turn_work >= self->turn_length || is_hopeless) self->current = JUMBLED_ENGINE_AUTO;
    return JUMBLED_OK;
}

/* The engine in turn restarts itself when it is asked for another band. */
static void restart(jb_engine *engine) {
    (void)engine;
}

static void close_engine(jb_engine *engine) {
    auto_engine *self = (auto_engine *)engine;
    for (size_t kind = 0; kind <= JUMBLED_ENGINE_QUADRATIC; kind++) jb_engine_close(self->engines[kind]);
    free(self);
}

jumbled_status jb_engine_open(jumbled_engine kind, const jb_task *task, jb_engine **engine) {
    *engine = NULL;
    if (kind != JUMBLED_ENGINE_AUTO) return open_single(kind, task, engine);
    if (task->text->length <= SHORT_TEXT) return jb_quadratic_open(task, engine);
    auto_engine *self = jb_allocate(1, sizeof *self);
    if (!self) return JUMBLED_OUT_OF_MEMORY;
    self->engine = (jb_engine){.advance = advance, .restart = restart, .close = close_engine};
    *engine = &self->engine;
    self->task = *task;
    self->band_count = jb_word_count(task->text->length);
    uint32_t run_count;
    JB_TRY(jb_text_count_runs(task->text, &run_count));
    self->has_long_runs = run_count < task->text->length / LONG_RUN;
    self->runs_rate = (double)jb_runs_cost(task->text->length, run_count) / self->band_count;
    return JUMBLED_OK;
}
