/* The paper sets l = (n / g)^(2/3) from its bounds on the numbers of blocks. Real grammars have far fewer
 * distinct blocks than rules, and a vector step covers thousands of pairs of positions, so the best l is much
 * larger. The plan cuts the grammar at each power of two from n^(2/3) down and prices what it really gets. */
#include "engines/grammar/plan.h"

#include "text/compress.h"

#define WORK_PER_RULE 15U
/* One tile covers 4096 pairs of positions in about 27 units. */
#define POSITION_PAIRS_PER_WORK 150.0
/* Gap lengths that one pair of distinct blocks shows within a block's length. */
#define GAPS_PER_BLOCK 2.0
/* Pairs of noise blocks that outlast the bounds, per block's worth of lengths. */
#define SURVIVING_PAIRS 40.0
/* A cut that is only hoped to be better may be this much worse in the worst case. */
#define RISK 2.0

/* The workspace follows the table, which is small where one symbol is rare. */
static bool is_dense(const jumbled_text *text) {
    return jb_min(text->ones, text->length - text->ones) >= text->length / 8;
}

size_t jb_pair_table_budget(const jumbled_text *text) {
    const size_t own = (size_t)jb_min64(24 << 20, 32 * (int64_t)text->length + (1 << 18));
    return own + (is_dense(text) ? text->length / 8 : 0);
}

/* A strip takes four bytes per length, and any text may have this many. */
#define FREE_STRIP (1U << 20)

uint32_t jb_wide_strip_count(const jumbled_text *text) {
    return jb_max(2, jb_min(text->length / FREE_STRIP, is_dense(text) ? 16 : 128));
}

/* The tables and merges among `count` blocks of which `distinct` differ. */
static double pairs_cost(const jumbled_text *text, double count, double distinct, double length) {
    const double visits = count * count / 2;
    const double merges = jb_min_double(visits, distinct * distinct * count * GAPS_PER_BLOCK);
    const double table_cost =
        JB_WORK_PER_PAIR_TABLE + (length + 64) * (length + 64) / POSITION_PAIRS_PER_WORK;
    const double tables = jb_min_double(visits, distinct * distinct);
    const bool tables_fit = tables * 4 * length <= (double)jb_pair_table_budget(text);
    const double made = tables_fit ? tables : jb_min_double(merges, tables * jb_wide_strip_count(text));
    return visits * JB_WORK_PER_VISIT + made * table_cost +
           merges * (JB_WORK_PER_VISIT + 2 * length / JB_MERGED_PER_WORK);
}

static jb_plan_cost price(const jumbled_text *text, const jb_blocks *blocks) {
    double unique = 0;
    for (uint32_t at = 0; at < blocks->distinct_count; at++) unique += blocks->distinct[at].uses == 1;
    const double count = (double)blocks->order.count;
    const double length = text->length / count;
    const double output = text->length;
    const double worst = pairs_cost(text, count, blocks->distinct_count, length) + output;
    const double hoped = pairs_cost(text, count - unique, blocks->distinct_count - unique, length) +
                         unique * count * JB_WORK_PER_SKIP + output +
                         unique * SURVIVING_PAIRS * length * length / POSITION_PAIRS_PER_WORK;
    return (jb_plan_cost){worst, jb_min_double(worst, hoped)};
}

static uint32_t longest_limit(uint32_t length) {
    return jb_min(JB_MAX_BLOCK_LENGTH, 1U << (2 * jb_bit_width(length) / 3));
}

static jumbled_status find_grammar(jb_plan *plan, jb_work *work) {
    bool is_done = plan->text->form == JB_FORM_GRAMMAR;
    if (is_done) {
        JB_TRY(jb_grammar_copy(&plan->grammar, &plan->text->grammar));
    } else {
        if (!plan->compressor) JB_TRY(jumbled_compressor_create(plan->text, &plan->compressor));
        JB_TRY(jb_compressor_advance(plan->compressor, &plan->grammar, &is_done, work));
    }
    if (!is_done) return JUMBLED_OK;
    jumbled_compressor_free(plan->compressor);
    plan->compressor = NULL;
    plan->rule_count = jb_grammar_size(&plan->grammar);
    plan->next_limit = plan->forced_limit ? plan->forced_limit : longest_limit(plan->text->length);
    return JUMBLED_OK;
}

/* Keeps the better of the plan's cut and this one in the plan, and leaves the other in `blocks`. */
static void consider(jb_plan *plan, jb_blocks *blocks) {
    const jb_plan_cost cost = price(plan->text, blocks);
    const bool is_first = !plan->blocks.limit;
    plan->least_worst = is_first ? cost.worst : jb_min_double(plan->least_worst, cost.worst);
    const double bearable = RISK * plan->least_worst;
    if (is_first ||
        (cost.worst <= bearable && (cost.hoped < plan->cost.hoped || plan->cost.worst > bearable))) {
        const jb_blocks other = plan->blocks;
        plan->blocks = *blocks;
        plan->cost = cost;
        *blocks = other;
    }
}

jumbled_status jb_plan_advance(jb_plan *plan, jb_work *work) {
    if (!plan->next_limit) return find_grammar(plan, work);
    jb_blocks blocks;
    const jumbled_status status = jb_blocks_cut(&blocks, &plan->grammar, plan->next_limit);
    const size_t count = blocks.order.count;
    if (status == JUMBLED_OK) consider(plan, &blocks);
    jb_blocks_free(&blocks);
    JB_TRY(status);
    *work += WORK_PER_RULE * ((jb_work)plan->rule_count + count);

    /* Halving l about doubles the blocks, and every pair of them is at least looked at. So no cut
     * that is left untried has a better worst case. */
    plan->next_limit = plan->next_limit > 1 ? (plan->next_limit + 1) / 2 : 0;
    plan->is_ready = !plan->next_limit || plan->forced_limit || count >> (JB_BLOCK_NUMBER_BITS - 3) ||
                     (double)count * (double)count * JB_WORK_PER_SKIP >= plan->least_worst;
    if (plan->is_ready) jb_grammar_free(&plan->grammar);
    return JUMBLED_OK;
}

void jb_plan_free(jb_plan *plan) {
    jumbled_compressor_free(plan->compressor);
    jb_grammar_free(&plan->grammar);
    jb_blocks_free(&plan->blocks);
    *plan = (jb_plan){0};
}
