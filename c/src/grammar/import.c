/* Checks rules that come from outside, by one depth-first walk that also puts those in use in order. */
#include "grammar/grammar.h"

/* Leaves room for the rules that cutting into blocks adds, and for the marks below. */
#define MAX_RULES ((size_t)1 << 30)

#define UNSEEN 0U
#define OPEN UINT32_MAX
#define UNUSED (UINT32_MAX - 1)

static const char *const TOO_LONG = "the expansion is longer than the limit of 2147483647 symbols";

typedef struct {
    const jumbled_rules *rules;
    jb_grammar *grammar;
    uint32_t *renamed; /* per rule: its new symbol, or a mark */
    jb_list path;
    jumbled_error *error;
} importer;

static uint32_t new_symbol(const importer *self, uint32_t symbol) {
    return symbol < JB_TERMINALS ? symbol : self->renamed[symbol - JB_TERMINALS];
}

static bool is_unseen(const importer *self, uint32_t symbol) {
    return symbol >= JB_TERMINALS && new_symbol(self, symbol) == UNSEEN;
}

static bool is_defined(const importer *self, uint32_t symbol) {
    return symbol < self->rules->rule_count + JB_TERMINALS;
}

static jumbled_status fail_at(importer *self, jumbled_status status, uint32_t symbol, const char *cause) {
    return jb_fail(self->error, status, "the rule for symbol", symbol, cause);
}

static jumbled_status keep(importer *self, uint32_t symbol, const uint32_t *pair) {
    const uint32_t left = new_symbol(self, pair[0]);
    const uint32_t right = new_symbol(self, pair[1]);
    if (jb_grammar_length(self->grammar, left) + jb_grammar_length(self->grammar, right) > JUMBLED_MAX_LENGTH)
        return fail_at(self, JUMBLED_TOO_LARGE, symbol, TOO_LONG);
    return jb_grammar_add(self->grammar, left, right, &self->renamed[symbol - JB_TERMINALS]);
}

static jumbled_status visit(importer *self, uint32_t root, bool is_used) {
    if (is_unseen(self, root)) JB_TRY(jb_list_push(&self->path, root));
    while (self->path.count) {
        const uint32_t symbol = self->path.items[self->path.count - 1];
        const uint32_t *pair = &self->rules->pairs[2 * (size_t)(symbol - JB_TERMINALS)];
        self->renamed[symbol - JB_TERMINALS] = OPEN;
        if (!is_defined(self, pair[0]) || !is_defined(self, pair[1]))
            return fail_at(self, JUMBLED_BAD_GRAMMAR, symbol, "it uses a symbol that is not defined");
        if (new_symbol(self, pair[0]) == OPEN || new_symbol(self, pair[1]) == OPEN)
            return fail_at(self, JUMBLED_BAD_GRAMMAR, symbol, "it is part of a cycle");
        if (is_unseen(self, pair[0]) || is_unseen(self, pair[1])) {
            JB_TRY(jb_list_push(&self->path, pair[is_unseen(self, pair[0]) ? 0 : 1]));
            continue;
        }
        self->path.count--;
        self->renamed[symbol - JB_TERMINALS] = UNUSED;
        if (is_used) JB_TRY(keep(self, symbol, pair));
    }
    return JUMBLED_OK;
}

static jumbled_status import_all(importer *self, uint32_t *length) {
    *length = 0;
    for (size_t at = 0; at < self->rules->top_count; at++) {
        const uint32_t symbol = self->rules->top[at];
        if (!is_defined(self, symbol))
            return jb_fail(self->error, JUMBLED_BAD_GRAMMAR, "top-level position", at,
                           "the symbol is not defined");
        JB_TRY(visit(self, symbol, true));
        JB_TRY(jb_list_push(&self->grammar->top, new_symbol(self, symbol)));
        *length += jb_grammar_length(self->grammar, new_symbol(self, symbol));
        if (*length > JUMBLED_MAX_LENGTH)
            return jb_fail(self->error, JUMBLED_TOO_LARGE, "top-level position", at, TOO_LONG);
    }
    for (uint32_t rule = 0; rule < self->rules->rule_count; rule++)
        JB_TRY(visit(self, rule + JB_TERMINALS, false));
    return JUMBLED_OK;
}

jumbled_status jb_grammar_import(jb_grammar *grammar, const jumbled_rules *rules, uint32_t *length,
                                 jumbled_error *error) {
    if (rules->rule_count > MAX_RULES || rules->top_count > MAX_RULES - rules->rule_count)
        return jb_fail(error, JUMBLED_TOO_LARGE, "rule", MAX_RULES, "a grammar has at most 2^30 rules");
    importer self = {rules, grammar, jb_allocate(rules->rule_count, sizeof(uint32_t)), {0}, error};
    const jumbled_status status = self.renamed ? import_all(&self, length) : JUMBLED_OUT_OF_MEMORY;
    free(self.renamed);
    jb_list_free(&self.path);
    return status;
}
