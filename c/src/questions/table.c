/* What the tables alone answer. A whole collection asks its pieces longest first, and stops at the first that
 * is too short; lengths that many of them reach have rows of their own. */
#include "questions/target.h"

/* The next piece that owns an index of at least length m, or NULL. *cursor begins at 0. */
static const jb_piece *next_reaching(const jb_target *target, uint32_t m, uint32_t *cursor) {
    if (target->is_whole) {
        const jumbled_collection *all = target->collection;
        const bool reaches = *cursor < all->index_count && all->longest_first[*cursor]->length >= m;
        return reaches ? all->longest_first[(*cursor)++] : NULL;
    }
    while (*cursor < target->count) {
        const jb_piece *piece = &target->pieces[(*cursor)++];
        if (!piece->skip && piece->length >= m) return piece;
    }
    return NULL;
}

static uint32_t shared_rows(const jb_target *target) {
    return target->is_whole ? target->collection->shared_rows : 1;
}

jumbled_status jumbled_view_stats(const jumbled_view *view, jumbled_totals *totals) {
    jb_target target;
    JB_TRY(jb_target_open(&target, view));
    *totals = (jumbled_totals){.records = target.is_whole ? target.collection->record_count : 1};
    jumbled_stats *sum = &totals->stats;
    sum->origin.engine = JUMBLED_ENGINE_QUADRATIC;
    sum->table_bytes = 2 * sizeof(uint32_t) * (shared_rows(&target) - 1);
    sum->circular = target.circular;
    uint32_t cursor = 0;
    for (const jb_piece *piece; (piece = next_reaching(&target, 0, &cursor)); totals->pieces++) {
        jumbled_stats own;
        if (piece->index)
            jumbled_index_stats(piece->index, &own);
        else
            target.collection->store->stats(target.collection->store, piece->number, &own);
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
    jb_target target;
    JB_TRY(jb_target_open(&target, view));
    const uint32_t m = windows->m;
    if (m < shared_rows(&target)) {
        /* The two extremes occur, and nothing beyond them. */
        const uint32_t min = m ? target.collection->shared_min[m] : 0;
        const uint32_t max = m ? target.collection->shared_max[m] : 0;
        *answer = jb_windows_meet(windows, min, min) || jb_windows_meet(windows, max, max);
        if (!jb_windows_meet(windows, min, max)) return JUMBLED_OK;
    }
    uint32_t cursor = 0;
    for (const jb_piece *piece; !*answer && (piece = next_reaching(&target, m, &cursor));)
        JB_TRY(jb_piece_has(&target, piece, windows, answer));
    return JUMBLED_OK;
}

static jumbled_status widen_rows(const jb_target *target, const jb_piece *piece, uint32_t from, uint32_t step,
                                 size_t count, uint32_t *min, uint32_t *max) {
    if (piece->index && jb_index_has_table(piece->index)) {
        jb_index_widen_rows(piece->index, from, step, count, min, max);
        return JUMBLED_OK;
    }
    /* A side at a time, since its rows share pages. */
    for (jumbled_side side = JUMBLED_SIDE_MAX; side <= JUMBLED_SIDE_MIN; side++)
        for (uint32_t row = 0, m = from; row < count && m <= piece->length; row++, m += step)
            JB_TRY(jb_piece_widen(target, piece, side, m, (side == JUMBLED_SIDE_MAX ? max : min) + row));
    return JUMBLED_OK;
}

jumbled_status jumbled_view_profile(const jumbled_view *view, uint32_t from, uint32_t step, size_t count,
                                    uint32_t *min, uint32_t *max) {
    jb_target target;
    JB_TRY(jb_target_open(&target, view));
    if (!jb_rows_fit(JUMBLED_MAX_LENGTH, from, step, count)) return JUMBLED_BAD_ARGUMENT;
    const uint32_t last = count ? from + (uint32_t)(count - 1) * step : 0;
    if (last && !next_reaching(&target, last, &(uint32_t){0})) return JUMBLED_BAD_ARGUMENT;
    for (; count && from < shared_rows(&target); count--, from += step) {
        *min++ = from ? target.collection->shared_min[from] : 0;
        *max++ = from ? target.collection->shared_max[from] : 0;
    }
    if (!count) return JUMBLED_OK;
    memset(min, 0xff, count * sizeof *min);
    memset(max, 0, count * sizeof *max);
    uint32_t cursor = 0;
    for (const jb_piece *piece; (piece = next_reaching(&target, from, &cursor));)
        JB_TRY(widen_rows(&target, piece, from, step, count, min, max));
    return JUMBLED_OK;
}
