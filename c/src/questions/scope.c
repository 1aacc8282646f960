#include "questions/scope.h"

jumbled_status jb_scope_open(jb_scope *scope, const jumbled_view *view) {
    const jumbled_index *index = view->index;
    const jumbled_collection *all = view->collection;
    if (!index == !all) return JUMBLED_BAD_ARGUMENT;
    if (index) {
        *scope = (jb_scope){
            .pieces = &scope->lone,
            .count = 1,
            .circular = index->circular,
            .lacks_text = !index->text.words,
            .is_approximate = index->tolerance > 0,
            .lone = {.span = index->length, .length = index->length, .index = (jumbled_index *)index}};
        return JUMBLED_OK;
    }
    *scope = (jb_scope){.pieces = all->pieces,
                        .count = all->piece_count,
                        .collection = all,
                        .is_whole = view->record == JUMBLED_ALL_RECORDS,
                        .circular = all->circular,
                        .lacks_text = all->lacks_text,
                        .is_approximate = all->is_approximate};
    if (!all->longest_first || (!scope->is_whole && view->record >= all->record_count))
        return JUMBLED_BAD_ARGUMENT;
    if (scope->is_whole || !all->piece_count) return JUMBLED_OK;
    const uint32_t first =
        view->record ? jb_first_piece(all->pieces, all->piece_count, view->record - 1, UINT32_MAX) : 0;
    scope->pieces += first;
    scope->count = jb_first_piece(all->pieces, all->piece_count, view->record, UINT32_MAX) - first;
    return JUMBLED_OK;
}

jumbled_status jb_scope_open_text(jb_scope *scope, const jumbled_view *view, uint32_t m) {
    JB_TRY(jb_scope_open(scope, view));
    if (!m) return JUMBLED_BAD_ARGUMENT;
    return scope->lacks_text ? JUMBLED_NO_TEXT : JUMBLED_OK;
}

jumbled_status jb_piece_bound(const jb_scope *scope, const jb_piece *piece, jumbled_side side, uint32_t m,
                              uint32_t *bound) {
    (void)scope;
    *bound = jb_bitvector_rank(&piece->index->sides[side], m);
    return JUMBLED_OK;
}

jumbled_status jb_piece_index(const jb_scope *scope, const jb_piece *piece, const jumbled_index **index) {
    (void)scope;
    *index = piece->index;
    return JUMBLED_OK;
}

jumbled_status jb_piece_has(const jb_scope *scope, const jb_piece *piece, const jumbled_windows *windows,
                            bool *answer) {
    *answer = false;
    if (windows->m > piece->length) return JUMBLED_OK;
    uint32_t min;
    uint32_t max;
    JB_TRY(jb_piece_bound(scope, piece, JUMBLED_SIDE_MIN, windows->m, &min));
    JB_TRY(jb_piece_bound(scope, piece, JUMBLED_SIDE_MAX, windows->m, &max));
    *answer = jb_windows_meet(windows, min, max);
    return JUMBLED_OK;
}

jumbled_status jb_piece_search(const jb_scope *scope, const jb_piece *piece, uint32_t from, uint32_t to,
                               jb_matches *matches) {
    from = jb_max(from, piece->offset);
    to = jb_min(to, piece->offset + piece->span);
    bool has_match = false;
    if (from < to && !matches->is_full) JB_TRY(jb_piece_has(scope, piece, &matches->windows, &has_match));
    if (!has_match) return JUMBLED_OK;
    const jumbled_index *index;
    JB_TRY(jb_piece_index(scope, piece, &index));
    matches->record = piece->record;
    matches->shift = piece->offset - piece->skip;
    jb_index_search(index, from - matches->shift, to - matches->shift, matches);
    return JUMBLED_OK;
}
