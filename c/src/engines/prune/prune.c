/* `prune`: branch and bound over the starts, one band at a time.
 *
 * The best window hardly moves from one band to the next, so the tiles around the last winner give counts
 * that are nearly right. A depth-first search of the pyramid then drops every block of starts whose bound
 * cannot beat them; the blocks that remain are tiles. Bounds only ever err upward, so the result is exact.
 *
 * Noisy text leaves a few tiles per band, which makes the whole close to linear. Where many windows tie,
 * little is dropped and the cost approaches that of `quadratic`, unless the ties have a period or frames
 * (ties.h). */
#include "engines/engine.h"
#include "engines/prune/shortlist.h"
#include "engines/prune/ties.h"
#include "engines/prune/trend.h"
#include "engines/tile.h"

#define OUTPUT_BANDS 256U
#define WORK_PER_BAND 60U

/* From these lengths on the text is read a page at a time: runs and grammars, which are far smaller than
 * their bits, and bits, whose counts and bounds would take more than the table. */
#define PAGED_FROM (1U << 27)
#define PAGED_BITS_FROM (1U << 29)

typedef struct {
    jb_engine engine;
    jb_counted text;
    jb_tiler tiler;
    jb_trend trend;
    jb_ties ties;
    jb_shortlist shortlist;
    uint32_t length;

    jb_band band;
    uint64_t increments; /* of `band`, as the thresholds know them */
    uint32_t winner;     /* the start word of the best window of the band's last length */
    uint32_t seeded;     /* the last of the two start words that seeded the band */
    jb_work band_cost;
    jb_work half_last_cost;
    uint32_t busy_word; /* where the search was halfway through a band */

    /* The search path, kept so that a long search can pause. */
    bool is_searching;
    uint32_t level;
    uint32_t first[JB_MAX_LEVELS];   /* the first block of the group open at each level */
    uint32_t pending[JB_MAX_LEVELS]; /* its blocks still to visit */
    int32_t thresholds[JB_MAX_LEVELS];
    int32_t surplus_threshold;
    uint32_t covered[2]; /* the start words that the extremes have answered for */
    bool is_unusual;     /* it has extremes, a surplus or pages */

    uint64_t bands[OUTPUT_BANDS];
} prune_engine;

static void restart(jb_engine *engine) {
    prune_engine *self = (prune_engine *)engine;
    jb_work work = 0;
    const uint32_t base = jb_counted_best(&self->text, 64 * engine->next_band, &self->winner, &work);
    self->band = jb_band_begin(engine->next_band, base);
    self->is_searching = false;
    self->shortlist.until_band = 0;
    jb_trend_restart(&self->trend, engine->next_band, base);
}

static void set_thresholds(prune_engine *self) {
    const jb_scale *scales = self->trend.scales;
    for (uint32_t level = 0; level < self->trend.level_count; level++)
        self->thresholds[level] = level && scales[level].pyramid == scales[level - 1].pyramid
                                      ? self->thresholds[level - 1]
                                      : jb_pyramid_threshold(scales[level].pyramid, self->band.number,
                                                             self->band.base, self->increments);
    if (self->ties.repeats.surplus)
        self->surplus_threshold =
            jb_repeats_threshold(&self->ties.repeats, self->band.number, self->band.base, self->increments);
}

/* The blocks that the extremes have not answered for. */
static uint32_t uncovered(const prune_engine *self, uint32_t level, uint32_t first) {
    const uint32_t shift = JB_FANOUT_BITS * level % 32;
    const uint32_t from = jb_max(first, (self->covered[0] + (1U << shift) - 1) >> shift);
    const uint32_t to = jb_max(from, self->covered[1] >> shift);
    return (uint32_t)(jb_low_bits(from - first) | ~jb_low_bits(to - first));
}

/* Apart, so that the usual search stays small. */
JB_OUTLINE uint32_t unusual_candidates(const prune_engine *self, uint32_t level, uint32_t first,
                                       uint32_t distance) {
    const jb_pyramid *pyramid = self->trend.scales[level].pyramid;
    const jb_repeats *repeats = &self->ties.repeats;
    uint32_t blocks =
        !level && pyramid->groups
            ? jb_group_candidates(pyramid, &self->text, first, distance, self->thresholds[0])
            : jb_level_candidates(&pyramid->levels[level], first, distance, self->thresholds[level]);
    if (repeats->moves) blocks &= jb_level_candidates(&repeats->moves->levels[level], first, distance, 1);
    if (repeats->surplus)
        blocks &=
            jb_level_candidates(&repeats->surplus->levels[level], first, distance, self->surplus_threshold);
    return self->covered[1] ? blocks & uncovered(self, level, first) : blocks;
}

