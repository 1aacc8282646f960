#include "questions/target.h"

jumbled_status jb_target_open(jb_target *target, const jumbled_view *view) {
    const jumbled_index *index = view->index;
    const jumbled_collection *all = view->collection;
    if (!index == !all) return JUMBLED_BAD_ARGUMENT;
    if (index) {
        *target = (jb_target){
            .pieces = &target->lone,
            .count = 1,
            .circular = index->circular,
            .lacks_text = !index->text.words,
            .is_approximate = index->tolerance > 0,
            .lone = {.span = index->length, .length = index->length, .index = (jumbled_index *)index}};
        return JUMBLED_OK;
    }
    *target = (jb_target){.pieces = all->pieces,
                          .count = all->piece_count,
                          .collection = all,
                          .is_whole = view->record == JUMBLED_ALL_RECORDS,
                          .circular = all->circular,
                          .lacks_text = all->lacks_text,
                          .is_approximate = all->is_approximate};
    if (!all->longest_first || (!target->is_whole && view->record >= all->record_count))
        return JUMBLED_BAD_ARGUMENT;
    if (target->is_whole || !all->piece_count) return JUMBLED_OK;
    const uint32_t first =
        view->record ? jb_first_piece(all->pieces, all->piece_count, view->record - 1, UINT32_MAX) : 0;
    target->pieces += first;
    target->count = jb_first_piece(all->pieces, all->piece_count, view->record, UINT32_MAX) - first;
    return JUMBLED_OK;
}

jumbled_status jb_target_open_text(jb_target *target, const jumbled_view *view, uint32_t m) {
    JB_TRY(jb_target_open(target, view));
    if (!m) return JUMBLED_BAD_ARGUMENT;
    return target->lacks_text ? JUMBLED_NO_TEXT : JUMBLED_OK;
}

/* Each search finds the first window that goes one further than the last, so all of them make one pass. */
static uint32_t scanned_bound(const jumbled_index *index, jumbled_side side, uint32_t m) {
    uint32_t ones = jb_window_ones(&index->text, 0, m);
    for (uint32_t start = 0; ones != (side == JUMBLED_SIDE_MAX ? m : 0);) {
        const uint32_t next = side == JUMBLED_SIDE_MAX ? ones + 1 : ones - 1;
        jb_matches further = {.windows = {m, next, next}, .starts = &start, .capacity = 1};
        jb_index_search(index, start + 1, index->length, &further);
        if (!further.count) break;
        ones = next;
    }
    return ones;
}

jumbled_status jb_piece_widen(const jb_target *target, const jb_piece *piece, jumbled_side side, uint32_t m,
                              uint32_t *bound) {
    const jumbled_index *index = piece->index;
    uint32_t own;
    if (index)
        own = jb_index_has_table(index) ? jb_bitvector_rank(&index->sides[side], m)
                                        : scanned_bound(index, side, m);
    else
        JB_TRY(target->collection->store->bound(target->collection->store, piece->number, side, m, *bound,
                                                &own));
    if (side == JUMBLED_SIDE_MAX ? own > *bound : own < *bound) *bound = own;
    return JUMBLED_OK;
}

jumbled_status jb_piece_bound(const jb_target *target, const jb_piece *piece, jumbled_side side, uint32_t m,
                              uint32_t *bound) {
    *bound = side == JUMBLED_SIDE_MAX ? 0 : UINT32_MAX;
    return jb_piece_widen(target, piece, side, m, bound);
}

jumbled_status jb_piece_index(const jb_target *target, const jb_piece *piece, const jumbled_index **index) {
    *index = piece->index;
    if (*index) return JUMBLED_OK;
    return target->collection->store->text(target->collection->store, piece->number, target->keeps_texts,
                                           index);
}

jumbled_status jb_piece_has(const jb_target *target, const jb_piece *piece, const jumbled_windows *windows,
                            bool *answer) {
    *answer = false;
    if (windows->m > piece->length) return JUMBLED_OK;
    uint32_t min;
    uint32_t max;
    JB_TRY(jb_piece_bound(target, piece, JUMBLED_SIDE_MIN, windows->m, &min));
    JB_TRY(jb_piece_bound(target, piece, JUMBLED_SIDE_MAX, windows->m, &max));
    *answer = jb_windows_meet(windows, min, max);
    return JUMBLED_OK;
}

jumbled_status jb_piece_search(const jb_target *target, const jb_piece *piece, uint32_t from, uint32_t to,
                               jb_matches *matches) {
    from = jb_max(from, piece->offset);
    to = jb_min(to, piece->offset + piece->span);
    bool has_match = from < to && !matches->is_full && matches->windows.m <= piece->length;
    /* Without a table, asking would cost more than the search. */
    if (has_match && (!piece->index || jb_index_has_table(piece->index)))
        JB_TRY(jb_piece_has(target, piece, &matches->windows, &has_match));
    if (!has_match) return JUMBLED_OK;
    const jumbled_index *index;
    JB_TRY(jb_piece_index(target, piece, &index));
    matches->record = piece->record;
    matches->shift = piece->offset - piece->skip;
    jb_index_search(index, from - matches->shift, to - matches->shift, matches);
    return JUMBLED_OK;
}
