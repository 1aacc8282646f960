/* Each symbol longer than l is written as a head block, a middle and a tail block. Joining two symbols fuses
 * the two blocks at the seam if they fit in one, so any two neighbours are longer than l together. That
 * bounds the number of blocks, and each rule adds at most one new distinct block. */
#include "grammar/blocks.h"

#include "base/map.h"

#define NONE UINT32_MAX
/* A middle is a tree whose leaves are blocks. This bit tells its inner nodes from its leaves. */
#define INNER 0x80000000U

/* A symbol of at most l is a head alone. */
typedef struct {
    uint32_t head;
    uint32_t middle;
    uint32_t tail;
} outline;

typedef struct {
    jb_grammar *grammar;
    uint32_t limit;
    outline *outlines; /* per symbol */
    jb_list nodes;     /* two children per inner node */
    jb_list symbols;   /* of the distinct blocks, before equal contents are merged */
    jb_map seen;
} splitter;

static jumbled_status extend_middle(splitter *self, uint32_t *middle, uint32_t part) {
    if (part == NONE) return JUMBLED_OK;
    if (*middle != NONE) {
        JB_TRY(jb_list_push(&self->nodes, *middle));
        JB_TRY(jb_list_push(&self->nodes, part));
        part = INNER | (uint32_t)(self->nodes.count / 2 - 1);
    }
    *middle = part;
    return JUMBLED_OK;
}

static jumbled_status join(splitter *self, outline left, outline right, outline *joined) {
    uint32_t *last = left.tail == NONE ? &left.head : &left.tail;
    if (jb_grammar_length(self->grammar, *last) + jb_grammar_length(self->grammar, right.head) <=
        self->limit) {
        JB_TRY(jb_grammar_add(self->grammar, *last, right.head, last));
        right.head = NONE;
    }
    const uint32_t parts[] = {left.tail, right.head, right.middle, right.tail};
    *joined = (outline){left.head, left.middle, NONE};
    for (size_t at = 0; at < sizeof parts / sizeof *parts; at++) {
        if (parts[at] == NONE) continue;
        JB_TRY(extend_middle(self, &joined->middle, joined->tail));
        joined->tail = parts[at];
    }
    return JUMBLED_OK;
}

static jumbled_status outline_text(splitter *self, outline *text) {
    const jb_grammar *grammar = self->grammar;
    const uint32_t symbol_count = jb_grammar_symbols(grammar);
    for (uint32_t symbol = 0; symbol < symbol_count; symbol++) {
        self->outlines[symbol] = (outline){symbol, NONE, NONE};
        if (jb_grammar_length(grammar, symbol) <= self->limit) continue;
        const uint32_t *pair = jb_grammar_pair(grammar, symbol);
        JB_TRY(join(self, self->outlines[pair[0]], self->outlines[pair[1]], &self->outlines[symbol]));
    }
    *text = self->outlines[grammar->top.items[0]];
    for (size_t at = 1; at < grammar->top.count; at++)
        JB_TRY(join(self, *text, self->outlines[grammar->top.items[at]], text));
    return JUMBLED_OK;
}

static jumbled_status list_block(splitter *self, uint32_t symbol, jb_list *order) {
    uint32_t *number = jb_map_at(&self->seen, symbol);
    if (!number) return JUMBLED_OUT_OF_MEMORY;
    if (!*number) {
        JB_TRY(jb_list_push(&self->symbols, symbol));
        *number = (uint32_t)self->symbols.count;
    }
    return jb_list_push(order, *number - 1);
}

static jumbled_status list_blocks(splitter *self, outline text, jb_list *order) {
    jb_list stack = {0};
    uint32_t whole = text.head;
    jumbled_status status = extend_middle(self, &whole, text.middle);
    if (status == JUMBLED_OK) status = extend_middle(self, &whole, text.tail);
    if (status == JUMBLED_OK) status = jb_list_push(&stack, whole);
    while (status == JUMBLED_OK && stack.count) {
        const uint32_t node = stack.items[--stack.count];
        if (!(node & INNER) || !self->nodes.items) {
            status = list_block(self, node, order);
            continue;
        }
        const uint32_t *children = &self->nodes.items[2 * (size_t)(node & ~INNER)];
        status = jb_list_push(&stack, children[1]);
        if (status == JUMBLED_OK) status = jb_list_push(&stack, children[0]);
    }
    jb_list_free(&stack);
    return status;
}

