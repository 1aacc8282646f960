#include "engines/grammar/rows.h"

jumbled_status jb_rows_create(jb_rows *rows, const jb_gaps *gaps, uint32_t strip_count) {
    const jb_blocks *blocks = gaps->blocks;
    rows->strip_count = strip_count;
    rows->sure_rises = jb_allocate(strip_count, sizeof *rows->sure_rises);
    rows->lefts = jb_allocate((uint64_t)gaps->count + blocks->distinct_count, sizeof *rows->lefts);
    if (!rows->sure_rises || !rows->lefts) return JUMBLED_OUT_OF_MEMORY;
    uint32_t *next = rows->lefts + gaps->count;
    for (uint32_t at = 1; at < blocks->distinct_count; at++)
        next[at] = next[at - 1] + blocks->distinct[at - 1].uses;
    for (uint32_t left = 0; left < gaps->count; left++) rows->lefts[next[blocks->order.items[left]]++] = left;
    return JUMBLED_OK;
}

/* The strips' search has left `next_right` just past the wide strip, so the pairs are taken backwards. */
static jumbled_status merge_left(jb_rows *rows, const jb_gaps *gaps, jb_tables *tables, uint32_t from,
                                 int32_t *best, jb_work *work) {
    const uint32_t *order = gaps->blocks->order.items;
    const uint32_t left = rows->lefts[rows->next_left];
    const jb_placed_block *gap_start = &gaps->placed[left + 1];
    const int64_t low = jb_gaps_low(gaps, left);
    uint32_t strip = rows->strip_count - 1;
    for (uint32_t right = gaps->next_right[left] - 1 - rows->rights_done; right > left;
         right--, rows->rights_done++) {
        const uint32_t gap = gaps->placed[right].position - gap_start->position;
        if (gap < from) break;
        if (*work >= JB_QUANTUM) return JUMBLED_OK;
        *work += JB_WORK_PER_SKIP;
        while (gap - from < strip * gaps->width) strip--;
        if (gaps->placed[right].high - low < rows->sure_rises[strip]) continue;
        jb_table table;
        JB_TRY(jb_tables_pair(tables, order[left], order[right], &table, work));
        *work += jb_table_merge(table, gaps->placed[right].ones_before - gap_start->ones_before,
                                best + (gap - from));
    }
    rows->rights_done = 0;
    ++*work;
    if (++rows->next_left == gaps->count || order[rows->lefts[rows->next_left]] != order[left])
        jb_tables_forget(tables);
    return JUMBLED_OK;
}

jumbled_status jb_rows_advance(jb_rows *rows, jb_gaps *gaps, jb_tables *tables, uint32_t from, int32_t *best,
                               jb_work *work) {
    while (rows->strips_bounded < rows->strip_count && *work < JB_QUANTUM) {
        JB_TRY(jb_gaps_search(gaps, work));
        if (gaps->next_left < gaps->count) continue;
        rows->sure_rises[rows->strips_bounded++] = gaps->sure_rise;
        jb_gaps_next_strip(gaps);
    }
    while (rows->next_left < gaps->count && *work < JB_QUANTUM)
        JB_TRY(merge_left(rows, gaps, tables, from, best, work));
    return JUMBLED_OK;
}

void jb_rows_free(jb_rows *rows) {
    free(rows->sure_rises);
    free(rows->lefts);
}
