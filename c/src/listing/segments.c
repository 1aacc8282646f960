#include "listing/segments.h"

/* The first match is often near, and this many starts cost less to scan than the descent does. */
#define PROBE 1024U

uint32_t jb_segments_levels(uint32_t length, uint32_t leaf_bits) {
    return length > 1U << leaf_bits ? jb_bit_width(length - 1) - leaf_bits : 0;
}

jumbled_status jb_segments_create(jb_segments **segments, uint32_t length, uint32_t leaf_bits) {
    jb_segments *self = *segments = jb_allocate(1, sizeof *self);
    if (!self) return JUMBLED_OUT_OF_MEMORY;
    self->length = length;
    self->leaf_bits = leaf_bits;
    self->level_count = jb_segments_levels(length, leaf_bits);
    for (uint32_t at = 0; at < 2 * self->level_count; at++)
        JB_TRY(jb_plain_create(&self->levels[at / 2][at % 2], length));
    return JUMBLED_OK;
}

/* m is at most the stride, and a window of that length fits in the text from the segment's start. */
static uint32_t bound(const jb_plain *side, uint32_t segment_start, uint32_t m) {
    return jb_plain_rank(side, segment_start + m) - jb_plain_rank(side, segment_start);
}

static bool holds_match(const jb_plain *level, uint32_t segment_start, const jumbled_windows *windows) {
    return windows->at_least <= bound(&level[JUMBLED_SIDE_MAX], segment_start, windows->m) &&
           windows->at_most >= bound(&level[JUMBLED_SIDE_MIN], segment_start, windows->m);
}

static uint32_t short_limit(const jb_segments *segments) {
    return segments->level_count ? jb_bit_width(segments->length) - 1 : 0;
}

static uint32_t leaf_count(const jb_segments *segments) {
    return (segments->length >> segments->leaf_bits) + 1;
}

static uint32_t row_start(const jb_segments *segments, uint32_t m, uint32_t c) {
    return (m * (m + 1) / 2 + c) * leaf_count(segments);
}

jumbled_status jb_segments_seal(jb_segments *segments) {
    for (uint32_t at = 0; at < 2 * segments->level_count; at++)
        jb_plain_seal(&segments->levels[at / 2][at % 2]);
    if ((uint64_t)leaf_count(segments) * 32 * 16 > JUMBLED_MAX_LENGTH) return JUMBLED_TOO_LARGE;
    JB_TRY(jb_plain_create(&segments->short_rows, row_start(segments, short_limit(segments), 0)));
    const jb_plain *leaves = segments->levels[0];
    for (uint32_t m = 1; m < short_limit(segments); m++) {
        for (uint32_t leaf = 0; leaf <= (segments->length - m) >> segments->leaf_bits; leaf++) {
            const uint32_t max = bound(&leaves[JUMBLED_SIDE_MAX], leaf << segments->leaf_bits, m);
            for (uint32_t c = bound(&leaves[JUMBLED_SIDE_MIN], leaf << segments->leaf_bits, m); c <= max; c++)
                jb_bits_or(segments->short_rows.words, row_start(segments, m, c) + leaf, 1);
        }
    }
    jb_plain_seal(&segments->short_rows);
    return jb_select_create(&segments->short_select, &segments->short_rows);
}

/* Short windows go from one marked leaf to the next, and so avoid the descent's log n per match. */
static void search_row(const jb_segments *segments, const jb_plain *text, uint32_t from, uint32_t to,
                       jb_matches *matches) {
    const jb_plain *rows = &segments->short_rows;
    const uint32_t row = row_start(segments, matches->windows.m, matches->windows.at_least);
    const uint32_t stop = jb_plain_rank(rows, row + leaf_count(segments));
    for (uint32_t rank = jb_plain_rank(rows, row + (from >> segments->leaf_bits));
         rank < stop && !matches->is_full; rank++) {
        const uint32_t start = (jb_select_one(&segments->short_select, rows, rank) - row)
                               << segments->leaf_bits;
        jb_scan(text, jb_max(from, start), jb_min(to, start + (1U << segments->leaf_bits)), matches);
    }
}

/* Depth first without a stack: after a segment comes the largest one that starts where its own starts end. */
static void descend(const jb_segments *segments, const jb_plain *text, uint32_t from, uint32_t to,
                    jb_matches *matches) {
    const uint32_t lowest = jb_max(segments->leaf_bits, jb_bit_width(matches->windows.m - 1));
    const uint32_t highest = segments->leaf_bits + segments->level_count - 1;
    for (uint32_t bits = highest; from < to && !matches->is_full;) {
        const uint32_t start = from >> bits << bits;
        const bool is_hit =
            holds_match(segments->levels[bits - segments->leaf_bits], start, &matches->windows);
        if (is_hit && bits > lowest) {
            bits--;
            continue;
        }
        const uint32_t end = start + (1U << bits);
        if (is_hit) jb_scan(text, from, jb_min(to, end), matches);
        from = end;
        /* Hits come in crowds, so after one the next segment is tested directly. */
        if (!is_hit) bits = jb_min(highest, jb_lowest_bit(end));
    }
}

void jb_segments_search(const jb_segments *segments, const jb_plain *text, uint32_t from, uint32_t to,
                        jb_matches *matches) {
    const bool has_level = segments->level_count &&
                           (matches->windows.m - 1) >> (segments->leaf_bits + segments->level_count - 1) == 0;
    const uint32_t probed = has_level ? jb_min(to, from + jb_min(PROBE, 1U << segments->leaf_bits)) : to;
    jb_scan(text, from, probed, matches);
    if (probed == to || matches->is_full) return;
    if (matches->windows.m < short_limit(segments) && matches->windows.at_least == matches->windows.at_most)
        search_row(segments, text, probed, to, matches);
    else
        descend(segments, text, probed, to, matches);
}

size_t jb_segments_bytes(const jb_segments *segments) {
    return 2 * jb_plain_bytes(segments->length) * segments->level_count +
           jb_plain_bytes(segments->short_rows.length) + jb_select_bytes(&segments->short_select);
}

void jb_segments_free(jb_segments *segments) {
    if (!segments) return;
    for (uint32_t at = 0; at < 2 * segments->level_count; at++)
        jb_plain_free(&segments->levels[at / 2][at % 2]);
    jb_plain_free(&segments->short_rows);
    jb_select_free(&segments->short_select);
    free(segments);
}
