#include "series/engine/narrow.h"

/* Its rounded sums stay in the second cache, and a spike elsewhere does not make them coarse. */
#define SECTION 32768U
/* The extremes of each group of starts are kept, and show where to look again. */
#define GROUP 512U
#define GROUPS (SECTION / GROUP)
/* As many lengths as keep their extremes in registers. */
#define BATCH 4U
#define LANES 8U
#define HEIGHT_BITS 15U
#define WORK_PER_LENGTH 60U

typedef struct {
    jb_line line;
    int64_t sign;
    int64_t *best; /* by length, from the strip's first */
} side;

struct jb_narrow {
    side sides[2];
    uint32_t side_count;
    uint32_t first;
    uint32_t last;
    uint32_t section; /* its first start */
    uint32_t next;    /* the length that the section takes next */

    /* A window's sum is about base + slope * (m - first) + 2^shift * (end - start). */
    int64_t base;
    int64_t slope;
    uint32_t shift;
    int16_t *starts;
    int16_t *ends;
    jb_u8x16 tops[BATCH][2][GROUPS]; /* by length, side and group; negated for the other side */
};

jb_narrow *jb_narrow_create(const jb_line *line, uint32_t *opposite, uint32_t first, uint32_t last) {
    const size_t lengths = last - first + 1;
    const size_t starts = jb_min(SECTION, line->length + 1 - first);
    jb_narrow *self = malloc(sizeof *self + 2 * lengths * sizeof(int64_t) +
                             (2 * starts + lengths + BATCH) * sizeof(int16_t));
    if (!self) return NULL;
    int64_t *bests = (int64_t *)(self + 1);
    int16_t *heights = (int16_t *)(bests + 2 * lengths);
    *self = (jb_narrow){.sides = {{*line, 1, bests}, {*line, -1, bests + lengths}},
                        .side_count = opposite ? 2 : 1,
                        .first = first,
                        .last = last,
                        .next = first,
                        .starts = heights,
                        .ends = heights + starts};
    self->sides[1].line.starts = opposite;
    for (const side *own = self->sides; own < self->sides + self->side_count; own++)
        for (uint32_t m = first; m <= last; m++) {
            const int64_t best = jb_line_best(&own->line, m);
            own->best[m - first] = best == JB_NO_SUM ? best : own->sign * best;
        }
    return self;
}

typedef struct {
    int64_t low;
    int64_t high;
} range;

static range range_of(const int64_t *sums, uint32_t count, int64_t slope) {
    range heights = {sums[0], sums[0]};
    int64_t trend = 0;
    for (uint32_t at = 0; at < count; at++, trend += slope) {
        heights.low = jb_min64(heights.low, sums[at] - trend);
        heights.high = jb_max64(heights.high, sums[at] - trend);
    }
    return heights;
}

static void round_down(const jb_narrow *self, const int64_t *sums, uint32_t count, int64_t low,
                       int16_t *heights) {
    const int64_t slope = self->slope;
    const uint32_t shift = self->shift;
    for (uint32_t at = 0; at < count; at++, low += slope) heights[at] = (int16_t)((sums[at] - low) >> shift);
}

static jb_work round_section(jb_narrow *self) {
    const jb_line *line = &self->sides[0].line;
    const uint32_t room = line->length + 1 - self->first - self->section;
    const uint32_t start_count = jb_min(SECTION, room);
    const uint32_t end_count = jb_min(SECTION + self->last - self->first + BATCH, room);
    const int64_t *starts = line->sums + self->section;
    const int64_t *ends = starts + self->first;
    self->slope = (ends[end_count - 1] - ends[0]) / jb_max(end_count - 1, 1);
    const range from = range_of(starts, start_count, self->slope);
    const range to = range_of(ends, end_count, self->slope);
    const uint64_t widest = (uint64_t)jb_max64(from.high - from.low, to.high - to.low);
    self->shift = jb_max(jb_bit_width(widest), HEIGHT_BITS) - HEIGHT_BITS;
    self->base = to.low - from.low;
    round_down(self, starts, start_count, from.low, self->starts);
    round_down(self, ends, end_count, to.low, self->ends);
    return 2 * (jb_work)(start_count + end_count);
}

static inline jb_i16x8 load(const void *from) {
    return (jb_i16x8)jb_u8x16_load(from);
}

/* The kernel. `count` is a multiple of LANES. */
JB_INLINE void find_tops(jb_narrow *self, uint32_t count, bool has_both) {
    const int16_t *start = self->starts;
    const int16_t *end = self->ends + (self->next - self->first);
    for (uint32_t group = 0; group * GROUP < count; group++) {
        jb_i16x8 highs[BATCH];
        jb_i16x8 lows[BATCH];
        for (uint32_t k = 0; k < BATCH; k++) highs[k] = lows[k] = load(end + k) - load(start);
        for (const int16_t *stop = self->starts + jb_min(count, (group + 1) * GROUP); start < stop;
             start += LANES, end += LANES) {
            for (uint32_t k = 0; k < BATCH; k++) {
                const jb_i16x8 sums = load(end + k) - load(start);
                highs[k] = jb_i16x8_max(highs[k], sums);
                if (has_both) lows[k] = jb_i16x8_min(lows[k], sums);
            }
        }
        for (uint32_t k = 0; k < BATCH; k++) {
            self->tops[k][0][group] = (jb_u8x16)highs[k];
            self->tops[k][1][group] = (jb_u8x16)-lows[k];
        }
    }
}

