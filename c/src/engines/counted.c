#include "engines/counted.h"

#define WORK_PER_STEP 6U

jumbled_status jb_counted_create(jb_counted *counted, uint32_t word_count) {
    *counted = (jb_counted){.word_count = word_count};
    counted->words = jb_allocate(word_count + JB_PAD_WORDS, sizeof *counted->words);
    counted->before = jb_allocate(word_count + JB_PAD_WORDS, sizeof *counted->before);
    return counted->words && counted->before ? JUMBLED_OK : JUMBLED_OUT_OF_MEMORY;
}

jumbled_status jb_counted_from_text(jb_counted *counted, const jumbled_text *text, bool symbol) {
    JB_TRY(jb_counted_create(counted, jb_word_count(text->length)));
    JB_TRY(jb_text_write_bits(text, counted->words));
    if (!symbol) jb_bits_flip(counted->words, text->length);
    jb_counted_seal(counted, 0);
    return JUMBLED_OK;
}

void jb_counted_load(const jb_counted *counted, uint32_t page) {
    jb_pager *pager = counted->pager;
    uint64_t words[JB_PAGE_WORDS + 1];
    const uint32_t length = jb_pages_read(&pager->pages, page, words);
    if (!pager->symbol) jb_bits_flip(words, length);
    uint32_t ones = pager->before[page];
    for (uint32_t word = 0, place = page % JB_PAGES_HELD * JB_PAGE_WORDS; word < JB_PAGE_WORDS;
         word++, place++) {
        counted->words[place] = words[word];
        counted->before[place] = ones;
        ones += jb_popcount(words[word]);
    }
    pager->before[page + 1] = ones;
    pager->held[page % JB_PAGES_HELD] = page + 1;
}

jumbled_status jb_counted_paged(jb_counted *counted, const jumbled_text *text, bool symbol) {
    const uint32_t page_count = text->length / JB_PAGE + 2;
    JB_TRY(jb_counted_create(counted, jb_min(page_count, JB_PAGES_HELD) * JB_PAGE_WORDS));
    counted->word_count = jb_word_count(text->length);
    counted->pager = jb_allocate(1, sizeof(jb_pager) + (page_count + 1) * sizeof(uint32_t));
    if (!counted->pager) return JUMBLED_OUT_OF_MEMORY;
    counted->pager->symbol = symbol;
    JB_TRY(jb_pages_open(&counted->pager->pages, text));
    for (uint32_t page = 0; page < page_count; page++) jb_counted_load(counted, page);
    return JUMBLED_OK;
}

void jb_counted_seal(jb_counted *counted, uint32_t first) {
    for (uint32_t word = 0; word < counted->word_count + JB_PAD_WORDS; word++) {
        counted->before[word] = first;
        first += jb_popcount(counted->words[word]);
    }
}

uint64_t jb_counted_read(const jb_counted *counted, uint32_t position) {
    const uint64_t low = jb_counted_word(counted, position / 64);
    return jb_bits_read((uint64_t[]){low, jb_counted_word(counted, position / 64 + 1)}, position % 64);
}

uint32_t jb_counted_rank(const jb_counted *counted, uint32_t position) {
    const uint32_t place = jb_counted_place(counted, position / 64);
    return counted->before[place] + jb_popcount(counted->words[place] & jb_low_bits(position % 64));
}

uint32_t jb_counted_best(const jb_counted *counted, uint32_t m, uint32_t *word, jb_work *work) {
    const uint32_t last = counted->word_count - m / 64;
    uint32_t winner = jb_min(*word, last);
    uint32_t best = jb_counted_rank(counted, 64 * winner + m) - jb_counted_before(counted, winner);
    const jb_counted text = *counted;
    const uint64_t within = jb_low_bits(m % 64);
    uint32_t steps = 0;
    for (uint32_t start = 0; m && start <= last; steps++) {
        const uint32_t first = jb_counted_place(&text, start);
        const uint64_t leaving = text.words[first];
        const uint32_t before = text.before[first];
        const uint32_t end = jb_counted_place(&text, start + m / 64);
        const uint64_t ending = text.words[end];
        const uint32_t ones = text.before[end] + jb_popcount(ending & within) - before;
        /* A count that is d short of the best rules out the next d starts. */
        if (ones + 64 <= best) {
            start += (best - ones) / 64;
            continue;
        }
        const uint64_t entering = ending >> m % 64 | jb_counted_word(&text, start + m / 64 + 1)
                                                         << 1 << (63 - m % 64);
        const uint64_t gains = entering & ~leaving;
        const uint64_t losses = leaving & ~entering;
        /* The count peaks at the word's first start or just after a gain. */
        uint32_t peak = ones;
        if (ones + jb_popcount(gains) > best) {
            uint32_t gained = ones;
            for (uint64_t rest = gains; rest; rest &= rest - 1)
                peak = jb_max(peak, ++gained - jb_popcount(losses & (rest ^ (rest - 1))));
        }
        if (peak > best) winner = start;
        best = jb_max(best, peak);
        start++;
    }
    *word = winner;
    *work += (jb_work)WORK_PER_STEP * steps;
    return best;
}

void jb_counted_free(jb_counted *counted) {
    if (counted->pager) jb_pages_close(&counted->pager->pages);
    free(counted->pager);
    free(counted->words);
    free(counted->before);
    *counted = (jb_counted){0};
}
