/* Locally consistent parsing, online (Mehlhorn, Sundar and Uhrig's signatures, with hashed priorities).
 *
 * Each level reads symbols from the level below. It folds every run of one symbol into a symbol of its own,
 * cuts before each symbol whose priority is lower than both its neighbours', and passes each phrase up as one
 * symbol. A cut depends only on its neighbours, so equal stretches of text get equal symbols except near
 * their ends: that is what makes distinct blocks few. Phrases have at least two symbols, so the time is O(n)
 * and the only memory is the grammar and its hash map. */
#include "text/compress.h"
#include "text/pages.h"

#include "base/map.h"

/* Each level at least halves the text. */
#define LEVELS 40U
/* Runs of terminals shorter than this are looked up in an array; most are. */
#define SHORT_RUN 16U
#define NONE UINT32_MAX

/* A hash look-up while the map fits the cache, and after that. */
#define WORK_PER_PAIR 8U
#define WORK_PER_COLD_PAIR 30U
#define CACHED_RULES 50000U

typedef struct {
    uint32_t run_symbol;
    uint32_t run_length;
    uint32_t phrase;  /* the open phrase, without `waiting` */
    uint32_t waiting; /* the last folded symbol: whether a cut precedes it depends on the next one */
    uint32_t waiting_priority;
    bool waiting_fell;
} level_state;

struct jumbled_compressor {
    jb_run_reader reader;
    jb_grammar grammar;
    jb_map rules;
    level_state levels[LEVELS];
    uint32_t short_phrases[SHORT_RUN][SHORT_RUN]; /* the symbol for 1^a 0^b, or 0 */
    jb_work work;
    jumbled_status status; /* the first failure; later calls then do nothing */
};

static uint32_t pair_symbol(jumbled_compressor *self, uint32_t left, uint32_t right) {
    if (left == NONE || right == NONE) return left == NONE ? right : left;
    if (self->status != JUMBLED_OK) return 0;
    self->work += self->rules.count < CACHED_RULES ? WORK_PER_PAIR : WORK_PER_COLD_PAIR;
    uint32_t *symbol = jb_map_at(&self->rules, (uint64_t)left << 32 | right);
    if (!symbol)
        self->status = JUMBLED_OUT_OF_MEMORY;
    else if (!*symbol)
        self->status = jb_grammar_add(&self->grammar, left, right, symbol);
    return self->status == JUMBLED_OK ? *symbol : 0;
}

/* By doubling, so that long runs share their large parts. */
static uint32_t run_symbol(jumbled_compressor *self, uint32_t symbol, uint32_t count) {
    uint32_t run = NONE;
    for (; count; count /= 2) {
        if (count % 2) run = pair_symbol(self, symbol, run);
        if (count > 1) symbol = pair_symbol(self, symbol, symbol);
    }
    return run;
}

/* Ends the level's run. Returns the phrase that this completes, if any. */
static uint32_t end_run(jumbled_compressor *self, level_state *level) {
    const uint32_t symbol =
        level->run_length == 1 ? level->run_symbol : run_symbol(self, level->run_symbol, level->run_length);
    const uint32_t priority = (uint32_t)jb_mix(symbol);
    uint32_t complete = NONE;
    if (level->waiting_fell && priority >= level->waiting_priority) {
        complete = level->phrase;
        level->phrase = level->waiting;
    } else {
        level->phrase = pair_symbol(self, level->phrase, level->waiting);
    }
    level->waiting_fell = level->waiting != NONE && priority < level->waiting_priority;
    level->waiting = symbol;
    level->waiting_priority = priority;
    level->run_length = 0;
    return complete;
}

static void feed(jumbled_compressor *self, uint32_t depth, uint32_t symbol) {
    for (; symbol != NONE && depth < LEVELS; depth++) {
        level_state *level = &self->levels[depth];
        const uint32_t complete =
            level->run_length && symbol != level->run_symbol ? end_run(self, level) : NONE;
        level->run_symbol = symbol;
        level->run_length++;
        symbol = complete;
    }
    if (symbol != NONE && self->status == JUMBLED_OK) self->status = jb_list_push(&self->grammar.top, symbol);
}

/* The lowest level needs no priorities: its phrases are a run of ones and the zeros after it. */
static void feed_runs(jumbled_compressor *self) {
    const uint32_t ones = jb_run_reader_next(&self->reader, true);
    const uint32_t zeros = jb_run_reader_next(&self->reader, false);
    uint32_t unlisted = 0;
    uint32_t *phrase = ones < SHORT_RUN && zeros < SHORT_RUN ? &self->short_phrases[ones][zeros] : &unlisted;
    if (!*phrase) {
        const uint32_t head = run_symbol(self, 1, ones);
        *phrase = pair_symbol(self, head, run_symbol(self, 0, zeros));
    }
    self->work += WORK_PER_PAIR + (ones + zeros) / 64;
    feed(self, 0, *phrase);
}

/* What the levels still hold is the end of the text; the higher the level, the earlier its part. */
static void flush(jumbled_compressor *self) {
    for (uint32_t depth = LEVELS; depth-- > 0;) {
        const level_state *level = &self->levels[depth];
        const uint32_t parts[] = {level->phrase, level->waiting,
                                  run_symbol(self, level->run_symbol, level->run_length)};
        for (size_t at = 0; at < sizeof parts / sizeof *parts; at++) feed(self, LEVELS, parts[at]);
    }
}

jumbled_status jb_compressor_advance(jumbled_compressor *self, jb_grammar *grammar, bool *is_done,
                                     jb_work *work) {
    self->work = 0;
    while (self->status == JUMBLED_OK && self->work < JB_QUANTUM && self->reader.left) feed_runs(self);
    *work += self->work;
    *is_done = !self->reader.left;
    if (!*is_done || self->status != JUMBLED_OK) return self->status;
    flush(self);
    JB_TRY(self->status);
    jb_map_free(&self->rules);
    *grammar = self->grammar;
    self->grammar = (jb_grammar){0};
    self->status = JUMBLED_BAD_ARGUMENT;
    return JUMBLED_OK;
}

jumbled_status jumbled_compressor_create(const jumbled_text *text, jumbled_compressor **compressor) {
    jumbled_compressor *self = *compressor = jb_allocate(1, sizeof *self);
    if (!self) return JUMBLED_OUT_OF_MEMORY;
    for (uint32_t depth = 0; depth < LEVELS; depth++)
        self->levels[depth] = (level_state){.phrase = NONE, .waiting = NONE};
    const jumbled_status status = jb_run_reader_open(&self->reader, text);
    if (status != JUMBLED_OK) {
        jumbled_compressor_free(self);
        *compressor = NULL;
    }
    return status;
}

jumbled_status jumbled_compressor_step(jumbled_compressor *compressor, uint32_t effort,
                                       jumbled_text **result) {
    const jumbled_text *text = compressor->reader.text;
    jumbled_text compressed = {.form = JB_FORM_GRAMMAR, .length = text->length, .ones = text->ones};
    *result = NULL;
    bool is_done = false;
    jb_work work = 0;
    do {
        JB_TRY(jb_compressor_advance(compressor, &compressed.grammar, &is_done, &work));
    } while (!is_done && work < (jb_work)effort * JB_WORK_PER_EFFORT);
    return is_done ? jb_text_publish(&compressed, JUMBLED_OK, result) : JUMBLED_OK;
}

void jumbled_compressor_free(jumbled_compressor *compressor) {
    if (!compressor) return;
    jb_run_reader_close(&compressor->reader);
    jb_grammar_free(&compressor->grammar);
    jb_map_free(&compressor->rules);
    free(compressor);
}