static inline uint32_t candidates(const prune_engine *self, uint32_t level, uint32_t first) {
    const uint32_t distance = self->band.number >> (JB_FANOUT_BITS * level);
    if (self->is_unusual) return unusual_candidates(self, level, first, distance);
    const uint32_t high_enough = jb_level_candidates(&self->trend.scales[level].pyramid->levels[level], first,
                                                     distance, self->thresholds[level]);
    const jb_pyramid *moves = self->ties.repeats.moves;
    return moves ? high_enough & jb_level_candidates(&moves->levels[level], first, distance, 1) : high_enough;
}

/* Applies the tile of word first + k for each bit k of `words`. Returns whether the band rose. */
static bool apply_tiles(prune_engine *self, uint32_t first, uint32_t words) {
    jb_band *band = &self->band;
    for (; words; words &= words - 1) {
        const uint32_t word = first + jb_lowest_bit(words);
        const uint32_t last_before = band->lanes[3][15];
        self->band_cost += jb_tiler_apply(&self->tiler, band, word, UINT64_MAX);
        /* Without a branch, since whether the last length has risen cannot be foreseen. */
        const uint32_t has_risen = (last_before - band->lanes[3][15]) >> 31;
        self->winner += has_risen * (word - self->winner);
    }
    const uint64_t before = self->increments;
    self->increments = jb_band_increments(band);
    return self->increments != before;
}

static uint32_t unseeded(const prune_engine *self, uint32_t first, uint32_t words) {
    return words & ~(3U << jb_min(self->seeded - first, JB_FANOUT + 1) >> 1);
}

/* The quick way, while one pyramid bounds the whole search. Returns whether the band is complete. */
static bool search_shortlist(prune_engine *self) {
    const jb_pyramid *pyramid = self->trend.pyramids[0];
    const jb_band *band = &self->band;
    jb_shortlist *list = &self->shortlist;
    const int32_t threshold = jb_pyramid_threshold(pyramid, band->number, band->base, self->increments);
    if (!jb_shortlist_holds(list, band->number, threshold))
        self->band_cost +=
            jb_shortlist_renew(list, pyramid, self->trend.level_count, band->number, threshold);
    if (list->is_full) return false;
    /* All groups are tested before any tile, so that the tests overlap. A newer threshold would spare few
     * tiles. */
    uint32_t firsts[JB_FANOUT];
    uint32_t words[JB_FANOUT];
    uint32_t count = 0;
    for (uint32_t rest = jb_shortlist_candidates(list, threshold); rest; rest &= rest - 1) {
        const uint32_t first = firsts[count] = list->blocks[jb_lowest_bit(rest)] * JB_FANOUT;
        words[count] =
            unseeded(self, first, jb_level_candidates(&pyramid->levels[0], first, band->number, threshold));
        count += words[count] != 0;
        self->band_cost += JB_WORK_PER_GROUP;
    }
    for (uint32_t at = 0; at < count; at++) apply_tiles(self, firsts[at], words[at]);
    return true;
}

/* The winner either keeps its start and grows to the right, or keeps its end and grows to the left. */
static void begin_search(prune_engine *self) {
    const uint32_t last_start = self->text.word_count - self->band.number - 1;
    self->seeded = jb_min(self->winner, last_start);
    self->band_cost = WORK_PER_BAND;
    self->is_unusual = self->ties.extremes || self->ties.repeats.surplus || self->text.pager;
    apply_tiles(self, self->seeded ? self->seeded - 1 : 0, self->seeded ? 3 : 1);
    self->level = self->trend.level_count;
    const bool has_one_bound =
        self->trend.pyramid_count == 1 && !self->is_unusual && !self->ties.repeats.moves;
    if (has_one_bound && self->level > 1 && search_shortlist(self)) return;
    set_thresholds(self);
    self->level--;
    self->first[self->level] = 0;
    self->pending[self->level] = candidates(self, self->level, 0);
}

