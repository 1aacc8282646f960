/* The longest and the shortest window of a kind. The tables give the length, and one search the place. */
#include "questions/target.h"

static jumbled_status open_exact(jb_target *target, const jumbled_view *view, jumbled_stretch *window) {
    *window = (jumbled_stretch){0};
    JB_TRY(jb_target_open_text(target, view, 1));
    return target->is_approximate ? JUMBLED_BAD_ARGUMENT : JUMBLED_OK;
}

static jumbled_status leftmost(const jb_target *target, jumbled_windows windows, jumbled_stretch *window) {
    uint32_t start = 0;
    jb_matches matches = {.windows = windows, .starts = &start, .capacity = 1};
    for (uint32_t at = 0; at < target->count; at++) {
        const jb_piece *piece = &target->pieces[at];
        JB_TRY(jb_piece_search(target, piece, 0, UINT32_MAX, &matches));
        if (!matches.count) continue;
        const jumbled_index *index;
        JB_TRY(jb_piece_index(target, piece, &index));
        *window = (jumbled_stretch){piece->record, start, start + windows.m,
                                    jb_window_ones(&index->text, start - matches.shift, windows.m)};
        break;
    }
    return JUMBLED_OK;
}

/* By division, as a caller would test it: 3 of 5 is then exactly 0.6. */
static bool has_share(jumbled_side side, double share, uint32_t ones, uint32_t m) {
    return side == JUMBLED_SIDE_MAX ? (double)ones / m >= share : (double)ones / m <= share;
}

/* Raises *best to the piece's longest length. A length that fails holds only so many of the wanted symbol,
 * and a shorter one no more, which rules out all lengths down to what that many can fill. */
static jumbled_status raise_to_longest(const jb_target *target, const jb_piece *piece, jumbled_side side,
                                       double share, uint32_t *best) {
    /* The margin keeps rounding from skipping a length. */
    const double wanted_share = (side == JUMBLED_SIDE_MAX ? share : 1 - share) - 1e-15;
    for (uint32_t m = piece->length; m > *best; m--) {
        uint32_t ones;
        JB_TRY(jb_piece_bound(target, piece, side, m, &ones));
        if (has_share(side, share, ones, m)) *best = m;
        const double wanted = side == JUMBLED_SIDE_MAX ? ones : m - ones;
        if (wanted_share > 0 && wanted / wanted_share + 1 < m) m = (uint32_t)(wanted / wanted_share) + 1;
    }
    return JUMBLED_OK;
}

jumbled_status jumbled_view_longest(const jumbled_view *view, jumbled_side side, double share,
                                    jumbled_stretch *window) {
    jb_target target;
    JB_TRY(open_exact(&target, view, window));
    if ((uint32_t)side > JUMBLED_SIDE_MIN || !(share >= 0 && share <= 1)) return JUMBLED_BAD_ARGUMENT;
    uint32_t m = 0;
    for (uint32_t at = 0; at < target.count; at++)
        JB_TRY(raise_to_longest(&target, &target.pieces[at], side, share, &m));
    if (!m) return JUMBLED_OK;
    const uint32_t near = (uint32_t)(share * m);
    uint32_t ones = side == JUMBLED_SIDE_MAX ? near - (near > 0) : near + 1;
    while (!has_share(side, share, ones, m)) ones = side == JUMBLED_SIDE_MAX ? ones + 1 : ones - 1;
    return leftmost(&target,
                    side == JUMBLED_SIDE_MAX ? (jumbled_windows){m, ones, m} : (jumbled_windows){m, 0, ones},
                    window);
}

/* Lowers *best to the piece's shortest length. Most pieces cannot, which the first look shows. */
static jumbled_status lower_to_shortest(const jb_target *target, const jb_piece *piece, uint32_t ones,
                                        uint32_t *best) {
    uint32_t low = ones;
    uint32_t high = jb_min(*best, piece->length + 1);
    for (uint32_t m = high - 1; low < high; m = low + (high - low) / 2) {
        uint32_t most;
        JB_TRY(jb_piece_bound(target, piece, JUMBLED_SIDE_MAX, m, &most));
        if (most >= ones)
            high = *best = m;
        else
            low = m + 1;
    }
    return JUMBLED_OK;
}

jumbled_status jumbled_view_shortest(const jumbled_view *view, uint32_t ones, jumbled_stretch *window) {
    jb_target target;
    JB_TRY(open_exact(&target, view, window));
    if (!ones) return JUMBLED_BAD_ARGUMENT;
    uint32_t m = UINT32_MAX;
    for (uint32_t at = 0; at < target.count; at++)
        JB_TRY(lower_to_shortest(&target, &target.pieces[at], ones, &m));
    return leftmost(&target, (jumbled_windows){m, ones, ones}, window);
}
