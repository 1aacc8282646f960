/* One piece of a series, for one side, as the engine sees it. The minimum is the maximum of the negated sums.
 */
#ifndef JB_LINE_H
#define JB_LINE_H

#include "base/vector.h"
#include "series/series.h"

/* Below any sum, and far enough from the end of the range to subtract one. */
#define JB_NO_SUM (-((int64_t)1 << 62))

typedef struct {
    const int64_t *sums; /* length + 1 prefix sums */
    uint32_t length;
    uint32_t longest; /* the greatest length that the table wants from this piece */
    uint32_t offset;  /* where the piece starts in the series */
    int64_t quantum;
    bool is_exact;
    uint32_t *starts; /* the table, with what earlier pieces have left; UINT32_MAX where none has */
} jb_line;

/* The sum of the window that leads at length m. */
static inline int64_t jb_line_best(const jb_line *line, uint32_t m) {
    if (line->starts[m] == UINT32_MAX) return JB_NO_SUM;
    const int64_t *leader = line->sums - line->offset + line->starts[m];
    return leader[m] - leader[0];
}

/* What a window must add to the best sum to tie. Rounded sums that are equal in truth differ by less than a
 * quantum. */
static inline int64_t jb_line_tie(const jb_line *line) {
    return line->is_exact ? 0 : 1 - line->quantum;
}

/* What the window at `start` must add to the best sum to replace the one at `leader`. */
static inline int64_t jb_line_margin_over(const jb_line *line, uint32_t leader, uint32_t start) {
    return line->offset + start < leader ? jb_line_tie(line) : line->quantum;
}

static inline int64_t jb_line_margin(const jb_line *line, uint32_t m, uint32_t start) {
    return jb_line_margin_over(line, line->starts[m], start);
}

/* Makes a window the leader if its sum is greater than *best, or ties further left. Returns whether it did.
 */
static inline bool jb_line_challenge(const jb_line *line, int64_t *best, uint32_t *leader, uint32_t start,
                                     int64_t sum) {
    if (sum < *best + jb_line_margin_over(line, *leader, start)) return false;
    *best = jb_max64(*best, sum);
    *leader = line->offset + start;
    return true;
}

/* Challenges the table's leader at length m with one window. */
static inline bool jb_line_offer(const jb_line *line, int64_t *best, uint32_t m, uint32_t start,
                                 int64_t sum) {
    return jb_line_challenge(line, best, &line->starts[m], start, sum);
}

/* Bit k says whether a[k] - b[k] is at least `least`, for 16 lanes. */
static inline uint32_t jb_lanes_reaching(const int64_t *a, const int64_t *b, int64_t least) {
    jb_i32x4 signs[4];
    for (size_t lane_group = 0; lane_group < 4; lane_group++) {
        jb_u64x2 margins[2];
        for (size_t half = 0; half < 2; half++)
            margins[half] = (jb_u64x2)jb_u8x16_load(a + 4 * lane_group + 2 * half) -
                            (jb_u64x2)jb_u8x16_load(b + 4 * lane_group + 2 * half) - (uint64_t)least;
        signs[lane_group] = jb_high_halves(margins[0], margins[1]);
    }
    return jb_i32x16_signs(signs[0], signs[1], signs[2], signs[3]) ^ 0xffffU;
}

/* Challenges *leader with each window of length m that starts in [from, to), with its sum times `sign`. */
static inline void jb_line_scan_for(const jb_line *line, int64_t sign, int64_t *best, uint32_t *leader,
                                    uint32_t m, uint32_t from, uint32_t to) {
    const int64_t *added = line->sums + (sign > 0 ? m : 0);
    const int64_t *taken = line->sums + (sign > 0 ? 0 : m);
    for (uint32_t first = from; first < to; first += 16) {
        const int64_t wanted = *best + jb_line_margin_over(line, *leader, first);
        for (uint64_t rest =
                 jb_lanes_reaching(added + first, taken + first, wanted) & jb_low_bits(to - first);
             rest; rest &= rest - 1) {
            const uint32_t start = first + jb_lowest_bit(rest);
            jb_line_challenge(line, best, leader, start, added[start] - taken[start]);
        }
    }
}

/* Challenges the table's leader at length m with each window that starts in [from, to). */
static inline void jb_line_scan(const jb_line *line, int64_t sign, int64_t *best, uint32_t m, uint32_t from,
                                uint32_t to) {
    jb_line_scan_for(line, sign, best, &line->starts[m], m, from, to);
}

#endif