static void visit_words(prune_engine *self, uint32_t first, uint32_t candidate_words) {
    const uint32_t words = unseeded(self, first, candidate_words);
    if (!words) return;
    if (self->band_cost < self->half_last_cost) self->busy_word = first + jb_lowest_bit(words);
    if (!apply_tiles(self, first, words)) return;
    set_thresholds(self);
    for (uint32_t level = 1; level < self->trend.level_count; level++)
        if (self->pending[level]) self->pending[level] &= candidates(self, level, self->first[level]);
}

/* Returns whether the band is complete. */
static bool search(prune_engine *self, jb_work cost_limit) {
    uint32_t level = self->level;
    while (level < self->trend.level_count && self->band_cost < cost_limit) {
        const uint32_t pending = self->pending[level];
        if (!pending) {
            level++;
        } else if (!level) {
            self->pending[0] = 0;
            visit_words(self, self->first[0], pending);
        } else {
            const uint32_t first = (self->first[level] + jb_lowest_bit(pending)) * JB_FANOUT;
            self->pending[level] = pending & (pending - 1);
            self->band_cost += JB_WORK_PER_GROUP;
            if (level == 1) {
                visit_words(self, first, candidates(self, 0, first));
            } else {
                level--;
                self->first[level] = first;
                self->pending[level] = candidates(self, level, first);
            }
        }
    }
    self->level = level;
    return level == self->trend.level_count;
}

static jumbled_status advance(jb_engine *engine, jb_output *output) {
    prune_engine *self = (prune_engine *)engine;
    output->by = JUMBLED_ENGINE_PRUNE;
    output->bands = self->bands;
    if (!self->trend.pyramid_count) {
        /* The first pyramid is a step of its own, like opening. */
        JB_TRY(jb_trend_create(&self->trend, &self->text, self->length));
        jb_trend_restart(&self->trend, self->band.number, self->band.base);
        return JUMBLED_OK;
    }
    while (output->work + output->invested < JB_QUANTUM && output->count < OUTPUT_BANDS &&
           self->band.number < self->text.word_count) {
        const jb_work cost_before = self->is_searching ? self->band_cost : 0;
        if (!self->is_searching) {
            bool is_raised = true;
            if (self->ties.extremes)
                JB_TRY(jb_ties_raise(&self->ties, &self->band, self->covered, &is_raised, &output->invested));
            if (!is_raised) continue;
            begin_search(self);
        }
        self->is_searching = !search(self, cost_before + JB_QUANTUM);
        output->work += self->band_cost - cost_before;
        if (self->is_searching) break;
        self->bands[output->count++] = jb_band_finish(&self->band);
        /* The first band is expensive whatever the slope, since every stretch of the text competes in it. */
        const jb_work cost = self->band.number > 1 ? self->band_cost : 0;
        JB_TRY(jb_trend_follow(&self->trend, self->band.number, self->band.base, cost, &output->work));
        self->half_last_cost = cost / 2;
        if (cost > JB_FAIR_BAND_COST)
            JB_TRY(jb_ties_look(&self->ties, &self->text, self->length, self->busy_word,
                                cost - JB_FAIR_BAND_COST, output));
    }
    output->work += output->invested;
    return JUMBLED_OK;
}

static void close_engine(jb_engine *engine) {
    prune_engine *self = (prune_engine *)engine;
    jb_trend_free(&self->trend);
    jb_ties_free(&self->ties);
    jb_tiler_free(&self->tiler);
    jb_counted_free(&self->text);
    free(self);
}

jumbled_status jb_prune_open(const jb_task *task, jb_engine **engine) {
    prune_engine *self = jb_allocate(1, sizeof *self);
    if (!self) return JUMBLED_OUT_OF_MEMORY;
    self->engine = (jb_engine){.advance = advance, .restart = restart, .close = close_engine};
    *engine = &self->engine;
    self->length = task->text->length;
    const uint32_t paged_from = task->text->form == JB_FORM_BITS ? PAGED_BITS_FROM : PAGED_FROM;
    /* A pyramid with groups needs a level above them. */
    const bool is_paged = self->length >= (task->is_rehearsal ? 64 * JB_FANOUT + 1 : paged_from);
    JB_TRY((is_paged ? jb_counted_paged : jb_counted_from_text)(&self->text, task->text, task->symbol));
    self->ties.wasteful_bands = task->is_rehearsal ? UINT32_MAX : 0;
    if (task->is_rehearsal)
        JB_TRY(jb_ties_look(&self->ties, &self->text, self->length, self->text.word_count / 2, UINT32_MAX,
                            &(jb_output){0}));
    return jb_tiler_create(&self->tiler, &self->text, &self->text);
}
