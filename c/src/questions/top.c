/* The best windows that do not overlap, by a best-first search over ranges of starts.
 *
 * A piece begins as one range, bounded by its table. The range with the best bound is halved until it is
 * short, and then scanned. So a piece or a stretch that cannot place is never read. A window's score is its
 * ones, or on the minimum side its zeros. */
#include "base/map.h"
#include "questions/target.h"

#define SCANNED_STARTS 1024U
#define UNSCANNED UINT32_MAX

/* A range of starts still to search, in the positions of the piece's index. */
typedef struct {
    uint32_t score; /* the score at `best`, or an upper bound while the range has not been scanned */
    uint32_t piece;
    uint32_t from;
    uint32_t to;
    uint32_t best;
} range;

typedef struct {
    jb_target target;
    uint32_t m;
    jumbled_side side;
    range *heap;
    size_t count;
    size_t capacity;
    /* Taken starts are at least m apart, so each has a cell of that width to itself. They are moved up by the
     * record's length, which leaves room for a ring's copies on either side. */
    jb_map taken;
} search;

static bool precedes(const range *a, const range *b) {
    if (a->score != b->score) return a->score > b->score;
    return a->piece != b->piece ? a->piece < b->piece : a->from < b->from;
}

static jumbled_status push(search *self, range item) {
    if (item.from >= item.to) return JUMBLED_OK;
    range *heap = jb_reserve(self->heap, &self->capacity, self->count + 1, sizeof *heap);
    if (!heap) return JUMBLED_OUT_OF_MEMORY;
    self->heap = heap;
    size_t at = self->count++;
    for (; at && precedes(&item, &heap[(at - 1) / 2]); at = (at - 1) / 2) heap[at] = heap[(at - 1) / 2];
    heap[at] = item;
    return JUMBLED_OK;
}

static range pop(search *self) {
    range *heap = self->heap;
    const range first = heap[0];
    const range last = heap[--self->count];
    size_t at = 0;
    for (size_t child = 1; child < self->count; at = child, child = 2 * at + 1) {
        child += child + 1 < self->count && precedes(&heap[child + 1], &heap[child]);
        if (!precedes(&heap[child], &last)) break;
        heap[at] = heap[child];
    }
    heap[at] = last;
    return first;
}

/* Turns a number of ones into a score that is to be maximised, and back. */
static uint32_t oriented(const search *self, uint32_t count) {
    return self->side == JUMBLED_SIDE_MAX ? count : self->m - count;
}

static uint32_t score_at(const search *self, const jumbled_index *index, uint32_t start) {
    return oriented(self, jb_window_ones(&index->text, start, self->m));
}

static uint64_t cell_key(const jb_piece *piece, int64_t cell) {
    return (uint64_t)piece->record << 33 | (uint64_t)cell;
}

/* What moves a start of the piece's index to its place in `taken`. */
static int64_t taken_shift(const search *self, const jb_piece *piece) {
    return (int64_t)jb_record_length(&self->target, piece->record) + piece->offset - piece->skip;
}

static jumbled_status take(search *self, const jb_piece *piece, uint32_t start) {
    const int64_t turns = self->target.circular;
    for (int64_t turn = -turns; turn <= turns; turn++) {
        const int64_t place =
            start + taken_shift(self, piece) + turn * jb_record_length(&self->target, piece->record);
        uint32_t *value = jb_map_at(&self->taken, cell_key(piece, place / self->m));
        if (!value) return JUMBLED_OUT_OF_MEMORY;
        *value = (uint32_t)(place % self->m) + 1;
    }
    return JUMBLED_OK;
}

/* No taken start lies inside a range, so only its ends can overlap one. */
static void drop_overlapping(const search *self, range *item) {
    const jb_piece *piece = &self->target.pieces[item->piece];
    const int64_t m = self->m;
    const int64_t shift = taken_shift(self, piece);
    const int64_t first = (item->from + shift) / m;
    const int64_t last = (item->to - 1 + shift) / m;
    const int64_t cells[] = {first - 1, first, last, last + 1};
    int64_t from = item->from;
    int64_t to = item->to;
    for (uint32_t at = 0; at < 4; at++) {
        const uint32_t value = jb_map_get(&self->taken, cell_key(piece, cells[at]));
        const int64_t start = cells[at] * m + value - 1 - shift;
        if (value && start < item->from) from = jb_max64(from, start + m);
        if (value && start >= item->to) to = jb_min64(to, start - m + 1);
    }
    item->from = (uint32_t)from;
    item->to = (uint32_t)jb_max64(from, to);
}

