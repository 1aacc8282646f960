#include "engines/prune/extremes.h"

/* A strip is this many whole frames of lengths. Each pair of bitmaps is read once per strip. */
#define STRIP_VECTORS (STRIP / 128)
#define STRIP 4096U
#define MOST_HEIGHTS 64U
/* Left to the search: the longest windows, which have few starts, and the shortest, whose two ends depend on
 * each other and so never reach the ceiling. */
#define UNCOVERED_FRAMES 4U

typedef enum { STARTS, ENDS } role;

/* Frame j is bit j of the ends and bit count - 1 - j of the starts, which makes the two alike to pair. */
typedef struct {
    uint64_t *words;
    uint32_t count;
} bitmap;

typedef struct {
    int32_t low;
    int32_t high;
    bitmap bitmaps[2]
                  [MOST_HEIGHTS]; /* by role, then by the distance from `low` or `high`; made when needed */
} phase;

struct jb_extremes {
    jb_frames frames;
    uint8_t *heights; /* by phase and then by frame, mod 256 */
    uint32_t
        *best; /* the best count for each length t * period + r of the strip, with r from 1 to the period */
    uint32_t first; /* t at the strip's start */
    uint32_t rest;  /* the r in hand; above the period once the strip is done */
    uint32_t shortfall;
    uint32_t next_phase;
    jb_u8x16 open[STRIP_VECTORS]; /* a bit for each t */
    jb_work spent;
    uint32_t strips;
    phase phases[];
};

static void begin_rest(jb_extremes *self, uint32_t rest) {
    self->rest = rest;
    self->shortfall = 0;
    self->next_phase = 0;
    uint64_t open[2 * STRIP_VECTORS] = {0};
    jb_bits_set(open, 0, jb_min(STRIP, self->frames.count - UNCOVERED_FRAMES - self->first));
    if (!self->first) open[0] &= ~jb_low_bits(UNCOVERED_FRAMES);
    memcpy(self->open, open, sizeof open);
}

jumbled_status jb_extremes_create(jb_extremes **extremes, const jb_counted *text, const jb_frames *frames,
                                  jb_work *work) {
    const uint32_t period = frames->period;
    jb_extremes *self = *extremes = jb_allocate(1, sizeof *self + period * sizeof(phase));
    if (!self) return JUMBLED_OUT_OF_MEMORY;
    self->frames = *frames;
    self->first = UINT32_MAX;
    self->heights = malloc((size_t)period * frames->count + 16);
    self->best = malloc((size_t)period * STRIP * sizeof *self->best);
    if (!self->heights || !self->best) return JUMBLED_OUT_OF_MEMORY;
    int32_t height = 0;
    for (uint32_t frame = 0, position = frames->from; frame < frames->count;
         frame++, height -= (int32_t)frames->ones) {
        uint64_t bits = 0;
        for (uint32_t at = 0; at < period; at++, position++, bits >>= 1) {
            if (at % 64 == 0) bits = jb_counted_read(text, position);
            phase *own = &self->phases[at];
            own->low = !frame || height < own->low ? height : own->low;
            own->high = !frame || height > own->high ? height : own->high;
            self->heights[(size_t)at * frames->count + frame] = (uint8_t)height;
            height += (int32_t)(bits & 1);
        }
    }
    *work += 2 * (jb_work)period * frames->count;
    for (uint32_t at = 0; at < period && *extremes; at++) {
        if (self->phases[at].high - self->phases[at].low < (int32_t)MOST_HEIGHTS) continue;
        jb_extremes_free(self);
        *extremes = NULL;
    }
    return JUMBLED_OK;
}

