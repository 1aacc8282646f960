/* A straight-line program: binary rules under a top-level sequence. Symbols 0 and 1 are the terminals, and
 * every rule comes after the rules it uses. Nothing that walks one recurses: it may be a million deep. */
#ifndef JB_GRAMMAR_H
#define JB_GRAMMAR_H

#include "base/bits.h"

#define JB_TERMINALS 2U

typedef struct {
    jb_list pairs;   /* two symbols per rule */
    jb_list lengths; /* of each rule's expansion */
    jb_list top;
} jb_grammar;

static inline uint32_t jb_grammar_symbols(const jb_grammar *grammar) {
    return JB_TERMINALS + (uint32_t)grammar->lengths.count;
}

static inline uint32_t jb_grammar_length(const jb_grammar *grammar, uint32_t symbol) {
    return symbol < JB_TERMINALS ? 1 : grammar->lengths.items[symbol - JB_TERMINALS];
}

/* The left and right symbol of a rule. */
static inline const uint32_t *jb_grammar_pair(const jb_grammar *grammar, uint32_t symbol) {
    return &grammar->pairs.items[2 * (size_t)(symbol - JB_TERMINALS)];
}

/* g: the number of rules once the top-level sequence is binary too. */
static inline uint32_t jb_grammar_size(const jb_grammar *grammar) {
    return (uint32_t)(grammar->lengths.count + grammar->top.count - (grammar->top.count > 0));
}

/* Adds a rule. The caller sees to it that the length fits. */
jumbled_status jb_grammar_add(jb_grammar *grammar, uint32_t left, uint32_t right, uint32_t *symbol);

jumbled_status jb_grammar_ones(const jb_grammar *grammar, uint32_t *ones);

/* Fills an empty grammar. */
jumbled_status jb_grammar_copy(jb_grammar *copy, const jb_grammar *grammar);

/* Checks a caller's rules, and copies those in use into an empty grammar. */
jumbled_status jb_grammar_import(jb_grammar *grammar, const jumbled_rules *rules, uint32_t *length,
                                 jumbled_error *error);

/* Fills an empty grammar with one for the symbols [from, to) of another, in O(g) time. */
jumbled_status jb_grammar_restrict(jb_grammar *part, const jb_grammar *whole, uint32_t from, uint32_t to);

/* Writes the expansions of `symbols` one after another to zeroed words, in O(g + length / 64) time. */
jumbled_status jb_grammar_expand(const jb_grammar *grammar, const jb_list *symbols, uint64_t *words);

void jb_grammar_free(jb_grammar *grammar);

#endif
