#include "series/engine/line.h"

#define BLOCK 64U
#define NONE INT64_MIN

static const double UNKNOWN = __builtin_nan("");

uint32_t jumbled_series_longest(const jumbled_series *series) {
    return series->longest;
}

static int64_t scan_for_best(const jumbled_series *series, int64_t sign, uint32_t m, uint32_t *start) {
    uint32_t leader = UINT32_MAX;
    const jb_line line = {.sums = series->sums, .quantum = series->quantum, .is_exact = series->is_exact};
    int64_t best = JB_NO_SUM;
    for (size_t piece = 0; piece < series->pieces.count; piece += 2) {
        const uint32_t first = series->pieces.items[piece];
        const uint32_t end = series->pieces.items[piece + 1];
        if (end - first >= m) jb_line_scan_for(&line, sign, &best, &leader, m, first, end - m + 1);
    }
    *start = leader;
    return best;
}

int64_t jb_series_best(const jumbled_series *series, jumbled_side side, uint32_t m, uint32_t *start) {
    const int64_t sign = jb_side_sign(side);
    if (m > series->tabled) return scan_for_best(series, sign, m, start);
    *start = series->starts[side][m];
    return sign * (series->sums[*start + m] - series->sums[*start]);
}

uint32_t jb_series_first_best(const jumbled_series *series, jumbled_side side, uint32_t m) {
    uint32_t start;
    if (series->is_exact)
        jb_series_best(series, side, m, &start);
    else
        scan_for_best(series, jb_side_sign(side), m, &start);
    return start;
}

void jumbled_series_profile(const jumbled_series *series, jumbled_side side, uint32_t from, uint32_t step,
                            size_t count, jumbled_sum *rows) {
    for (uint64_t m = from; count; count--, m += step, rows++) {
        *rows = (jumbled_sum){m ? UNKNOWN : 0, 0};
        if (m && m <= series->longest && (uint32_t)side <= JUMBLED_SIDE_MIN)
            rows->sum = jb_series_value(series, jb_side_sign(side) *
                                                    jb_series_best(series, side, (uint32_t)m, &rows->start));
    }
}

/* A tournament among blocks of starts. Node 1 is the root, and block b is node `leaves` + b. */
typedef struct {
    const jumbled_series *series;
    uint32_t m;
    int64_t sign;
    uint64_t *free_starts;
    uint32_t leaves;
    struct entry {
        int64_t sum;
        uint32_t start;
    } * nodes;
} tournament;

static struct entry better(const tournament *self, struct entry left, struct entry right) {
    return right.sum != NONE && right.sum >= left.sum + self->series->quantum ? right : left;
}

static void replay(tournament *self, uint32_t first, uint32_t last) {
    const int64_t *sums = self->series->sums;
    for (uint32_t block = first; block <= last; block++) {
        struct entry best = {NONE, 0};
        for (uint64_t rest = self->free_starts[block]; rest; rest &= rest - 1) {
            const uint32_t start = BLOCK * block + jb_lowest_bit(rest);
            best =
                better(self, best, (struct entry){self->sign * (sums[start + self->m] - sums[start]), start});
        }
        self->nodes[self->leaves + block] = best;
    }
    for (size_t from = (self->leaves + first) / 2, to = (self->leaves + last) / 2; from; from /= 2, to /= 2)
        for (size_t node = from; node <= to; node++)
            self->nodes[node] = better(self, self->nodes[2 * node], self->nodes[2 * node + 1]);
}

static size_t take_best(tournament *self, jumbled_sum *best, size_t capacity) {
    const jumbled_series *series = self->series;
    for (const uint32_t *piece = series->pieces.items; piece < series->pieces.items + series->pieces.count;
         piece += 2)
        if (piece[1] - piece[0] >= self->m)
            jb_bits_set(self->free_starts, piece[0], piece[1] - piece[0] - self->m + 1);
    replay(self, 0, self->leaves - 1);
    size_t count = 0;
    while (count < capacity && self->nodes[1].sum != NONE) {
        const struct entry taken = self->nodes[1];
        best[count++] = (jumbled_sum){jb_series_value(series, self->sign * taken.sum), taken.start};
        const uint32_t from = taken.start - jb_min(taken.start, self->m - 1);
        const uint32_t last = taken.start + self->m - 1;
        for (uint32_t start = from; start <= last; start++)
            self->free_starts[start / BLOCK] &= ~((uint64_t)1 << start % BLOCK);
        replay(self, from / BLOCK, last / BLOCK);
    }
    return count;
}

jumbled_status jumbled_series_top(const jumbled_series *series, uint32_t m, jumbled_side side,
                                  jumbled_sum *best, size_t capacity, size_t *count) {
    *count = 0;
    if (!m || (uint32_t)side > JUMBLED_SIDE_MIN) return JUMBLED_BAD_ARGUMENT;
    if (m > series->longest) return JUMBLED_OK;
    tournament self = {.series = series,
                       .m = m,
                       .sign = jb_side_sign(side),
                       .leaves = 1U << jb_bit_width(series->length / BLOCK)};
    self.free_starts = jb_allocate(self.leaves, sizeof *self.free_starts);
    self.nodes = jb_allocate(2 * (uint64_t)self.leaves, sizeof *self.nodes);
    const bool is_allocated = self.free_starts && self.nodes;
    if (is_allocated) *count = take_best(&self, best, capacity);
    free(self.free_starts);
    free(self.nodes);
    return is_allocated ? JUMBLED_OK : JUMBLED_OUT_OF_MEMORY;
}
