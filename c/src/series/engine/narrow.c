#include "series/engine/narrow.h"

/* Its rounded sums stay in the second cache, and a spike elsewhere does not make them coarse. */
#define SECTION 32768U
/* The extremes of each group of starts are kept, and show where to look again. */
#define GROUP 512U
#define GROUPS (SECTION / GROUP)
#define LANES 8U
/* As many lengths as keep their extremes in registers. They lie a vector apart. */
#define BATCH 4U
#define BATCH_SPAN 24U
/* Looking again goes four vectors at a time, and may read past what is in use. */
#define STRIDE 32U
#define HEIGHT_BITS 15U
#define WORK_PER_BATCH 240U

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
    int16_t tops[BATCH][2][GROUPS * LANES]; /* by length, side and group; negated for the other side */
};

jb_narrow *jb_narrow_create(const jb_line *line, uint32_t *opposite, uint32_t first, uint32_t last) {
    const size_t lengths = last - first + 1;
    const size_t starts = jb_min(SECTION, line->length + 1 - first);
    jb_narrow *self = jb_allocate(1, sizeof *self + 2 * lengths * sizeof(int64_t) +
                                         (2 * starts + lengths + STRIDE) * sizeof(int16_t));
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
    const uint32_t capacity = line->length + 1 - self->first - self->section;
    const uint32_t start_count = jb_min(SECTION, capacity);
    const uint32_t end_count = jb_min(SECTION + self->last - self->first + BATCH_SPAN, capacity);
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
        for (size_t k = 0; k < BATCH; k++) {
            highs[k] = (jb_i16x8){0} - INT16_MAX;
            lows[k] = (jb_i16x8){0} + INT16_MAX;
        }
        const int16_t *stop = self->starts + jb_min(count, (group + 1) * GROUP);
        do {
            const jb_i16x8 starts = load(start);
            for (size_t k = 0; k < BATCH; k++) {
                const jb_i16x8 sums = load(end + LANES * k) - starts;
                highs[k] = jb_i16x8_max(highs[k], sums);
                if (has_both) lows[k] = jb_i16x8_min(lows[k], sums);
            }
            start += LANES;
            end += LANES;
        } while (start != stop);
        for (size_t k = 0; k < BATCH; k++) {
            jb_u8x16_store(&self->tops[k][0][(size_t)LANES * group], (jb_u8x16)highs[k]);
            jb_u8x16_store(&self->tops[k][1][(size_t)LANES * group], (jb_u8x16)-lows[k]);
        }
    }
}

/* Apart, so that the kernel has all registers. */
JB_OUTLINE void find_tops_of_sides(jb_narrow *self, uint32_t count) {
    if (self->side_count == 2)
        find_tops(self, count, true);
    else
        find_tops(self, count, false);
}

/* Of a stride of a[k] - b[k]. */
static inline jb_i16x8 highest(const int16_t *a, const int16_t *b) {
    return jb_i16x8_max(jb_i16x8_max(load(a) - load(b), load(a + 8) - load(b + 8)),
                        jb_i16x8_max(load(a + 16) - load(b + 16), load(a + 24) - load(b + 24)));
}

static const int16_t ZEROS[STRIDE];

static int32_t top_of(const int16_t *tops, uint32_t count) {
    jb_i16x8 lanes = load(tops);
    uint32_t at = 0;
    for (; at + STRIDE <= count; at += STRIDE) lanes = jb_i16x8_max(lanes, highest(tops + at, ZEROS));
    for (; at < count; at += LANES) lanes = jb_i16x8_max(lanes, load(tops + at));
    int32_t top = lanes[0];
    for (uint32_t lane = 1; lane < LANES; lane++) top = lanes[lane] > top ? lanes[lane] : top;
    return top;
}

static inline bool reaches(jb_i16x8 sums, int16_t needed) {
    return jb_u8x16_mask((jb_u8x16)(sums >= needed)) != 0;
}

