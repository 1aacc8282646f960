/* The blocks of Lemma 1, for callers who want to see them. */
#include "grammar/blocks.h"
#include "text/text.h"

jumbled_status jumbled_text_blocks(const jumbled_text *text, uint32_t block_length, uint32_t *identities,
                                   uint32_t *lengths, size_t capacity, size_t *count) {
    *count = 0;
    if (text->form != JB_FORM_GRAMMAR || !block_length) return JUMBLED_BAD_ARGUMENT;
    if (!text->length) return JUMBLED_OK;
    jb_grammar grammar = {0};
    jb_blocks blocks = {0};
    jumbled_status status = jb_grammar_copy(&grammar, &text->grammar);
    if (status == JUMBLED_OK) status = jb_blocks_cut(&blocks, &grammar, jb_min(block_length, text->length));
    for (; status == JUMBLED_OK && *count < blocks.order.count && *count < capacity; ++*count) {
        identities[*count] = blocks.order.items[*count];
        lengths[*count] = blocks.distinct[identities[*count]].length;
    }
    jb_blocks_free(&blocks);
    jb_grammar_free(&grammar);
    return status;
}
