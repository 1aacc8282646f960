#include "engines/prune/frames.h"

#define SAMPLE_FRAMES 128U
#define SAMPLE_SYMBOLS 4096U
#define LONGEST_FRAME 2048U
/* Over the sample, noise with frames of any length worth the name strays further than this. */
#define WIDEST_RANGE 16
/* A multiple of the frame scores about the same, and must not win by chance. */
#define CLEAR_GAIN 1.25
/* Other text takes some frames to stray, and these must not be taken in. */
#define EDGE_FRAMES 128U
/* The extremes take a byte per symbol. */
#define LONGEST_STRETCH (1U << 29)
#define WORK_PER_RANK 3U

/* The ones before a frame, less what the line gives. */
static int64_t height(const jb_counted *text, const jb_frames *frames, uint32_t frame) {
    return jb_counted_rank(text, frames->from + frame * frames->period) - (int64_t)frame * frames->ones;
}

typedef struct {
    int64_t low;
    int64_t high;
    double variance;
} spread;

static spread spread_of(const jb_counted *text, const jb_frames *frames) {
    const int64_t first = height(text, frames, 0);
    spread result = {first, first, 0};
    double sum = 0;
    for (uint32_t frame = 0; frame < frames->count; frame++) {
        const int64_t here = height(text, frames, frame);
        result.low = jb_min64(result.low, here);
        result.high = jb_max64(result.high, here);
        sum += (double)(here - first) / frames->count;
        result.variance += (double)(here - first) * (double)(here - first) / frames->count;
    }
    result.variance -= sum * sum;
    return result;
}

/* The true frame has a phase that varies little, and a wrong one mixes that with others. Moves `frames` to
 * its steadiest phase. */
static double score(const jb_counted *text, jb_frames *frames) {
    jb_frames shifted = *frames;
    double best = 0;
    for (uint32_t phase = 0; phase < frames->period; phase++, shifted.from++) {
        const double steadiness = 1 / (spread_of(text, &shifted).variance + 0.05);
        if (steadiness > best) {
            best = steadiness;
            frames->from = shifted.from;
        }
    }
    return best;
}

/* Widens a sample to all the frames around it that keep near its range. */
static jb_frames widened(const jb_counted *text, uint32_t length, jb_frames sample) {
    const spread range = spread_of(text, &sample);
    const int64_t margin = 1 + (range.high - range.low) / 2;
    const uint32_t period = sample.period;
    const uint32_t middle = sample.from / period;
    const jb_frames all = {sample.from % period, period, (length + 1 - sample.from % period) / period,
                           sample.ones};
    const int64_t low = range.low - margin - (int64_t)middle * sample.ones;
    const uint64_t width = (uint64_t)(range.high - range.low + 2 * margin);
    uint32_t first = middle;
    uint32_t end = middle;
    while (first && (uint64_t)(height(text, &all, first - 1) - low) <= width) first--;
    while (end < all.count && (uint64_t)(height(text, &all, end) - low) <= width) end++;
    if (first) first += EDGE_FRAMES;
    if (end < all.count) end -= jb_min(end, EDGE_FRAMES);
    if (end < first + SAMPLE_FRAMES) return (jb_frames){0};
    return (jb_frames){all.from + first * period, period, jb_min(end - first, LONGEST_STRETCH / period),
                       all.ones};
}

jb_frames jb_find_frames(const jb_counted *text, uint32_t length, uint32_t position, jb_work budget) {
    jb_frames best = {0};
    double best_score = 0;
    jb_work spent = 0;
    for (uint32_t period = 2; period <= LONGEST_FRAME && spent < budget; period++) {
        const uint32_t count = jb_max(SAMPLE_FRAMES, jb_min(SAMPLE_SYMBOLS, length / 2) / period);
        const uint32_t span = count * period;
        if (span + period > length) break;
        jb_frames sample = {jb_min(position, length - span - period), period, count, 0};
        const uint32_t ones = jb_counted_rank(text, sample.from + span) - jb_counted_rank(text, sample.from);
        sample.ones = (ones + count / 2) / count;
        const spread range = spread_of(text, &sample);
        spent += (jb_work)WORK_PER_RANK * count;
        if (range.high - range.low > WIDEST_RANGE + period / 16 || !sample.ones || sample.ones == period)
            continue;
        spent += (jb_work)WORK_PER_RANK * span;
        const double own = score(text, &sample);
        if (own <= CLEAR_GAIN * best_score) continue;
        best = sample;
        best_score = own;
    }
    return best.count ? widened(text, length, best) : best;
}
