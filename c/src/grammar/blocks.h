/* Lemma 1 of the paper, after Gawrychowski: cut a grammar's text into at most 2n/l + 1 blocks of at most l
 * symbols, O(g) of them distinct, in O(g + n/l) time and without expanding it. */
#ifndef JB_BLOCKS_H
#define JB_BLOCKS_H

#include "grammar/grammar.h"

/* A distinct block. */
typedef struct {
    uint32_t position; /* of its bits in `words` */
    uint32_t length;
    uint32_t ones;
    uint32_t uses;
} jb_block;

typedef struct {
    uint32_t limit; /* l */
    jb_list order;  /* the text, as indexes into `distinct` */
    jb_block *distinct;
    uint32_t distinct_count;
    uint64_t *words;
} jb_blocks;

/* The grammar is extended during the call and is as before afterwards. */
jumbled_status jb_blocks_cut(jb_blocks *blocks, jb_grammar *grammar, uint32_t limit);

void jb_blocks_free(jb_blocks *blocks);

#endif
