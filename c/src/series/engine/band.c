#include "series/engine/band.h"

#define WORK_PER_BAND 80U
#define WORK_PER_TEST 6U

typedef struct {
    jb_line line;
    const jb_slopes *slopes;
    const jb_bounds *cycle;
    jb_keys keys;
    int64_t key_reach; /* as a sum; 0 where the band cannot use keys */
    uint32_t best_keys[JB_LANES];
    uint32_t first;
    uint32_t lanes;
    int64_t best[JB_LANES];
    int64_t highest_rise; /* no lead is further above the slope of the lowest level */
    int64_t tie;
    uint32_t last_start;
    uint32_t winner;
    uint32_t gain_from; /* a start from here on is right of every leader, so a tie is not enough */
    int64_t thresholds[JB_BOUND_LEVELS];
    int64_t cycle_threshold;
    jb_work work;
} search;

static void set_thresholds(search *self) {
    const jb_bounds *const *chosen = self->slopes->chosen;
    for (uint32_t level = 0; level < self->slopes->level_count; level++)
        self->thresholds[level] =
            level && chosen[level] == chosen[level - 1]
                ? self->thresholds[level - 1]
                : jb_bounds_threshold(chosen[level], self->best, self->first, self->lanes);
    if (self->cycle)
        self->cycle_threshold = jb_bounds_threshold(self->cycle, self->best, self->first, self->lanes);
    self->work += 3 * (jb_work)WORK_PER_TEST;
}

/* Between calls it only errs to the right, which is safe. */
static void set_gain_from(search *self) {
    uint32_t after = self->line.offset;
    for (uint32_t lane = 0; lane < self->lanes; lane++)
        after = jb_max(after, self->line.starts[self->first + lane] + 1);
    self->gain_from = after - self->line.offset;
}

/* Call when the best sum of a lane has changed. */
static inline void follow_lead(search *self, uint32_t lane) {
    const int64_t rise = self->best[lane] - self->slopes->chosen[0]->rise * (self->first + lane);
    self->highest_rise = jb_max64(self->highest_rise, rise);
    self->best_keys[lane] = jb_key_of(&self->keys, self->best[lane]);
}

/* Returns whether the window took the lead. */
static inline bool offer(search *self, uint32_t start, uint32_t lane) {
    const uint32_t m = self->first + lane;
    const int64_t sum = self->line.sums[start + m] - self->line.sums[start];
    if (!jb_line_offer(&self->line, &self->best[lane], m, start, sum)) return false;
    follow_lead(self, lane);
    self->gain_from = jb_max(self->gain_from, start + 1);
    if (lane == JB_LANES - 1) self->winner = start;
    return true;
}

/* Returns whether the start took the lead at any length. */
static inline bool try_start(search *self, uint32_t start) {
    const jb_line *line = &self->line;
    const int64_t *ends = line->sums + start + self->first;
    const int64_t from = line->sums[start];
    uint32_t lanes =
        jb_lanes_reaching(ends, self->best, from + (start >= self->gain_from ? line->quantum : self->tie));
    lanes &= (uint32_t)jb_low_bits(jb_min(self->lanes, self->last_start - start + 1));
    bool has_led = false;
    for (; lanes; lanes &= lanes - 1) has_led |= offer(self, start, jb_lowest_bit(lanes));
    self->work += WORK_PER_TEST;
    return has_led;
}

/* No window of the block is further above the slope of the lowest level. */
static inline int64_t rise_bound(const search *self, uint32_t block) {
    const jb_bounds *bounds = self->slopes->chosen[0];
    return bounds->high[0][block + self->first / JB_LANES] - bounds->low[0][block];
}

/* Whether a block's windows are all there, and lie within the keys' reach of each other and of the leads. */
static inline bool suits_keys(const search *self, uint32_t block) {
    if ((block + 2) * JB_LANES > self->last_start) return false;
    const jb_bounds *bounds = self->slopes->chosen[0];
    const int64_t *lows = bounds->low[0] + block;
    const int64_t *highs = bounds->high[0] + block;
    const uint32_t distance = self->first / JB_LANES;
    const uint64_t spans =
        ((uint64_t)highs[0] - (uint64_t)lows[0]) |
        ((uint64_t)highs[distance] - (uint64_t)jb_min64(lows[distance], lows[distance + 1])) |
        ((uint64_t)rise_bound(self, block) - (uint64_t)self->thresholds[0]) |
        ((uint64_t)self->highest_rise - (uint64_t)self->thresholds[0]) |
        (uint64_t)llabs(bounds->ramp[JB_LANES - 1]);
    return spans < (uint64_t)self->key_reach;
}

/* As try_start for a whole block. Trying all 16 starts is quicker than choosing some. */
static inline bool try_by_keys(search *self, uint32_t block) {
    const jb_line *line = &self->line;
    const uint32_t first = block * JB_LANES;
    uint32_t *leaders = line->starts + self->first;
    jb_u32x4 found[4];
    int32_t gains[JB_LANES];
    jb_keys_find_best(self->keys.items + first, self->keys.items + first + self->first, found);
    const uint32_t lanes = jb_keys_take_lead(found, line->offset + first, self->best_keys, leaders, gains);
    self->work += 4 * (jb_work)WORK_PER_TEST;
    if (!lanes) return false;
    for (size_t lane = 0; lane < JB_LANES; lane++) self->best[lane] += line->quantum * gains[lane];
    self->highest_rise = jb_max64(self->highest_rise, rise_bound(self, block));
    self->gain_from = jb_max(self->gain_from, first + JB_LANES);
    self->winner = lanes >> (JB_LANES - 1) ? leaders[JB_LANES - 1] - line->offset : self->winner;
    return true;
}

