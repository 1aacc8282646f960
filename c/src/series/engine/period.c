#include "series/engine/period.h"

#include "base/map.h"

#define LONGEST_PERIOD 16384U
#define LEAST_CYCLES 32U
#define SAMPLES 256U
/* A multiple of the period scores about the same, and must not win by chance. */
#define CLEAR_GAIN 0.7
/* Over many periods, a steady line strays at most this many times as far, squared, as over a few. */
#define STEADY_GROWTH 16.0

static double square(double value) {
    return value * value;
}

/* A place, and another that is a whole number of periods later, up to `most` of them. */
static const int64_t *pick(const jb_line *line, uint32_t period, uint32_t most, uint32_t sample,
                           uint32_t *cycles) {
    const uint64_t chance = jb_mix(sample + 1);
    *cycles = 1 + (uint32_t)(chance >> 32) % jb_max(most, 1);
    return line->sums + (uint32_t)chance % jb_max(line->length - *cycles * period, 1);
}

/* How much values differ that are whole periods apart. It gives up above `limit`. */
static double mismatch(const jb_line *line, uint32_t period, double limit) {
    double sum = 0;
    for (uint32_t sample = 0; sample < SAMPLES && sum <= limit; sample++) {
        uint32_t cycles;
        const int64_t *here = pick(line, period, jb_min(line->length / period / 2, 1024), sample, &cycles);
        const int64_t *there = here + (size_t)cycles * period;
        sum += (double)llabs((there[1] - there[0]) - (here[1] - here[0]));
        /* If the first eighth of the samples is far above the limit, the rest will not bring it below. */
        if (sample == SAMPLES / 8 && sum > limit / 4) return 2 * limit;
    }
    return sum;
}

static double straying(const jb_line *line, const jb_periodicity *periodicity, uint32_t most) {
    double sum = 0;
    for (uint32_t sample = 0; sample < SAMPLES; sample++) {
        uint32_t cycles;
        const int64_t *here = pick(line, periodicity->period, most, sample, &cycles);
        sum += square(
            (double)(here[(size_t)cycles * periodicity->period] - here[0] - periodicity->rise * cycles));
    }
    return sum / SAMPLES;
}

/* By least squares: the total alone would let the line drift by the sums' whole range, and their extremes
 * would gather at its ends. A rise that is a multiple of the quantum, within the fit's error, is taken as
 * that.
 */
static int64_t fitted_rise(const jb_line *line, uint32_t period) {
    const uint32_t count = line->length / period;
    const int64_t rough = (line->sums[(size_t)count * period] - line->sums[0]) / count;
    double moment = 0;
    double spread = 0;
    double total = 0;
    double squares = 0;
    for (uint32_t cycle = 0; cycle <= count; cycle++) {
        const double height = (double)(line->sums[(size_t)cycle * period] - line->sums[0] - rough * cycle);
        moment += (cycle - count / 2.0) * height;
        spread += square(cycle - count / 2.0);
        total += height;
        squares += square(height);
    }
    const int64_t rise = rough + jb_nearest(moment / spread);
    const int64_t plain = jb_nearest((double)rise / (double)line->quantum) * line->quantum;
    const double variance = (squares - square(total) / (count + 1) - square(moment) / spread) / count;
    return square((double)(plain - rise)) <= 16 * variance / spread ? plain : rise;
}

jb_periodicity jb_find_periodicity(const jb_line *line) {
    jb_periodicity periodicity = {.period = 1};
    double least = mismatch(line, 1, __builtin_inf());
    for (uint32_t period = 2; least > 0 && period <= jb_min(LONGEST_PERIOD, line->length / LEAST_CYCLES);
         period++) {
        const double own = mismatch(line, period, CLEAR_GAIN * least);
        if (own > CLEAR_GAIN * least) continue;
        least = own;
        periodicity.period = period;
    }
    periodicity.rise = fitted_rise(line, periodicity.period);
    periodicity.is_steady = straying(line, &periodicity, line->length / periodicity.period / 2) <=
                            STEADY_GROWTH * straying(line, &periodicity, 4);
    return periodicity;
}
