/* `auto` is a race, in turns. The engine with the least work per band leads. While that is expensive, each
 * other engine that might do better gets a share of the leader's work for trials.
 *
 * An engine's rate is that of its last few turns, or its own estimate until it has shown one. No turn is
 * thrown away, since every engine can start at any band. */
#include "engines/choosing/auto.h"

#include "engines/grammar/plan.h"

/* Up to this length, `quadratic` is done before `prune` has set itself up. */
#define SHORT_TEXT 2048U
/* The rate of `prune` on random text. A rate of three times this counts as expensive. */
#define NOISE_RATE 400.0
#define EXPENSIVE_RATE (3 * NOISE_RATE)
/* An engine that has lost the lead is tried again only above this rate, since it has little chance below. */
#define RETRY_RATE (1.5 * EXPENSIVE_RATE)
/* An untried engine may spend this fraction of the leader's predicted total work on trial runs. One that has
 * led before may spend half that fraction of the work done so far. */
#define SHARE 0.25
/* One expensive spot says little, so the prediction is capped at this multiple of the work spent above the
 * expensive rate. */
#define FORESIGHT 32.0
/* Work per symbol before the rate of an engine without a bound counts: first bands are expensive on any text.
 */
#define WARM_UP 2.0
/* Measured: more than this keeps `prune` too long on pulses of varying width. */
#define NEWCOMER_HANDICAP 1.25
/* With so many symbols per run or per rule, looking at those is quicker than reading the text. */
#define COMPACT 256U

enum { RACERS = JUMBLED_ENGINE_RUNS + 1 };

typedef struct {
    jb_engine *engine;
    double rate;  /* work per band */
    double hope;  /* the least that the rate may turn out to be */
    double bound; /* the most that it can be, on average */
    double spent;
    double bands;
    double recent_work;
    double recent_bands;
    bool has_shown; /* whether the rate has been measured, and is no longer the bound */
    bool has_led;
    double lost; /* work spent in turns that did not leave it in the lead */
} racer;

typedef struct {
    jb_engine engine;
    jb_task task;
    racer racers[RACERS];
    double band_count;
    bool has_plan;

    jumbled_engine current; /* AUTO between turns */
    double turn_length;
    double turn_work;
    uint32_t turn_bands;
} race;

static jumbled_status open_single(jumbled_engine kind, const jb_task *task, jb_engine **engine) {
    if (kind == JUMBLED_ENGINE_GRAMMAR) return jb_grammar_engine_open(task, engine);
    if (kind == JUMBLED_ENGINE_PRUNE) return jb_prune_open(task, engine);
    return kind == JUMBLED_ENGINE_RUNS ? jb_runs_open(task, engine) : jb_quadratic_open(task, engine);
}

/* `prune` gets cheaper from band to band, so `runs` is not opened to replace it unless it is clearly better.
 */
static double rate_to_lead(const race *self, jumbled_engine kind) {
    const racer *own = &self->racers[kind];
    const bool is_newcomer =
        kind == JUMBLED_ENGINE_RUNS && !own->engine && self->racers[JUMBLED_ENGINE_PRUNE].engine;
    return own->rate * (is_newcomer ? NEWCOMER_HANDICAP : 1);
}

static jumbled_engine leader_of(const race *self) {
    jumbled_engine leader = JUMBLED_ENGINE_PRUNE;
    for (jumbled_engine kind = JUMBLED_ENGINE_GRAMMAR; kind <= JUMBLED_ENGINE_RUNS; kind++)
        if (rate_to_lead(self, kind) < rate_to_lead(self, leader)) leader = kind;
    return leader;
}

static double usual_turn(const race *self) {
    return self->task.text->length + JB_QUANTUM;
}

static double expected_work(const race *self, const racer *leader) {
    /* The turn that ends the warm-up is no evidence either. */
    const double excess =
        leader->spent - WARM_UP * self->task.text->length - usual_turn(self) - EXPENSIVE_RATE * leader->bands;
    return jb_min_double(leader->spent + leader->rate * (self->band_count - self->engine.next_band),
                         FORESIGHT * excess);
}

static double allowance_of(const race *self, const racer *other, const racer *leader) {
    const double bearable_rate = other->has_led ? RETRY_RATE : EXPENSIVE_RATE;
    if (other == leader || leader->rate <= bearable_rate || leader->rate <= other->hope) return 0;
    return SHARE * (other->has_led ? leader->spent / 2 : expected_work(self, leader)) - other->lost;
}

static void begin_turn(race *self) {
    self->current = leader_of(self);
    racer *leader = &self->racers[self->current];
    leader->has_led = true;
    const double usual = usual_turn(self);
    /* Turns lengthen, since the cost of a band can swing widely from one to the next. */
    self->turn_length = usual + (leader->has_shown ? SHARE * leader->spent / 2 : 0);
    self->turn_work = 0;
    self->turn_bands = 0;
    for (jumbled_engine kind = JUMBLED_ENGINE_GRAMMAR; kind <= JUMBLED_ENGINE_RUNS; kind++) {
        const racer *other = &self->racers[kind];
        const double allowance = allowance_of(self, other, leader);
        /* A trial is as long as all before it, so that one of them gets past the cost of starting. */
        if (allowance < usual + other->lost) continue;
        self->current = kind;
        self->turn_length = allowance;
        return;
    }
}

