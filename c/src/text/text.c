#include "text/text.h"

const char jb_too_long[] = "the text is longer than the limit of 2147483647 symbols";

void jb_text_release(jumbled_text *text) {
    free(text->words);
    text->words = NULL;
    free(text->codes);
    text->codes = NULL;
    jb_grammar_free(&text->grammar);
}

jumbled_status jb_text_publish(jumbled_text *draft, jumbled_status status, jumbled_text **text) {
    *text = status == JUMBLED_OK ? jb_allocate(1, sizeof **text) : NULL;
    if (!*text) {
        jb_text_release(draft);
        return status == JUMBLED_OK ? JUMBLED_OUT_OF_MEMORY : status;
    }
    **text = *draft;
    return JUMBLED_OK;
}

static jumbled_status start_bits(jumbled_text *draft, size_t length, jumbled_error *error) {
    *draft = (jumbled_text){.form = JB_FORM_BITS, .length = (uint32_t)length};
    if (length > JUMBLED_MAX_LENGTH)
        return jb_fail(error, JUMBLED_TOO_LARGE, "position", JUMBLED_MAX_LENGTH, jb_too_long);
    draft->words = jb_bits_allocate(length);
    return draft->words ? JUMBLED_OK : JUMBLED_OUT_OF_MEMORY;
}

/* Eight symbols per multiplication. Returns how many it took; it stops before anything but 0 and 1. */
static size_t pack_whole_bytes(jumbled_text *draft, const uint8_t *symbols) {
    size_t at = 0;
    for (uint64_t eight; at + sizeof eight <= draft->length; at += sizeof eight) {
        memcpy(&eight, symbols + at, sizeof eight);
        if (eight & ~JB_EVERY_BYTE) break;
        draft->words[at / 64] |= (eight * 0x0102040810204080U >> 56) << at % 64;
        draft->ones += (uint32_t)(eight * JB_EVERY_BYTE >> 56);
    }
    return at;
}

jumbled_status jumbled_text_from_symbols(const uint8_t *symbols, size_t length, jumbled_text **text,
                                         jumbled_error *error) {
    jumbled_text draft;
    jumbled_status status = start_bits(&draft, length, error);
    size_t at = status == JUMBLED_OK ? pack_whole_bytes(&draft, symbols) : 0;
    for (; status == JUMBLED_OK && at < length; at++) {
        if (symbols[at] > 1)
            status = jb_fail(error, JUMBLED_BAD_INPUT, "position", at, "the symbol is not 0 or 1");
        draft.words[at / 64] |= (uint64_t)symbols[at] << at % 64;
        draft.ones += symbols[at];
    }
    return jb_text_publish(&draft, status, text);
}

jumbled_status jumbled_text_from_packed(const uint8_t *packed, size_t length, jumbled_text **text,
                                        jumbled_error *error) {
    jumbled_text draft;
    const jumbled_status status = start_bits(&draft, length, error);
    if (status == JUMBLED_OK && length) {
        memcpy(draft.words, packed, (length + 7) / 8);
        draft.words[length / 64] &= jb_low_bits(length % 64);
        draft.ones = jb_bits_count(draft.words, 0, length);
    }
    return jb_text_publish(&draft, status, text);
}

jumbled_status jumbled_text_from_rules(const jumbled_rules *rules, jumbled_text **text,
                                       jumbled_error *error) {
    jumbled_text draft = {.form = JB_FORM_GRAMMAR};
    jumbled_status status = jb_grammar_import(&draft.grammar, rules, &draft.length, error);
    if (status == JUMBLED_OK) status = jb_grammar_ones(&draft.grammar, &draft.ones);
    return jb_text_publish(&draft, status, text);
}

uint32_t jumbled_text_length(const jumbled_text *text) {
    return text->length;
}

uint32_t jumbled_text_ones(const jumbled_text *text) {
    return text->ones;
}

jumbled_status jumbled_text_rules(const jumbled_text *text, jumbled_rules *rules) {
    if (text->form != JB_FORM_GRAMMAR) return JUMBLED_BAD_ARGUMENT;
    const jb_grammar *grammar = &text->grammar;
    *rules =
        (jumbled_rules){grammar->pairs.items, grammar->lengths.count, grammar->top.items, grammar->top.count};
    return JUMBLED_OK;
}

void jumbled_text_free(jumbled_text *text) {
    if (text) jb_text_release(text);
    free(text);
}