static uint64_t block_word(const jb_blocks *blocks, const jb_block *block, uint32_t offset) {
    return jb_bits_read(blocks->words, block->position + offset) & jb_low_bits(block->length - offset);
}

static bool are_equal(const jb_blocks *blocks, const jb_block *a, const jb_block *b) {
    bool equal = a->length == b->length;
    for (uint32_t offset = 0; equal && offset < a->length; offset += 64)
        equal = block_word(blocks, a, offset) == block_word(blocks, b, offset);
    return equal;
}

/* Different symbols often spell the same block. Replaces each of `symbols` by the number of its content. */
static jumbled_status merge_equal(splitter *self, jb_blocks *blocks) {
    jb_map_clear(&self->seen);
    uint32_t position = 0;
    for (size_t at = 0; at < self->symbols.count; at++) {
        jb_block block = {position, jb_grammar_length(self->grammar, self->symbols.items[at]), 0, 0};
        block.ones = jb_bits_count(blocks->words, position, block.length);
        position += block.length;
        uint64_t hash = jb_mix(block.length);
        for (uint32_t offset = 0; offset < block.length; offset += 64)
            hash = jb_mix(hash ^ block_word(blocks, &block, offset));
        uint32_t *number = jb_map_at(&self->seen, hash);
        if (!number) return JUMBLED_OUT_OF_MEMORY;
        if (!*number || !are_equal(blocks, &block, &blocks->distinct[*number - 1])) {
            blocks->distinct[blocks->distinct_count++] = block;
            *number = blocks->distinct_count;
        }
        self->symbols.items[at] = *number - 1;
    }
    for (size_t at = 0; at < blocks->order.count; at++) {
        blocks->order.items[at] = self->symbols.items[blocks->order.items[at]];
        blocks->distinct[blocks->order.items[at]].uses++;
    }
    return JUMBLED_OK;
}

static jumbled_status cut(splitter *self, jb_blocks *blocks) {
    outline text;
    JB_TRY(outline_text(self, &text));
    JB_TRY(list_blocks(self, text, &blocks->order));
    uint64_t total = 0;
    for (size_t at = 0; at < self->symbols.count; at++)
        total += jb_grammar_length(self->grammar, self->symbols.items[at]);
    blocks->words = jb_bits_allocate(total);
    blocks->distinct = jb_allocate(self->symbols.count, sizeof *blocks->distinct);
    if (!blocks->words || !blocks->distinct) return JUMBLED_OUT_OF_MEMORY;
    JB_TRY(jb_grammar_expand(self->grammar, &self->symbols, blocks->words));
    return merge_equal(self, blocks);
}

jumbled_status jb_blocks_cut(jb_blocks *blocks, jb_grammar *grammar, uint32_t limit) {
    *blocks = (jb_blocks){.limit = limit};
    if (!grammar->top.count) return JUMBLED_OK;
    const size_t rule_count = grammar->lengths.count;
    splitter self = {.grammar = grammar, .limit = limit};
    self.outlines = jb_allocate(jb_grammar_symbols(grammar), sizeof *self.outlines);
    const jumbled_status status = self.outlines ? cut(&self, blocks) : JUMBLED_OUT_OF_MEMORY;
    grammar->lengths.count = rule_count;
    grammar->pairs.count = 2 * rule_count;
    free(self.outlines);
    jb_list_free(&self.nodes);
    jb_list_free(&self.symbols);
    jb_map_free(&self.seen);
    return status;
}

void jb_blocks_free(jb_blocks *blocks) {
    jb_list_free(&blocks->order);
    free(blocks->distinct);
    free(blocks->words);
    *blocks = (jb_blocks){0};
}