/* One length on one side, in the section. */
typedef struct {
    const side *side;
    uint32_t m;
    int64_t *best;
    int64_t base;
    int64_t most; /* no window has as much */
} contest;

/* The rounded sum below which no window from `start` on can take the lead; above INT16_MAX if none can. */
static int32_t needed_from(const jb_narrow *self, const contest *length, uint32_t start) {
    const jb_line *line = &length->side->line;
    const int64_t wanted = *length->best + jb_line_margin(line, length->m, self->section + start);
    if (wanted >= length->most) return INT32_MAX;
    return (int32_t)jb_max64(-INT16_MAX, (wanted - length->base) >> self->shift);
}

/* Returns the work. */
static jb_work try_group(const jb_narrow *self, const contest *length, uint32_t from, uint32_t to,
                         int32_t *needed) {
    const int16_t *ends = self->ends + (length->m - self->first);
    const int16_t *added = length->side->sign > 0 ? ends : self->starts;
    const int16_t *taken = length->side->sign > 0 ? self->starts : ends;
    jb_work work = 0;
    for (uint32_t at = from; *needed <= INT16_MAX; at += STRIDE, work += STRIDE) {
        const int16_t least = (int16_t)*needed;
        while (at < to && !reaches(highest(added + at, taken + at), least)) at += STRIDE;
        if (at >= to) break;
        jb_line_scan(&length->side->line, length->side->sign, length->best, length->m, self->section + at,
                     self->section + jb_min(to, at + STRIDE));
        *needed = needed_from(self, length, at + STRIDE);
    }
    return work;
}

static jb_work try_leaders(const jb_narrow *self, const side *own, uint32_t m, const int16_t *tops,
                           uint32_t count) {
    const uint32_t place = m - self->first;
    const uint32_t top_count = (count + GROUP - 1) / GROUP * LANES;
    const int64_t step = (int64_t)1 << self->shift;
    const int64_t base = own->sign * (self->base + self->slope * place);
    const int64_t top = base + step * top_of(tops, top_count);
    const contest length = {own, m, own->best + place, base, top + step};
    /* Some window here is sure to beat this, so no lesser one need lead on the way. */
    *length.best = jb_max64(*length.best, top - step - 2 * own->line.quantum);
    jb_work work = 0;
    int32_t needed = needed_from(self, &length, 0);
    for (uint32_t at = 0; at < top_count && needed <= INT16_MAX; at += LANES) {
        while (at + STRIDE < top_count && !reaches(highest(tops + at, ZEROS), (int16_t)needed)) at += STRIDE;
        const uint32_t first = at / LANES * GROUP;
        if (reaches(load(tops + at), (int16_t)needed))
            work += try_group(self, &length, first, jb_min(count, first + GROUP), &needed);
    }
    return work;
}

static jb_work take_batch(jb_narrow *self) {
    const uint32_t capacity = self->sides[0].line.length + 1 - self->section - self->next;
    /* The starts that all its lengths have, in whole vectors. */
    const uint32_t shared = jb_min(SECTION, capacity - jb_min(capacity, BATCH_SPAN)) / LANES * LANES;
    if (shared) find_tops_of_sides(self, shared);
    jb_work work = self->side_count * (jb_narrow_cost((uint64_t)BATCH * shared) + WORK_PER_BATCH);
    for (uint32_t k = 0; k < BATCH && LANES * k < capacity && self->next + LANES * k <= self->last; k++) {
        const uint32_t m = self->next + LANES * k;
        for (uint32_t number = 0; number < self->side_count; number++) {
            const side *own = &self->sides[number];
            if (shared) work += try_leaders(self, own, m, self->tops[k][number], shared);
            jb_line_scan(&own->line, own->sign, own->best + (m - self->first), m, self->section + shared,
                         self->section + jb_min(SECTION, capacity - LANES * k));
        }
    }
    self->next += (self->next - self->first) % LANES == LANES - 1 ? BATCH_SPAN + 1 : 1;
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
