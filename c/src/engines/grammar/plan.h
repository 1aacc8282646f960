/* What `grammar` needs before its first band: a grammar, a block length l and the blocks. */
#ifndef JB_PLAN_H
#define JB_PLAN_H

#include "engines/engine.h"
#include "grammar/blocks.h"

/* Twice this still fits the 16-bit entries of a pair table. */
#define JB_MAX_BLOCK_LENGTH 32767U
/* Two block numbers and a gap fit one 64-bit key. */
#define JB_BLOCK_NUMBER_BITS 23U

/* The engine's costs, which the plan uses to predict them. */
#define JB_WORK_PER_VISIT 5U
#define JB_WORK_PER_SKIP 2U
#define JB_WORK_PER_PAIR_TABLE 300U
#define JB_MERGED_PER_WORK 5U

/* The predicted work for one side of the table. */
typedef struct {
    double worst; /* if no pair of blocks can be skipped */
    double hoped; /* if the blocks that occur once are noise, whose pairs mostly can */
} jb_plan_cost;

struct jb_plan {
    const jumbled_text *text;
    uint32_t forced_limit; /* l, for tests; 0 lets the plan choose */
    bool is_ready;
    uint32_t rule_count;
    jb_blocks blocks;
    jb_plan_cost cost;

    jumbled_compressor *compressor;
    jb_grammar grammar;
    uint32_t next_limit; /* 0 until there is a grammar */
    double least_worst;
};

/* The memory that the engine may keep pair tables in. */
size_t jb_pair_table_budget(const jumbled_text *text);

/* Where they do not fit, each is made at most this many times. */
uint32_t jb_wide_strip_count(const jumbled_text *text);

/* Start from a plan that is zero but for its text. Call until it is ready. */
jumbled_status jb_plan_advance(jb_plan *plan, jb_work *work);

void jb_plan_free(jb_plan *plan);

#endif