/* NULL if there is no memory. */
static const bitmap *bitmap_of(jb_extremes *self, uint32_t at, role kind, uint32_t distance, jb_work *work) {
    phase *own = &self->phases[at];
    bitmap *points = &own->bitmaps[kind][distance];
    if (points->words) return points;
    const uint32_t count = self->frames.count;
    points->words = jb_bits_allocate(count + STRIP);
    if (!points->words) return NULL;
    const jb_u8x16 wanted =
        jb_u8x16_splat(kind == STARTS ? (uint32_t)own->low + distance : (uint32_t)own->high - distance);
    for (uint32_t frame = 0; frame < count; frame += 16) {
        const jb_u8x16 equal =
            (jb_u8x16)(jb_u8x16_load(self->heights + (size_t)at * count + frame) == wanted);
        for (uint64_t rest = jb_u8x16_mask(equal) & jb_low_bits(count - frame); rest;
             rest &= rest - 1, points->count++) {
            const uint32_t bit =
                kind == STARTS ? count - 1 - frame - jb_lowest_bit(rest) : frame + jb_lowest_bit(rest);
            points->words[bit / 64] |= (uint64_t)1 << bit % 64;
        }
    }
    *work += count / 8 + 2 * (jb_work)points->count;
    return points;
}

static bool has_bits(jb_u8x16 bits) {
    return ((jb_u64x2)bits)[0] | ((jb_u64x2)bits)[1];
}

/* Clears in `open` the bit of each t for which a start and an end are `nearest` + t frames apart. */
static jb_work pair(const bitmap *sparse, const bitmap *dense, uint32_t count, uint32_t nearest,
                    jb_u8x16 *open) {
    uint8_t live[STRIP_VECTORS];
    uint32_t live_count = STRIP_VECTORS;
    for (uint32_t at = 0; at < STRIP_VECTORS; at++) live[at] = (uint8_t)at;
    jb_work work = 0;
    uint32_t points = 0;
    for (uint32_t word = jb_word_count(count); live_count && word-- > nearest / 64; work++) {
        for (uint64_t rest = sparse->words[word]; rest; rest &= rest - 1) {
            const uint32_t point = 64 * word + jb_lowest_bit(rest);
            if (point < nearest) continue;
            const uint32_t from = count - 1 - (point - nearest);
            const uint64_t *words = dense->words + from / 64;
            for (uint32_t at = 0; at < live_count; at++) {
                const jb_u64x2 low = (jb_u64x2)jb_u8x16_load(words + 2 * (size_t)live[at]);
                const jb_u64x2 high = (jb_u64x2)jb_u8x16_load(words + 2 * (size_t)live[at] + 1);
                open[live[at]] &= ~(jb_u8x16)(low >> from % 64 | (high + high) << (63 - from % 64));
            }
            work += live_count + 2;
            if (points++ % 16) continue;
            for (uint32_t at = live_count; at-- > 0;)
                if (!has_bits(open[live[at]])) live[at] = live[--live_count];
        }
    }
    return work;
}

/* The most that a window from this phase can have, less the ones of its t whole frames. */
static int32_t ceiling_from(const jb_extremes *self, uint32_t start) {
    const uint32_t end = start + self->rest;
    const uint32_t period = self->frames.period;
    return self->phases[end % period].high - self->phases[start].low +
           (int32_t)(end / period * self->frames.ones);
}

/* Tries the windows from one phase whose two ends together lack `lack`. */
static jumbled_status try_phase(jb_extremes *self, uint32_t start, uint32_t lack, jb_u8x16 *open,
                                jb_work *work) {
    const uint32_t end = (start + self->rest) % self->frames.period;
    const uint32_t nearest = self->first + (start + self->rest) / self->frames.period;
    for (uint32_t above = 0;
         above <= lack && (int32_t)above <= self->phases[start].high - self->phases[start].low; above++) {
        if ((int32_t)(lack - above) > self->phases[end].high - self->phases[end].low) continue;
        const bitmap *starts = bitmap_of(self, start, STARTS, above, work);
        const bitmap *ends = bitmap_of(self, end, ENDS, lack - above, work);
        if (!starts || !ends) return JUMBLED_OUT_OF_MEMORY;
        const bool are_starts_fewer = starts->count < ends->count;
        *work += pair(are_starts_fewer ? starts : ends, are_starts_fewer ? ends : starts, self->frames.count,
                      nearest, open);
    }
    return JUMBLED_OK;
}

