#include "engines/prune/repeats.h"

#include "engines/tile.h"

/* A period must hold over this many words, with at most one mismatch per so many of the rarer symbol. */
#define SAMPLE_WORDS 64U
#define SYMBOLS_PER_MISMATCH 32U

/* The unit's table is quadratic: about a pyramid's cost where the period squared is this times the text. */
#define PERIOD_SQUARED_PER_SYMBOL 256U

/* The surplus pays if this part of the text has been in step with the repeat for several periods. */
#define LEAST_EQUAL_DIVISOR 8U
#define MUTATIONS_PER_WORD 3

static uint32_t sample_at(const jb_counted *text, uint32_t word) {
    return jb_min(word, text->word_count - 2 * SAMPLE_WORDS);
}

uint32_t jb_find_period(const jb_counted *text, uint32_t near, jb_work budget) {
    if (text->word_count < 2 * SAMPLE_WORDS) return 0;
    const uint32_t first = sample_at(text, near);
    const uint32_t ones = jb_counted_before(text, first + SAMPLE_WORDS) - jb_counted_before(text, first);
    const uint32_t allowed = jb_min(ones, 64 * SAMPLE_WORDS - ones) / SYMBOLS_PER_MISMATCH;
    /* The counts of a longer period would not fit beside the pyramid's padding. */
    const uint32_t longest = jb_min(64 * (text->word_count - first - SAMPLE_WORDS), 1U << 27);
    jb_work spent = 0;
    for (uint32_t period = 1; period <= longest && spent < budget; period++) {
        uint32_t mismatches = 0;
        uint32_t word = first;
        /* Half the allowance may go at once, so most periods fail at their first word or two. */
        for (; word < first + SAMPLE_WORDS &&
               2 * mismatches <= allowed + allowed * (word - first) / SAMPLE_WORDS;
             word++)
            mismatches +=
                jb_popcount(jb_counted_word(text, word) ^ jb_counted_read(text, 64 * word + period));
        if (word == first + SAMPLE_WORDS && mismatches <= allowed) return period;
        spent += 2 * (jb_work)(word - first);
    }
    return 0;
}

/* The 64 symbols from `period` before a word, with zeros before the text. */
static uint64_t word_before(const jb_counted *text, uint32_t word, uint32_t period) {
    if (64 * word >= period) return jb_counted_read(text, 64 * word - period);
    return period - 64 * word < 64 ? jb_counted_word(text, 0) << (period - 64 * word) : 0;
}

/* Bounds the text's ones less those of the perfect `repeat`, or without one, of the text a period earlier.
 * Leaves NULL if the difference does not fit beside the padding, or the text is seldom in step with the
 * repeat. */
static jumbled_status fill(jb_pyramid **pyramid, const jb_counted *text, uint32_t period,
                           const jb_counted *repeat) {
    *pyramid = jb_pyramid_allocate(text->word_count, false);
    if (!*pyramid) return JUMBLED_OUT_OF_MEMORY;
    const jb_level *words = &(*pyramid)->levels[0];
    int32_t count = 0;
    uint32_t in_step = 0;
    uint32_t equal_words = 0;
    for (uint32_t word = 0; word <= text->word_count; word++) {
        const uint64_t own = jb_counted_word(text, word);
        const uint64_t other =
            repeat ? jb_counted_read(repeat, 64 * word % period) : word_before(text, word, period);
        const int32_t gains = (int32_t)jb_popcount(own & ~other);
        const int32_t losses = (int32_t)jb_popcount(other & ~own);
        if (word && count + gains > words->high[word - 1]) words->high[word - 1] = count + gains;
        if (word == text->word_count) break;
        /* A move must stay inside the text and pass a 1, or the window it leads to is no further left. */
        words->low[word] = !repeat && (64 * word < period || count <= losses) ? -1 : count - losses;
        words->high[word] = count + gains;
        count += gains - losses;
        in_step = gains + losses > MUTATIONS_PER_WORD ? 0 : in_step + 64;
        equal_words += !repeat || in_step / 4 > period + 1024;
        if (count > 1 << 27 || count < -(1 << 27)) {
            equal_words = 0;
            break;
        }
    }
    if (equal_words <= (repeat ? text->word_count / LEAST_EQUAL_DIVISOR : 0)) {
        free(*pyramid);
        *pyramid = NULL;
        return JUMBLED_OK;
    }
    jb_pyramid_stack(*pyramid, text->word_count, 0);
    return JUMBLED_OK;
}

