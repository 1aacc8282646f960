#include "series/engine/ranked.h"

#include "base/map.h"

#define DIGIT_BITS 8U
#define SAMPLES 255U
/* Pairing needs about the square root of each phase's points, times this. */
#define KEPT_PER_ROOT 24U

typedef struct {
    const jb_line *line;
    const jb_periodicity *periodicity;
    int64_t sign;
} heights;

static int64_t height_at(const heights *of, uint32_t position, uint32_t cycle) {
    return of->sign * (of->line->sums[position] - of->periodicity->rise * cycle);
}

/* A lack that enough points stay within, judged by a sample. */
static int64_t choose_cap(const jb_ranked *ranked, const heights *of, uint32_t from, uint32_t count) {
    const uint32_t period = of->periodicity->period;
    int64_t lacks[SAMPLES];
    for (uint32_t sample = 0; sample < SAMPLES; sample++) {
        const uint32_t position = from + (uint32_t)(jb_mix(sample + 1) % count);
        const int64_t lack = ranked->extremes[position % period] - height_at(of, position, position / period);
        uint32_t at = sample;
        for (; at && lacks[at - 1] > lack; at--) lacks[at] = lacks[at - 1];
        lacks[at] = lack;
    }
    const uint32_t root = 1U << jb_bit_width(count / period) / 2;
    return lacks[jb_min(SAMPLES - 1, 8 + SAMPLES * KEPT_PER_ROOT / root)];
}

/* One stable pass: by a digit of the lack, or with `shift` 64 by phase. */
static void deal(const jb_point *points, jb_point *dealt, size_t count, uint32_t shift, uint32_t *next,
                 uint32_t keys) {
    memset(next, 0, (keys + 1) * sizeof *next);
    for (uint32_t pass = 0; pass < 2; pass++) {
        for (const jb_point *point = points; point < points + count; point++) {
            const uint32_t key =
                shift < 64 ? (uint32_t)((uint64_t)point->lack >> shift) % (1U << DIGIT_BITS) : point->phase;
            if (pass)
                dealt[next[key]++] = *point;
            else
                next[key + 1]++;
        }
        for (uint32_t key = 0; !pass && key < keys; key++) next[key + 1] += next[key];
    }
}

static jumbled_status sort(jb_ranked *ranked, size_t count, uint32_t period) {
    jb_point *spare = jb_allocate(count, sizeof *spare);
    if (!spare) return JUMBLED_OUT_OF_MEMORY;
    for (uint32_t shift = 0; shift < jb_bit_width((uint64_t)ranked->cap); shift += DIGIT_BITS) {
        uint32_t next[(1U << DIGIT_BITS) + 1];
        jb_point *points = ranked->points;
        deal(points, spare, count, shift, next, 1U << DIGIT_BITS);
        ranked->points = spare;
        spare = points;
    }
    /* Dealing leaves each phase's end, which is where the next begins. */
    deal(ranked->points, spare, count, 64, ranked->firsts + 1, period);
    free(ranked->points);
    ranked->points = spare;
    return JUMBLED_OK;
}

jumbled_status jb_rank_points(jb_ranked *ranked, const jb_line *line, const jb_periodicity *periodicity,
                              uint32_t from, uint32_t count, int64_t sign) {
    const uint32_t period = jb_max(periodicity->period, 1);
    const heights of = {line, periodicity, sign};
    jb_ranked_free(ranked);
    ranked->extremes = jb_allocate(period, sizeof *ranked->extremes);
    ranked->firsts = jb_allocate(period + 2, sizeof *ranked->firsts);
    if (!ranked->extremes || !ranked->firsts) return JUMBLED_OUT_OF_MEMORY;
    for (uint32_t phase = 0; phase < period; phase++) ranked->extremes[phase] = INT64_MIN;
    size_t kept = 0;
    size_t capacity = 0;
    for (uint32_t pass = 0; pass < 2; pass++) {
        for (uint32_t position = from, phase = from % period, cycle = from / period; position < from + count;
             position++) {
            const int64_t height = height_at(&of, position, cycle);
            if (!pass) {
                ranked->extremes[phase] = jb_max64(ranked->extremes[phase], height);
            } else if (ranked->extremes[phase] - height <= ranked->cap) {
                jb_point *points = kept < capacity
                                       ? ranked->points
                                       : jb_reserve(ranked->points, &capacity, kept + 1, sizeof *points);
                if (!points) return JUMBLED_OUT_OF_MEMORY;
                ranked->points = points;
                points[kept++] = (jb_point){ranked->extremes[phase] - height, position, phase};
            }
            if (++phase < period) continue;
            phase = 0;
            cycle++;
        }
        if (!pass) ranked->cap = choose_cap(ranked, &of, from, count);
    }
    return sort(ranked, kept, period);
}

void jb_ranked_free(jb_ranked *ranked) {
    free(ranked->extremes);
    free(ranked->firsts);
    free(ranked->points);
    memset(ranked, 0, sizeof *ranked);
}
