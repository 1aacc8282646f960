#include "engines/counted.h"

jumbled_status jb_counted_create(jb_counted *counted, uint32_t word_count) {
    counted->words = jb_allocate(word_count + JB_PAD_WORDS, sizeof *counted->words);
    counted->before = jb_allocate(word_count + JB_PAD_WORDS, sizeof *counted->before);
    counted->word_count = word_count;
    return counted->words && counted->before ? JUMBLED_OK : JUMBLED_OUT_OF_MEMORY;
}

jumbled_status jb_counted_from_text(jb_counted *counted, const jumbled_text *text, bool symbol) {
    JB_TRY(jb_counted_create(counted, jb_word_count(text->length)));
    JB_TRY(jb_text_write_bits(text, counted->words));
    if (!symbol) jb_bits_flip(counted->words, text->length);
    jb_counted_seal(counted, 0);
    return JUMBLED_OK;
}

void jb_counted_seal(jb_counted *counted, uint32_t first) {
    for (uint32_t word = 0; word < counted->word_count + JB_PAD_WORDS; word++) {
        counted->before[word] = first;
        first += jb_popcount(counted->words[word]);
    }
}

uint32_t jb_counted_best(const jb_counted *counted, uint32_t m, uint32_t *word) {
    *word = 0;
    if (!m) return 0;
    uint32_t best = 0;
    uint32_t ones = counted->before[m / 64] + jb_popcount(counted->words[m / 64] & jb_low_bits(m % 64));
    for (uint32_t start = 0; start + m / 64 <= counted->word_count; start++) {
        const uint64_t entering = jb_bits_read(counted->words, (uint64_t)start * 64 + m);
        const uint64_t gains = entering & ~counted->words[start];
        const uint64_t losses = counted->words[start] & ~entering;
        /* The count peaks at the word's first start or just after a gain. */
        uint32_t peak = ones;
        if (ones + jb_popcount(gains) > best) {
            uint32_t gained = ones;
            for (uint64_t rest = gains; rest; rest &= rest - 1)
                peak = jb_max(peak, ++gained - jb_popcount(losses & (rest ^ (rest - 1))));
        }
        if (peak > best) *word = start;
        best = jb_max(best, peak);
        ones += jb_popcount(gains) - jb_popcount(losses);
    }
    return best;
}

void jb_counted_free(jb_counted *counted) {
    free(counted->words);
    free(counted->before);
    *counted = (jb_counted){0};
}