/* Without keys, it tries the starts that are low enough for the highest end in their reach. */
static bool try_block(search *self, uint32_t block) {
    if (suits_keys(self, block)) return try_by_keys(self, block);
    const jb_bounds *bounds = self->slopes->chosen[0];
    const uint32_t first = block * JB_LANES;
    const int64_t highest = bounds->high[0][block + self->first / JB_LANES];
    const int64_t wanted = self->thresholds[0] + (first >= self->gain_from ? self->line.quantum : self->tie);
    const uint64_t least = (uint64_t)wanted - (uint64_t)highest - (uint64_t)(bounds->rise * first) -
                           (uint64_t)self->line.sums[0];
    uint32_t starts = jb_lanes_reaching(bounds->ramp, self->line.sums + first, (int64_t)least);
    bool has_led = false;
    for (starts &= (uint32_t)jb_low_bits(self->last_start - first + 1); starts; starts &= starts - 1)
        has_led |= try_start(self, first + jb_lowest_bit(starts));
    self->work += WORK_PER_TEST;
    return has_led;
}

static inline uint32_t reaching(const search *self, uint32_t level, uint32_t first, int64_t gain) {
    const uint32_t ends = first + (self->first >> (JB_LANE_BITS * (level + 1)));
    const jb_bounds *bounds = self->slopes->chosen[level];
    const uint32_t blocks = jb_lanes_reaching(bounds->high[level] + ends, bounds->low[level] + first,
                                              self->thresholds[level] + gain);
    if (!self->cycle || !blocks) return blocks;
    return blocks & jb_lanes_reaching(self->cycle->high[level] + ends, self->cycle->low[level] + first,
                                      self->cycle_threshold + gain);
}

/* Bit k says whether block first + k of a level may hold a start that takes the lead. */
static uint32_t candidates(search *self, uint32_t level, uint32_t first) {
    const uint32_t shift = JB_LANE_BITS * (level + 1);
    const uint32_t tying = (self->gain_from + (1U << shift) - 1) >> shift;
    uint32_t blocks = reaching(self, level, first, tying > first ? self->tie : self->line.quantum);
    if (tying > first && tying - first < JB_LANES && blocks >> (tying - first))
        blocks &= reaching(self, level, first, self->line.quantum) | (uint32_t)jb_low_bits(tying - first);
    self->work += WORK_PER_TEST;
    return blocks & (uint32_t)jb_low_bits((self->last_start >> shift) - first + 1);
}

/* The winner keeps its start and grows to the right, or at the line's end grows to the left. */
static void seed(search *self) {
    const jb_line *line = &self->line;
    const uint32_t winner = self->winner;
    self->winner = jb_min(winner, self->last_start + 1 - self->lanes);
    for (uint32_t m = self->first; m < self->first + self->lanes; m++) {
        const uint32_t start = jb_min(winner, line->length - m);
        int64_t *best = &self->best[m - self->first];
        *best = jb_line_best(line, m);
        jb_line_offer(line, best, m, start, line->sums[start + m] - line->sums[start]);
        follow_lead(self, m - self->first);
    }
    set_thresholds(self);
    set_gain_from(self);
}

jb_work jb_search_band(const jb_slopes *slopes, const jb_bounds *cycle, const jb_keys *keys, uint32_t first,
                       uint32_t *winner) {
    const uint32_t last_start = slopes->line->length - first;
    search self = {.line = *slopes->line,
                   .slopes = slopes,
                   .cycle = cycle,
                   .keys = *keys,
                   .first = first,
                   .lanes = jb_min(JB_LANES, slopes->line->longest + 1 - first),
                   .tie = jb_line_tie(slopes->line),
                   .highest_rise = INT64_MIN,
                   .last_start = last_start,
                   .winner = *winner,
                   .work = WORK_PER_BAND};
    /* A quarter, since three such spans may add up. */
    if (keys->items && self.lanes == JB_LANES)
        self.key_reach = (int64_t)JB_KEY_REACH / 4 * jb_min64(self.line.quantum, INT32_MAX);
    seed(&self);
    /* If it keeps its end instead, it starts in one of these two blocks. */
    const uint32_t seeded = self.winner / JB_LANES;
    const bool has_led = try_block(&self, seeded);
    if ((seeded && try_block(&self, seeded - 1)) || has_led) set_thresholds(&self);

    uint32_t groups[JB_BOUND_LEVELS] = {0};
    uint32_t pending[JB_BOUND_LEVELS];
    uint32_t level = slopes->level_count - 1;
    pending[level] = candidates(&self, level, 0);
    while (level < slopes->level_count) {
        if (!pending[level]) {
            level++;
            continue;
        }
        const uint32_t block = groups[level] + jb_lowest_bit(pending[level]);
        pending[level] &= pending[level] - 1;
        if (level) {
            groups[--level] = block * JB_LANES;
            pending[level] = candidates(&self, level, groups[level]);
        } else if (seeded - block > 1 && try_block(&self, block)) {
            set_thresholds(&self);
            if (block < self.gain_from / JB_LANES) set_gain_from(&self);
        }
    }
    *winner = self.winner;
    return self.work;
}

jb_work jb_scan_length(const jb_line *line, uint32_t m) {
    const uint32_t count = line->length - m + 1;
    int64_t best = jb_line_best(line, m);
    jb_line_scan(line, 1, &best, m, 0, count);
    return count / 3 + WORK_PER_TEST;
}
