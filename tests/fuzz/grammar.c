/* Any bytes as rules: the verdict must be that of a naive check, and a short text must index rightly. The
 * first byte is the number of top symbols, which come last. */
#include <string.h>

#include "support.h"

enum { MOST_SYMBOLS = 200, LONGEST_INDEXED = 1500 };

/* By sweeps over all rules. A length stays 0 where a rule is cyclic or uses an undefined symbol. */
static jumbled_status naive_verdict(const jumbled_rules *rules, double *length) {
    double lengths[256 + 2] = {1, 1};
    for (size_t sweep = 0; sweep < rules->rule_count; sweep++) {
        for (size_t rule = 0; rule < rules->rule_count; rule++) {
            const double left = lengths[rules->pairs[2 * rule]];
            const double right = lengths[rules->pairs[2 * rule + 1]];
            if (left > 0 && right > 0) lengths[rule + 2] = left + right;
        }
    }
    for (size_t rule = 0; rule < rules->rule_count; rule++)
        if (lengths[rule + 2] == 0) return JUMBLED_BAD_GRAMMAR;
    for (size_t at = 0; at < rules->top_count; at++) {
        if (lengths[rules->top[at]] == 0) return JUMBLED_BAD_GRAMMAR;
        *length += lengths[rules->top[at]];
    }
    return *length > JUMBLED_MAX_LENGTH ? JUMBLED_TOO_LARGE : JUMBLED_OK;
}

static void expand(const jumbled_rules *rules, uint8_t *symbols) {
    uint32_t stack[MOST_SYMBOLS + 1];
    for (size_t at = 0; at < rules->top_count; at++) {
        stack[0] = rules->top[at];
        for (size_t height = 1; height;) {
            const size_t symbol = stack[--height];
            if (symbol < 2) {
                *symbols++ = (uint8_t)symbol;
                continue;
            }
            stack[height++] = rules->pairs[2 * symbol - 3];
            stack[height++] = rules->pairs[2 * symbol - 4];
        }
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (!size || size > MOST_SYMBOLS || data[0] >= size) return 0;
    uint32_t numbers[MOST_SYMBOLS];
    for (size_t at = 1; at < size; at++) numbers[at - 1] = data[at];
    const jumbled_rules rules = {numbers, (size - 1 - data[0]) / 2, numbers + size - 1 - data[0], data[0]};
    jumbled_text *text;
    double length = 0;
    const jumbled_status status = jumbled_text_from_rules(&rules, &text, NULL);
    CHECK(status == naive_verdict(&rules, &length));
    if (status != JUMBLED_OK) return 0;
    CHECK(jumbled_text_length(text) == length);
    if (length <= LONGEST_INDEXED) {
        uint8_t symbols[LONGEST_INDEXED];
        jumbled_index *index;
        expand(&rules, symbols);
        CHECK_OK(jumbled_index_build(text, &(jumbled_options){.engine = JUMBLED_ENGINE_GRAMMAR}, &index));
        check_table(index, symbols, (uint32_t)length);
        jumbled_index_free(index);
    }
    jumbled_text_free(text);
    return 0;
}