static int32_t top_of(const jb_u8x16 *tops, uint32_t count) {
    jb_i16x8 lanes = (jb_i16x8)tops[0];
    for (uint32_t group = 1; group < count; group++) lanes = jb_i16x8_max(lanes, (jb_i16x8)tops[group]);
    int32_t top = lanes[0];
    for (uint32_t lane = 1; lane < LANES; lane++) top = lanes[lane] > top ? lanes[lane] : top;
    return top;
}

/* Two bits for each lane. */
static inline uint32_t lanes_reaching(jb_i16x8 sums, int16_t needed) {
    return jb_u8x16_mask((jb_u8x16)(sums >= needed));
}

static inline void try_exactly(const side *own, int64_t *best, uint32_t m, uint32_t start) {
    jb_line_offer(&own->line, best, m, start,
                  own->sign * (own->line.sums[start + m] - own->line.sums[start]));
}

/* One length on one side, in the section. */
typedef struct {
    const side *side;
    uint32_t m;
    int64_t *best;
    int64_t base;
    int64_t least; /* the section's best window has more */
    int64_t most;  /* and less */
} contest;

/* The rounded sum below which no window from `start` on can take the lead; above INT16_MAX if none can. */
static int32_t needed_from(const jb_narrow *self, const contest *length, uint32_t start) {
    const jb_line *line = &length->side->line;
    const bool wins_ties = line->offset + self->section + start < line->starts[length->m];
    const int64_t wanted = jb_max64(length->least, *length->best + (wins_ties ? 0 : line->grain));
    if (wanted >= length->most) return INT32_MAX;
    return (int32_t)jb_max64(-INT16_MAX, (wanted - length->base) >> self->shift);
}

static jb_work try_leaders(const jb_narrow *self, const side *own, uint32_t m, const jb_u8x16 *tops,
                           uint32_t count) {
    const uint32_t place = m - self->first;
    const int64_t step = (int64_t)1 << self->shift;
    const int64_t base = own->sign * (self->base + self->slope * place);
    const int64_t top = base + step * top_of(tops, (count + GROUP - 1) / GROUP);
    /* Where sums are not exact, the first window within a grain of the best is the answer. */
    const int64_t slack = own->line.is_exact ? 0 : own->line.grain;
    const contest length = {own, m, own->best + place, base, top - step - slack, top + step};
    const int16_t *added = own->sign > 0 ? self->ends + place : self->starts;
    const int16_t *taken = own->sign > 0 ? self->starts : self->ends + place;
    jb_work work = 0;
    int32_t needed = needed_from(self, &length, 0);
    for (uint32_t first = 0; first < count && needed <= INT16_MAX; first += GROUP) {
        if (!lanes_reaching((jb_i16x8)tops[first / GROUP], (int16_t)needed)) continue;
        for (uint32_t at = first; at < jb_min(count, first + GROUP) && needed <= INT16_MAX; at += LANES) {
            uint32_t lanes = lanes_reaching(load(added + at) - load(taken + at), (int16_t)needed) & 0x5555U;
            if (!lanes) continue;
            for (; lanes; lanes &= lanes - 1, work += 3)
                try_exactly(own, length.best, m, self->section + at + jb_lowest_bit(lanes) / 2);
            needed = needed_from(self, &length, at + LANES);
        }
    }
    return work;
}

static jb_work take_batch(jb_narrow *self) {
    const uint32_t room = self->sides[0].line.length + 1 - self->section - self->next;
    /* The starts that all its lengths have, in whole vectors. */
    const uint32_t shared = jb_min(SECTION, room - jb_min(room, BATCH - 1)) / LANES * LANES;
    if (self->side_count == 2)
        find_tops(self, shared, true);
    else
        find_tops(self, shared, false);
    jb_work work =
        self->side_count * (jb_narrow_cost((uint64_t)BATCH * shared) + (jb_work)BATCH * WORK_PER_LENGTH);
    for (uint32_t k = 0; k < jb_min(BATCH, room) && self->next + k <= self->last; k++) {
        const uint32_t m = self->next + k;
        for (uint32_t number = 0; number < self->side_count; number++) {
            const side *own = &self->sides[number];
            if (shared) work += try_leaders(self, own, m, self->tops[k][number], shared);
            for (uint32_t at = shared; at < jb_min(SECTION, room - k); at++)
                try_exactly(own, own->best + (m - self->first), m, self->section + at);
        }
    }
    self->next += BATCH;
    return work;
}

bool jb_narrow_advance(jb_narrow *self, jb_work *work) {
    const uint32_t length = self->sides[0].line.length;
    for (const jb_work limit = *work + JB_QUANTUM; *work < limit && self->section + self->first <= length;) {
        if (self->next == self->first) *work += round_section(self);
        *work += take_batch(self);
        if (self->next <= jb_min(self->last, length - self->section)) continue;
        self->section += SECTION;
        self->next = self->first;
    }
    return self->section + self->first > length;
}
