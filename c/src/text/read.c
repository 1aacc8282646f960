#include "text/text.h"

jumbled_status jb_text_write_bits(const jumbled_text *text, uint64_t *words) {
    if (text->form == JB_FORM_GRAMMAR) return jb_grammar_expand(&text->grammar, &text->grammar.top, words);
    if (text->form == JB_FORM_BITS) {
        memcpy(words, text->words, jb_word_count(text->length) * sizeof *words);
        return JUMBLED_OK;
    }
    const uint8_t *codes = text->codes;
    for (uint32_t position = 0; position < text->length; position += jb_next_code(&codes)) {
        const uint32_t ones = jb_next_code(&codes);
        jb_bits_set(words, position, ones);
        position += ones;
    }
    return JUMBLED_OK;
}

jumbled_status jumbled_text_pack(const jumbled_text *text, uint8_t *packed) {
    uint64_t *words = jb_bits_allocate(text->length);
    const jumbled_status status = words ? jb_text_write_bits(text, words) : JUMBLED_OUT_OF_MEMORY;
    if (status == JUMBLED_OK && text->length) memcpy(packed, words, (text->length + 7) / 8);
    free(words);
    return status;
}

typedef struct {
    uint32_t changes;
    uint8_t first;
    uint8_t last;
} run_summary;

static run_summary concatenate(run_summary left, run_summary right) {
    return (run_summary){left.changes + right.changes + (left.last != right.first), left.first, right.last};
}

static jumbled_status count_grammar_runs(const jb_grammar *grammar, uint32_t *count) {
    run_summary *summaries = jb_allocate(jb_grammar_symbols(grammar), sizeof *summaries);
    if (!summaries) return JUMBLED_OUT_OF_MEMORY;
    summaries[1] = (run_summary){0, 1, 1};
    for (uint32_t symbol = JB_TERMINALS; symbol < jb_grammar_symbols(grammar); symbol++) {
        const uint32_t *pair = jb_grammar_pair(grammar, symbol);
        summaries[symbol] = concatenate(summaries[pair[0]], summaries[pair[1]]);
    }
    run_summary whole = summaries[0];
    for (size_t at = 0; at < grammar->top.count; at++)
        whole = concatenate(whole, summaries[grammar->top.items[at]]);
    *count = whole.changes;
    free(summaries);
    return JUMBLED_OK;
}

jumbled_status jb_text_count_runs(const jumbled_text *text, uint32_t *count) {
    *count = text->run_count;
    if (text->form == JB_FORM_GRAMMAR) return count_grammar_runs(&text->grammar, count);
    for (uint32_t at = 0; text->form == JB_FORM_BITS && at < text->length; at += 64)
        *count += jb_popcount(text->words[at / 64] ^ jb_bits_read(text->words, at + 1));
    return JUMBLED_OK;
}