/* In step with the text. Each symbol is the majority of three periods, where there are that many. */
static jumbled_status make_repeat(jb_counted *repeat, const jb_counted *text, uint32_t position,
                                  uint32_t period) {
    const uint32_t length = 64 * text->word_count;
    const uint32_t step = length / period > 3 ? period : 0;
    const uint32_t from = jb_min(position / period, length / period - (step ? 3 : 1)) * period;
    JB_TRY(jb_counted_create(repeat, jb_word_count(2 * (uint64_t)period) + 3));
    for (uint32_t at = 0; at < 64 * repeat->word_count; at++) {
        uint64_t votes = 0;
        for (uint32_t copy = 0; copy < 3; copy++)
            votes += jb_counted_read(text, from + at % period + copy * step) & 1;
        jb_bits_or(repeat->words, at, votes / 2);
    }
    jb_counted_seal(repeat, 0);
    return JUMBLED_OK;
}

static jumbled_status make_table(jb_repeats *repeats, const jb_counted *repeat, jb_work *work) {
    const uint32_t start_words = jb_word_count(repeats->period);
    JB_TRY(jb_counted_create(&repeats->table, start_words + 1));
    jb_tiler tiler;
    const jumbled_status status = jb_tiler_create(&tiler, repeat, repeat);
    for (jb_band band = jb_band_begin(0, 0); status == JUMBLED_OK && band.number <= start_words;) {
        uint64_t *increments = &repeats->table.words[band.number];
        *work += jb_tiler_apply_all(&tiler, &band, 0, start_words + 1);
        *increments = jb_band_finish(&band);
    }
    jb_tiler_free(&tiler);
    jb_counted_seal(&repeats->table, 0);
    return status;
}

jumbled_status jb_repeats_set(jb_repeats *repeats, const jb_counted *text, uint32_t word, uint32_t period,
                              jb_work *work) {
    jb_repeats_free(repeats);
    repeats->period = period;
    *work += jb_pyramid_cost(text->word_count);
    JB_TRY(fill(&repeats->moves, text, period, NULL));
    if ((uint64_t)period * period > (uint64_t)text->word_count * 64 * PERIOD_SQUARED_PER_SYMBOL)
        return JUMBLED_OK;
    jb_counted repeat = {0};
    jumbled_status status = make_repeat(&repeat, text, 64 * sample_at(text, word), period);
    if (status == JUMBLED_OK) status = make_table(repeats, &repeat, work);
    if (status == JUMBLED_OK) status = fill(&repeats->surplus, text, period, &repeat);
    jb_counted_free(&repeat);
    return status;
}

int32_t jb_repeats_threshold(const jb_repeats *repeats, uint32_t band, uint32_t base, uint64_t increments) {
    const uint32_t phase = 64 * band % repeats->period;
    const uint64_t own = jb_counted_read(&repeats->table, phase);
    int64_t lead = (int64_t)base - jb_counted_rank(&repeats->table, phase) -
                   (int64_t)(64 * band / repeats->period) * jb_counted_rank(&repeats->table, repeats->period);
    int64_t least = lead + (int64_t)(increments & 1) - (int64_t)(own & 1);
    for (uint64_t rest = own ^ increments; rest; rest &= rest - 1) {
        lead += increments >> jb_lowest_bit(rest) & 1 ? 1 : -1;
        least = jb_min64(least, lead);
    }
    return (int32_t)jb_max64(-(1 << 29), jb_min64(least + 1, 1 << 29));
}

void jb_repeats_free(jb_repeats *repeats) {
    free(repeats->moves);
    free(repeats->surplus);
    jb_counted_free(&repeats->table);
    *repeats = (jb_repeats){0};
}
