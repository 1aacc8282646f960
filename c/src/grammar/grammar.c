#include "grammar/grammar.h"

jumbled_status jb_grammar_add(jb_grammar *grammar, uint32_t left, uint32_t right, uint32_t *symbol) {
    const uint32_t length = jb_grammar_length(grammar, left) + jb_grammar_length(grammar, right);
    *symbol = jb_grammar_symbols(grammar);
    JB_TRY(jb_list_push(&grammar->pairs, left));
    JB_TRY(jb_list_push(&grammar->pairs, right));
    return jb_list_push(&grammar->lengths, length);
}

jumbled_status jb_grammar_ones(const jb_grammar *grammar, uint32_t *ones) {
    uint32_t *symbol_ones = jb_allocate(jb_grammar_symbols(grammar), sizeof *symbol_ones);
    if (!symbol_ones) return JUMBLED_OUT_OF_MEMORY;
    symbol_ones[1] = 1;
    for (uint32_t symbol = JB_TERMINALS; symbol < jb_grammar_symbols(grammar); symbol++) {
        const uint32_t *pair = jb_grammar_pair(grammar, symbol);
        symbol_ones[symbol] = symbol_ones[pair[0]] + symbol_ones[pair[1]];
    }
    *ones = 0;
    for (size_t at = 0; at < grammar->top.count; at++) *ones += symbol_ones[grammar->top.items[at]];
    free(symbol_ones);
    return JUMBLED_OK;
}

/* A rule is opened once. After that its expansion is copied from where it first appeared. */
jumbled_status jb_grammar_expand(const jb_grammar *grammar, const jb_list *symbols, uint64_t *words) {
    uint32_t *first_end = jb_allocate(jb_grammar_symbols(grammar), sizeof *first_end);
    jb_list stack = {0};
    jumbled_status status = first_end ? JUMBLED_OK : JUMBLED_OUT_OF_MEMORY;
    uint32_t position = 0;
    for (size_t next = 0; status == JUMBLED_OK && (stack.count || next < symbols->count);) {
        uint32_t symbol = stack.count ? stack.items[--stack.count] : symbols->items[next++];
        while (status == JUMBLED_OK && symbol >= JB_TERMINALS && !first_end[symbol]) {
            first_end[symbol] = position + jb_grammar_length(grammar, symbol);
            status = jb_list_push(&stack, jb_grammar_pair(grammar, symbol)[1]);
            symbol = jb_grammar_pair(grammar, symbol)[0];
        }
        if (status != JUMBLED_OK) break;
        const uint32_t length = jb_grammar_length(grammar, symbol);
        if (symbol < JB_TERMINALS)
            jb_bits_or(words, position, symbol);
        else
            jb_bits_copy(words, position, words, first_end[symbol] - length, length);
        position += length;
    }
    jb_list_free(&stack);
    free(first_end);
    return status;
}

void jb_grammar_free(jb_grammar *grammar) {
    jb_list_free(&grammar->pairs);
    jb_list_free(&grammar->lengths);
    jb_list_free(&grammar->top);
}

jumbled_status jb_grammar_copy(jb_grammar *copy, const jb_grammar *grammar) {
    for (size_t at = 0; at < grammar->pairs.count; at += 2) {
        uint32_t symbol;
        JB_TRY(jb_grammar_add(copy, grammar->pairs.items[at], grammar->pairs.items[at + 1], &symbol));
    }
    for (size_t at = 0; at < grammar->top.count; at++)
        JB_TRY(jb_list_push(&copy->top, grammar->top.items[at]));
    return JUMBLED_OK;
}