/* Records the lengths that have been settled, and returns whether any is still open. */
static bool settle(jb_extremes *self, const jb_u8x16 *open, uint32_t count) {
    bool is_open = false;
    for (uint32_t word = 0; word < 2 * STRIP_VECTORS; word++) {
        const uint64_t still = ((jb_u64x2)open[word / 2])[word % 2];
        for (uint64_t rest = ((jb_u64x2)self->open[word / 2])[word % 2] & ~still; rest; rest &= rest - 1) {
            const uint32_t t = 64 * word + jb_lowest_bit(rest);
            self->best[t * self->frames.period + self->rest - 1] =
                count + (self->first + t) * self->frames.ones;
        }
        is_open |= still != 0;
    }
    memcpy(self->open, open, sizeof self->open);
    return is_open;
}

static jumbled_status advance(jb_extremes *self, jb_work *work) {
    const uint32_t period = self->frames.period;
    int32_t ceiling = INT32_MIN;
    for (uint32_t start = 0; start < period; start++)
        ceiling = (int32_t)jb_max64(ceiling, ceiling_from(self, start));
    *work += 4 * (jb_work)period;
    while (*work < JB_QUANTUM) {
        const int32_t count = ceiling - (int32_t)self->shortfall;
        const uint32_t start = self->next_phase;
        self->next_phase = (start + 1) % period;
        self->shortfall += !self->next_phase;
        *work += 4;
        if (ceiling_from(self, start) < count) continue;
        jb_u8x16 open[STRIP_VECTORS];
        memcpy(open, self->open, sizeof open);
        JB_TRY(try_phase(self, start, (uint32_t)(ceiling_from(self, start) - count), open, work));
        if (settle(self, open, (uint32_t)count)) continue;
        *work += STRIP;
        begin_rest(self, self->rest + 1);
        break;
    }
    return JUMBLED_OK;
}

jumbled_status jb_extremes_raise(jb_extremes *self, jb_band *band, uint32_t covered[2], bool *is_done,
                                 jb_work *work) {
    const jb_frames *frames = &self->frames;
    const uint32_t shortest = 64 * band->number;
    covered[0] = covered[1] = 0;
    *is_done = shortest < UNCOVERED_FRAMES * frames->period ||
               shortest + 64 > (frames->count - UNCOVERED_FRAMES) * frames->period;
    if (*is_done) return JUMBLED_OK;
    const uint32_t first = shortest / frames->period / STRIP * STRIP;
    if (first != self->first) {
        self->first = first;
        self->strips++;
        begin_rest(self, 1);
    }
    if (self->rest <= frames->period) {
        jb_work spent = 0;
        const jumbled_status status = advance(self, &spent);
        self->spent += spent;
        *work += spent;
        return status;
    }
    const uint32_t *best = self->best + (shortest - first * frames->period);
    uint8_t lanes[64];
    for (uint32_t lane = 0; lane < 64; lane++)
        lanes[lane] = (uint8_t)(JB_BAND_BIAS + jb_max(best[lane], band->base) - band->base);
    for (size_t part = 0; part < 4; part++)
        band->lanes[part] = jb_u8x16_max(band->lanes[part], jb_u8x16_load(lanes + 16 * part));
    covered[0] = jb_word_count(frames->from);
    covered[1] = (frames->from + frames->count * frames->period) / 64 - band->number - 1;
    *is_done = true;
    *work += 64;
    return JUMBLED_OK;
}

jb_work jb_extremes_rate(const jb_extremes *self) {
    return self->spent /
           (1 + (jb_work)self->strips * jb_min(STRIP, self->frames.count) * self->frames.period / 64);
}

void jb_extremes_free(jb_extremes *self) {
    if (!self) return;
    for (uint32_t at = 0; at < self->frames.period; at++)
        for (uint32_t each = 0; each < 2 * MOST_HEIGHTS; each++)
            free(self->phases[at].bitmaps[each % 2][each / 2].words);
    free(self->heights);
    free(self->best);
    free(self);
}
