/* A stretch of a grammar's text is the O(depth) largest symbols that lie inside it. */
#include "grammar/grammar.h"

/* Opens only the symbols that cross an end of the stretch. */
static jumbled_status cover(const jb_grammar *grammar, uint32_t from, uint32_t to, jb_list *stack,
                            jb_list *top) {
    uint32_t position = 0;
    for (size_t next = 0; position < to;) {
        const uint32_t symbol = stack->count ? stack->items[--stack->count] : grammar->top.items[next++];
        const uint32_t end = position + jb_grammar_length(grammar, symbol);
        if (end > from && (position < from || end > to)) {
            JB_TRY(jb_list_push(stack, jb_grammar_pair(grammar, symbol)[1]));
            JB_TRY(jb_list_push(stack, jb_grammar_pair(grammar, symbol)[0]));
            continue;
        }
        if (end > from) JB_TRY(jb_list_push(top, symbol));
        position = end;
    }
    return JUMBLED_OK;
}

jumbled_status jb_grammar_restrict(jb_grammar *part, const jb_grammar *whole, uint32_t from, uint32_t to) {
    jb_list stack = {0};
    jb_list top = {0};
    jumbled_status status = cover(whole, from, to, &stack, &top);
    const jumbled_rules rules = {whole->pairs.items, whole->lengths.count, top.items, top.count};
    uint32_t length;
    if (status == JUMBLED_OK) status = jb_grammar_import(part, &rules, &length, NULL);
    jb_list_free(&stack);
    jb_list_free(&top);
    return status;
}
