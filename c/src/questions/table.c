/* What the tables alone answer. A whole collection asks its pieces longest first, and stops at the first that
 * is too short; lengths that many of them reach have rows of their own. */
#include "questions/scope.h"

/* The next piece that owns an index of at least length m, or NULL. *cursor begins at 0. */
static const jb_piece *next_reaching(const jb_scope *scope, uint32_t m, uint32_t *cursor) {
    if (scope->is_whole) {
        const jumbled_collection *all = scope->collection;
        const bool reaches = *cursor < all->index_count && all->longest_first[*cursor]->length >= m;
        return reaches ? all->longest_first[(*cursor)++] : NULL;
    }
    while (*cursor < scope->count) {
        const jb_piece *piece = &scope->pieces[(*cursor)++];
        if (!piece->skip && piece->length >= m) return piece;
    }
    return NULL;
}

static uint32_t shared_rows(const jb_scope *scope) {
    return scope->is_whole ? scope->collection->shared_rows : 1;
}

jumbled_status jumbled_view_stats(const jumbled_view *view, jumbled_totals *totals) {
    jb_scope scope;
    JB_TRY(jb_scope_open(&scope, view));
    *totals = (jumbled_totals){.records = scope.is_whole ? scope.collection->record_count : 1};
    jumbled_stats *sum = &totals->stats;
    sum->origin.engine = JUMBLED_ENGINE_QUADRATIC;
    sum->table_bytes = 2 * sizeof(uint32_t) * (shared_rows(&scope) - 1);
    sum->circular = scope.circular;
    uint32_t cursor = 0;
    for (const jb_piece *piece; (piece = next_reaching(&scope, 0, &cursor)); totals->pieces++) {
        jumbled_stats own;
        if (piece->index)
            jumbled_index_stats(piece->index, &own);
        else
            scope.collection->shelf->stats(scope.collection->shelf, piece->number, &own);
        if (!totals->pieces || own.length > sum->length) {
            sum->length = own.length;
            sum->ones = own.ones;
            sum->origin = own.origin;
        }
        totals->length += own.length;
        totals->ones += own.ones;
        sum->table_bytes += own.table_bytes;
        sum->text_bytes += own.text_bytes;
        sum->listing_bytes += own.listing_bytes;
        if (own.tolerance > sum->tolerance) sum->tolerance = own.tolerance;
    }
    return JUMBLED_OK;
}

jumbled_status jumbled_view_has(const jumbled_view *view, const jumbled_windows *windows, bool *answer) {
    *answer = false;
    jb_scope scope;
    JB_TRY(jb_scope_open(&scope, view));
    const uint32_t m = windows->m;
    if (m < shared_rows(&scope)) {
        /* The two extremes occur, and nothing beyond them. */
        const uint32_t min = m ? scope.collection->shared_min[m] : 0;
        const uint32_t max = m ? scope.collection->shared_max[m] : 0;
        *answer = jb_windows_meet(windows, min, min) || jb_windows_meet(windows, max, max);
        if (!jb_windows_meet(windows, min, max)) return JUMBLED_OK;
    }
    uint32_t cursor = 0;
    for (const jb_piece *piece; !*answer && (piece = next_reaching(&scope, m, &cursor));)
        JB_TRY(jb_piece_has(&scope, piece, windows, answer));
    return JUMBLED_OK;
}

static jumbled_status widen_rows(const jb_scope *scope, const jb_piece *piece, uint32_t from, uint32_t step,
                                 size_t count, uint32_t *min, uint32_t *max) {
    if (piece->index && jb_index_has_table(piece->index)) {
        jb_index_widen_rows(piece->index, from, step, count, min, max);
        return JUMBLED_OK;
    }
    /* A side at a time, since its rows share pages. */
    for (jumbled_side side = JUMBLED_SIDE_MAX; side <= JUMBLED_SIDE_MIN; side++)
        for (uint32_t row = 0, m = from; row < count && m <= piece->length; row++, m += step)
            JB_TRY(jb_piece_widen(scope, piece, side, m, (side == JUMBLED_SIDE_MAX ? max : min) + row));
    return JUMBLED_OK;
}

jumbled_status jumbled_view_profile(const jumbled_view *view, uint32_t from, uint32_t step, size_t count,
                                    uint32_t *min, uint32_t *max) {
    jb_scope scope;
    JB_TRY(jb_scope_open(&scope, view));
    if (!jb_rows_fit(JUMBLED_MAX_LENGTH, from, step, count)) return JUMBLED_BAD_ARGUMENT;
    const uint32_t last = count ? from + (uint32_t)(count - 1) * step : 0;
    if (last && !next_reaching(&scope, last, &(uint32_t){0})) return JUMBLED_BAD_ARGUMENT;
    for (; count && from < shared_rows(&scope); count--, from += step) {
        *min++ = from ? scope.collection->shared_min[from] : 0;
        *max++ = from ? scope.collection->shared_max[from] : 0;
    }
    if (!count) return JUMBLED_OK;
    memset(min, 0xff, count * sizeof *min);
    memset(max, 0, count * sizeof *max);
    uint32_t cursor = 0;
    for (const jb_piece *piece; (piece = next_reaching(&scope, from, &cursor));)
        JB_TRY(widen_rows(&scope, piece, from, step, count, min, max));
    return JUMBLED_OK;
}
