/* The matching windows: their starts, their number, and the regions that they cover. */
#include "questions/target.h"

/* The first piece to search, or none where a collection's shared rows already say no. */
static jumbled_status first_to_search(const jb_target *target, const jumbled_view *view,
                                      const jumbled_windows *windows, uint32_t record, uint32_t start,
                                      uint32_t *first) {
    bool has_match = true;
    if (target->is_whole && !target->collection->lacks_tables)
        JB_TRY(jumbled_view_has(view, windows, &has_match));
    *first = has_match ? jb_first_piece(target->pieces, target->count, record, start) : target->count;
    return JUMBLED_OK;
}

jumbled_status jumbled_view_locate(const jumbled_view *view, const jumbled_windows *windows,
                                   uint32_t from_record, uint32_t from_start, uint32_t *records,
                                   uint32_t *starts, size_t capacity, size_t *count) {
    *count = 0;
    jb_target target;
    uint32_t at;
    JB_TRY(jb_target_open_text(&target, view, windows->m));
    JB_TRY(first_to_search(&target, view, windows, from_record, from_start, &at));
    jb_matches matches = {
        .windows = *windows, .starts = starts, .capacity = capacity, .is_full = !starts || !capacity};
    for (; at < target.count && !matches.is_full; at++) {
        const jb_piece *piece = &target.pieces[at];
        JB_TRY(jb_piece_search(&target, piece, piece->record == from_record ? from_start : 0, UINT32_MAX,
                               &matches));
        for (size_t found = *count; records && found < matches.count; found++) records[found] = piece->record;
        *count = matches.count;
    }
    return JUMBLED_OK;
}

jumbled_status jumbled_view_count(const jumbled_view *view, const jumbled_windows *windows, uint64_t *count) {
    *count = 0;
    jb_target target;
    uint32_t at;
    JB_TRY(jb_target_open_text(&target, view, windows->m));
    JB_TRY(first_to_search(&target, view, windows, 0, 0, &at));
    for (; at < target.count; at++) {
        jb_matches matches = {.windows = *windows};
        JB_TRY(jb_piece_search(&target, &target.pieces[at], 0, UINT32_MAX, &matches));
        *count += matches.count;
    }
    return JUMBLED_OK;
}

static jumbled_status search_record(const jb_target *target, uint32_t record, uint32_t from, uint32_t to,
                                    jb_matches *matches) {
    for (uint32_t at = jb_first_piece(target->pieces, target->count, record, from);
         at < target->count && target->pieces[at].record == record && target->pieces[at].offset < to &&
         !matches->is_full;
         at++)
        JB_TRY(jb_piece_search(target, &target->pieces[at], from, to, matches));
    return JUMBLED_OK;
}

/* The end of the first region of the windows that start in [from, to), or 0. */
static jumbled_status first_end(const jb_target *target, const jb_matches *query, uint32_t record,
                                uint32_t from, uint32_t to, uint32_t *end) {
    jumbled_stretch region = {0};
    jb_matches matches = {.windows = query->windows, .regions = &region, .capacity = 1};
    const jumbled_status status = search_record(target, record, from, to, &matches);
    *end = region.end;
    return status;
}

/* Where a ring's first region ends if the last one reaches it, and otherwise 0. */
static jumbled_status joined_end(const jb_target *target, const jb_matches *query, uint32_t record,
                                 uint32_t *end) {
    const uint32_t length = jb_record_length(target, record);
    JB_TRY(first_end(target, query, record, length - query->windows.m, length, end));
    if (*end) JB_TRY(first_end(target, query, record, 0, *end - length + 1, end));
    return *end ? first_end(target, query, record, 0, length, end) : JUMBLED_OK;
}

static jumbled_status add_ring_regions(const jb_target *target, uint32_t record, uint32_t from,
                                       jb_matches *matches) {
    const uint32_t length = jb_record_length(target, record);
    if (matches->windows.m > length) return JUMBLED_OK;
    uint32_t joined = 0;
    if (!from) JB_TRY(joined_end(target, matches, record, &joined));
    if (joined >= length) {
        matches->record = record;
        jb_add_region(matches, 0, length);
        return JUMBLED_OK;
    }
    const size_t before = matches->count;
    JB_TRY(search_record(target, record, from + joined, length, matches));
    if (matches->count == before) return JUMBLED_OK;
    jumbled_stretch *last = &matches->regions[matches->count - 1];
    if (matches->is_full || last->end < length) return JUMBLED_OK;
    if (from) JB_TRY(joined_end(target, matches, record, &joined));
    if (joined) last->end = length + jb_min(joined, last->start);
    return JUMBLED_OK;
}

jumbled_status jumbled_view_regions(const jumbled_view *view, const jumbled_windows *windows,
                                    uint32_t from_record, uint32_t from_start, jumbled_stretch *regions,
                                    size_t capacity, size_t *count) {
    *count = 0;
    jb_target target;
    uint32_t at;
    JB_TRY(jb_target_open_text(&target, view, windows->m));
    JB_TRY(first_to_search(&target, view, windows, from_record, from_start, &at));
    jb_matches matches = {
        .windows = *windows, .regions = regions, .capacity = capacity, .is_full = !regions || !capacity};
    /* No region goes on into the next record. */
    while (at < target.count && !matches.is_full && matches.count < capacity) {
        const uint32_t record = target.pieces[at].record;
        const uint32_t from = record == from_record ? from_start : 0;
        JB_TRY(target.circular ? add_ring_regions(&target, record, from, &matches)
                               : search_record(&target, record, from, UINT32_MAX, &matches));
        at = jb_first_piece(target.pieces, target.count, record, UINT32_MAX);
    }
    *count = matches.count;
    return JUMBLED_OK;
}