/* Some engines give their bands in lumps, so one turn says little. Each turn with bands halves the weight of
 * all before it. */
static double recent_rate(racer *own, double work, uint32_t bands) {
    const double all_work = own->recent_work + work;
    const double all_bands = own->recent_bands + bands;
    own->recent_work = bands ? all_work / 2 : all_work;
    own->recent_bands = bands ? all_bands / 2 : all_bands;
    return all_work / (all_bands + 0.5);
}

static void end_turn(race *self) {
    racer *own = &self->racers[self->current];
    const double shown = recent_rate(own, self->turn_work, self->turn_bands);
    own->spent += self->turn_work;
    const bool is_bounded = own->bound < __builtin_inf();
    const bool is_warm = own->engine && (is_bounded || own->spent > WARM_UP * self->task.text->length);
    /* An engine's first work may pay off later, so its bound stands until it is beaten or spent. */
    own->has_shown = is_warm && (shown < own->bound || own->spent > own->bound * self->band_count);
    if (is_warm) own->rate = own->has_shown ? shown : own->bound;
    own->bands += self->turn_bands;
    if (leader_of(self) != self->current) own->lost += self->turn_work;
    self->current = JUMBLED_ENGINE_AUTO;
}

/* `grammar` has no estimate until its first trials have made its plan. */
static void take_plan(race *self) {
    const jb_plan_cost cost = self->task.plan->cost;
    const double bound = cost.worst / self->band_count;
    self->racers[JUMBLED_ENGINE_GRAMMAR] =
        (racer){.rate = bound, .hope = cost.hoped / self->band_count, .bound = bound};
    self->has_plan = true;
    self->current = JUMBLED_ENGINE_AUTO;
}

static jumbled_status work_in_turn(race *self, jb_output *output) {
    jb_engine **chosen = &self->racers[self->current].engine;
    if (*chosen) return jb_engine_advance(*chosen, self->engine.next_band, output);
    if (self->current == JUMBLED_ENGINE_GRAMMAR && !self->has_plan)
        return jb_plan_advance(self->task.plan, &output->work);
    output->work = output->invested = jb_opening_cost(self->task.text);
    return open_single(self->current, &self->task, chosen);
}

static jumbled_status advance(jb_engine *engine, jb_output *output) {
    race *self = (race *)engine;
    if (self->task.plan->is_ready && !self->has_plan) take_plan(self);
    if (self->current == JUMBLED_ENGINE_AUTO) begin_turn(self);
    JB_TRY(work_in_turn(self, output));
    self->turn_work += (double)(output->work - output->invested);
    self->turn_bands += output->count;
    if (self->turn_work >= self->turn_length) end_turn(self);
    return JUMBLED_OK;
}

/* The engine in turn restarts itself when it is asked for another band. */
static void restart(jb_engine *engine) {
    (void)engine;
}

static void close_race(jb_engine *engine) {
    race *self = (race *)engine;
    for (size_t kind = 0; kind < RACERS; kind++) jb_engine_close(self->racers[kind].engine);
    free(self);
}

static jumbled_status estimate(race *self) {
    const jumbled_text *text = self->task.text;
    const double unknown = __builtin_inf();
    uint32_t run_count;
    JB_TRY(jb_text_count_runs(text, &run_count));
    /* The short lengths, which have the most starts, cost `runs` twice its mean. Of long runs it may skip
     * most pairs. */
    const double runs_bound = 2 * (double)jb_runs_cost(text->length, run_count) / self->band_count;
    const double runs_hope =
        run_count < text->length / COMPACT ? jb_min_double(runs_bound, NOISE_RATE / 2) : runs_bound;
    const bool is_plan_cheap =
        text->form == JB_FORM_GRAMMAR && jb_grammar_size(&text->grammar) < text->length / COMPACT;
    self->racers[JUMBLED_ENGINE_GRAMMAR] = (racer){.rate = is_plan_cheap ? 0 : unknown, .bound = unknown};
    self->racers[JUMBLED_ENGINE_PRUNE] = (racer){.rate = NOISE_RATE, .hope = NOISE_RATE, .bound = unknown};
    self->racers[JUMBLED_ENGINE_RUNS] = (racer){.rate = runs_hope, .hope = runs_hope, .bound = runs_bound};
    return JUMBLED_OK;
}

jumbled_status jb_engine_open(jumbled_engine kind, const jb_task *task, jb_engine **engine) {
    *engine = NULL;
    if (kind != JUMBLED_ENGINE_AUTO) return open_single(kind, task, engine);
    if (task->text->length <= SHORT_TEXT) return jb_quadratic_open(task, engine);
    race *self = jb_allocate(1, sizeof *self);
    if (!self) return JUMBLED_OUT_OF_MEMORY;
    self->engine = (jb_engine){.advance = advance, .restart = restart, .close = close_race};
    *engine = &self->engine;
    self->task = *task;
    self->band_count = jb_word_count(task->text->length);
    return estimate(self);
}