/* The score changes by at most one per start, so it peaks no higher than rising from both ends gives. */
static jumbled_status push_range(search *self, const jumbled_index *index, range part, uint32_t from,
                                 uint32_t to) {
    const uint64_t peak =
        ((uint64_t)score_at(self, index, from) + score_at(self, index, to - 1) + (to - 1 - from)) / 2;
    return push(self,
                (range){(uint32_t)jb_min64(part.score, (int64_t)peak), part.piece, from, to, UNSCANNED});
}

/* Each search finds the first start that scores one more than the last. */
static range scanned(const search *self, const jumbled_index *index, range item) {
    const uint32_t bound = item.score;
    item.best = item.from;
    for (item.score = score_at(self, index, item.from); item.score < bound; item.score++) {
        const uint32_t ones = oriented(self, item.score + 1);
        uint32_t start = 0;
        jb_matches better = {.windows = {self->m, ones, ones}, .starts = &start, .capacity = 1};
        jb_index_search(index, item.best + 1, item.to, &better);
        if (!better.count) break;
        item.best = start;
    }
    return item;
}

static jumbled_status refine(search *self, range item) {
    const jumbled_index *index;
    JB_TRY(jb_piece_index(&self->target, &self->target.pieces[item.piece], &index));
    item.to = jb_min(item.to, jb_index_start_count(index, self->m));
    if (item.from >= item.to) return JUMBLED_OK;
    if (item.to - item.from <= SCANNED_STARTS) return push(self, scanned(self, index, item));
    const uint32_t middle = item.from + (item.to - item.from) / 2;
    JB_TRY(push_range(self, index, item, item.from, middle));
    return push_range(self, index, item, middle, item.to);
}

static jumbled_status push_pieces(search *self) {
    for (uint32_t at = 0; at < self->target.count; at++) {
        const jb_piece *piece = &self->target.pieces[at];
        if (piece->length < self->m) continue;
        uint32_t bound;
        JB_TRY(jb_piece_bound(&self->target, piece, self->side, self->m, &bound));
        JB_TRY(push(self,
                    (range){oriented(self, bound), at, piece->skip, piece->skip + piece->span, UNSCANNED}));
    }
    return JUMBLED_OK;
}

static jumbled_status run(search *self, jumbled_stretch *best, size_t capacity, size_t *count) {
    JB_TRY(push_pieces(self));
    while (self->count && *count < capacity) {
        range item = pop(self);
        drop_overlapping(self, &item);
        if (item.best < item.from || item.best >= item.to) {
            if (item.from < item.to) JB_TRY(refine(self, item));
            continue;
        }
        const jb_piece *piece = &self->target.pieces[item.piece];
        const uint32_t start = item.best + piece->offset - piece->skip;
        best[(*count)++] =
            (jumbled_stretch){piece->record, start, start + self->m, oriented(self, item.score)};
        JB_TRY(take(self, piece, item.best));
        JB_TRY(push(self, (range){item.score, item.piece, item.from, item.best, UNSCANNED}));
        JB_TRY(push(self, (range){item.score, item.piece, item.best + 1, item.to, UNSCANNED}));
    }
    return JUMBLED_OK;
}

jumbled_status jumbled_view_top(const jumbled_view *view, uint32_t m, jumbled_side side,
                                jumbled_stretch *best, size_t capacity, size_t *count) {
    *count = 0;
    search self = {.m = m, .side = side};
    JB_TRY(jb_target_open_text(&self.target, view, m));
    if ((uint32_t)side > JUMBLED_SIDE_MIN) return JUMBLED_BAD_ARGUMENT;
    self.target.keeps_texts = true;
    const jumbled_status status = run(&self, best, capacity, count);
    free(self.heap);
    jb_map_free(&self.taken);
    return status;
}
