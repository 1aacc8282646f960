#include "engines/prune/repeats.h"

/* A look may find nothing, so looking gets at most this part of the wasted work. */
#define WASTE_PER_LOOK 4U

/* A period must hold over this many words, with at most one mismatch per so many of the rarer symbol. */
#define SAMPLE_WORDS 64U
#define SYMBOLS_PER_MISMATCH 32U

/* The shortest period of the sample from `first` on, or 0 if `budget` runs out before one is found. */
static uint32_t find_period(const jb_counted *text, uint32_t first, jb_work budget) {
    const uint32_t ones = text->before[first + SAMPLE_WORDS] - text->before[first];
    const uint32_t allowed = jb_min(ones, 64 * SAMPLE_WORDS - ones) / SYMBOLS_PER_MISMATCH;
    const uint32_t longest = 64 * (text->word_count - first - SAMPLE_WORDS);
    jb_work spent = 0;
    for (uint32_t period = 1; period <= longest && spent < budget; period++) {
        uint32_t mismatches = 0;
        uint32_t word = first;
        /* Half the allowance may go at once, so most periods fail at their first word or two. */
        for (; word < first + SAMPLE_WORDS &&
               2 * mismatches <= allowed + allowed * (word - first) / SAMPLE_WORDS;
             word++)
            mismatches +=
                jb_popcount(text->words[word] ^ jb_bits_read(text->words, 64 * (uint64_t)word + period));
        if (word == first + SAMPLE_WORDS && mismatches <= allowed) return period;
        spent += 2 * (jb_work)(word - first);
    }
    return 0;
}

/* The 64 symbols from `period` before a word, with zeros before the text. */
static uint64_t word_before(const jb_counted *text, uint32_t word, uint32_t period) {
    if (64 * word >= period) return jb_bits_read(text->words, 64 * word - period);
    return period - 64 * word < 64 ? text->words[0] << (period - 64 * word) : 0;
}

static void fill(jb_pyramid *pyramid, const jb_counted *text, uint32_t period) {
    const jb_level *words = &pyramid->levels[0];
    int32_t count = 0;
    for (uint32_t word = 0; word <= text->word_count; word++) {
        const uint64_t leaving = word_before(text, word, period);
        const int32_t gains = (int32_t)jb_popcount(text->words[word] & ~leaving);
        const int32_t losses = (int32_t)jb_popcount(leaving & ~text->words[word]);
        if (word && count + gains > words->high[word - 1]) words->high[word - 1] = count + gains;
        if (word == text->word_count) break;
        /* The move must stay inside the text and pass a 1, or the window it leads to is no further left. */
        words->low[word] = 64 * word < period || count <= losses ? -1 : count - losses;
        words->high[word] = count + gains;
        count += gains - losses;
    }
    jb_pyramid_stack(pyramid, text->word_count);
}

jumbled_status jb_repeats_look(jb_repeats *repeats, const jb_counted *text, uint32_t word, jb_work wasted,
                               jb_work *work) {
    const jb_work cost = jb_pyramid_cost(text->word_count);
    repeats->wasted += wasted;
    if (repeats->wasted < WASTE_PER_LOOK * cost + repeats->patience || text->word_count < 2 * SAMPLE_WORDS)
        return JUMBLED_OK;
    repeats->patience = repeats->wasted;
    repeats->wasted = 0;
    *work += cost;
    const uint32_t period = find_period(text, jb_min(word, text->word_count - 2 * SAMPLE_WORDS), cost);
    /* The counts of a longer period would not fit beside the pyramid's padding. */
    if (!period || period == repeats->period || period >> 28) return JUMBLED_OK;
    if (!repeats->pyramid) repeats->pyramid = jb_pyramid_allocate(text->word_count);
    if (!repeats->pyramid) return JUMBLED_OUT_OF_MEMORY;
    repeats->period = period;
    fill(repeats->pyramid, text, period);
    return JUMBLED_OK;
}
