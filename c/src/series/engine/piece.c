#include "series/engine/piece.h"

#include "series/engine/band.h"

/* Up to this length, trying every window is quicker than setting up. */
#define SHORT_LINE 96U
/* A band of noise costs less than this; any more counts as waste. */
#define FAIR_BAND_COST 1000U
/* The first bands are expensive on any line, so the search for a slope or a period waits until this much work
 * per value is wasted. */
#define WASTE_PER_LOOK 40U
/* The search's first credit per value, which lets it get that far and try what it has found. */
#define CREDIT_PER_VALUE 50U
/* A retry gets the work of all pairs, divided by this, as new credit. */
#define RETRY_DIVISOR 64U
/* Strips begin this short, in case the search soon recovers, and double. */
#define SHORTEST_STRIP 256U
/* A band with no more open lengths than this is scanned. */
#define FEW_OPEN 4U
/* A cycle's best sums take its period squared, which may be this many times the line's length. */
#define CYCLE_COST_PER_VALUE 64U
/* About what pairing costs when it succeeds, however few lengths are wanted. */
#define PAIRING_COST_PER_VALUE 300U

static int64_t full_credit(const jb_line *line) {
    return (int64_t)CREDIT_PER_VALUE * line->length + JB_QUANTUM;
}

static jumbled_status begin(jb_piece_build *self, jb_work *work) {
    self->next_length = self->losing_from = 1;
    self->strip_lengths = SHORTEST_STRIP;
    self->credit = full_credit(&self->line);
    *work += 2 * (jb_work)self->line.length;
    if (self->line.length <= SHORT_LINE) return JUMBLED_OK;
    JB_TRY(jb_keys_create(&self->keys, &self->line));
    return jb_slopes_create(&self->slopes, &self->line);
}

static jumbled_status look(jb_piece_build *self) {
    const jb_line *line = &self->line;
    const jb_periodicity periodicity = jb_find_periodicity(line);
    const uint64_t squared = (uint64_t)periodicity.period * periodicity.period;
    self->has_looked = true;
    if (squared > (uint64_t)CYCLE_COST_PER_VALUE * line->length) return JUMBLED_OK;
    if (periodicity.is_steady && squared <= line->length &&
        jb_narrow_cost(line->longest) > PAIRING_COST_PER_VALUE)
        JB_TRY(jb_pairing_create(&self->pairing, line, &periodicity));
    if (periodicity.period == 1) return JUMBLED_OK;
    self->cycle = jb_bounds_allocate(line->length, periodicity.period);
    if (!self->cycle) return JUMBLED_OUT_OF_MEMORY;
    jb_bounds_fill_cycle(self->cycle, line);
    return JUMBLED_OK;
}

/* Bit k says whether length first + k is still to do, for one band. */
static uint64_t open_lengths(const jb_piece_build *self, uint32_t first) {
    const uint64_t paired = self->pairing.settled ? jb_bits_read(self->pairing.settled, first) : 0;
    return ~paired & ~jb_bits_read(self->finished, self->line.offset + first) &
           jb_low_bits(jb_min(JB_LANES, self->line.longest + 1 - first));
}

static bool is_scanned(const jb_piece_build *self, uint32_t first) {
    return self->line.length <= SHORT_LINE || jb_popcount(open_lengths(self, first)) <= FEW_OPEN;
}

static void scan_band(jb_piece_build *self, jb_work *work) {
    for (uint64_t open = open_lengths(self, self->next_length); open; open &= open - 1)
        *work += jb_scan_length(&self->line, self->next_length + jb_lowest_bit(open));
    ++*work;
    self->next_length += JB_LANES;
    self->losing_from = self->next_length;
}

static jumbled_status search_band(jb_piece_build *self, jb_work *work) {
    const jb_line *line = &self->line;
    const uint32_t first = self->next_length;
    const jb_work cost = jb_search_band(&self->slopes, self->cycle, &self->keys, first, &self->winner);
    /* Halved, since the search's work takes twice as long where it is expensive. */
    const jb_work all_pairs =
        FAIR_BAND_COST + jb_narrow_cost((uint64_t)JB_LANES * (line->length - first)) / 2;
    const jb_work wasted = cost > FAIR_BAND_COST ? cost - FAIR_BAND_COST : 0;
    *work += cost;
    self->next_length += JB_LANES;
    self->credit = jb_min64(self->credit + (int64_t)all_pairs - (int64_t)cost, full_credit(line));
    if (self->credit == full_credit(line)) {
        self->losing_from = self->next_length;
        self->strip_lengths = SHORTEST_STRIP;
    }
    self->wasted += wasted;
    if (!self->has_looked && self->wasted > (jb_work)WASTE_PER_LOOK * line->length + JB_QUANTUM)
        JB_TRY(look(self));
    return jb_slopes_follow(&self->slopes, jb_min(self->next_length - 1, line->longest), wasted, work);
}

/* For the other side's sake it reaches back over the bands that were expensive. It ends on a multiple of its
 * size, where the search's slopes are chosen. */
static jumbled_status begin_strip(jb_piece_build *self) {
    const uint32_t end = (self->next_length / self->strip_lengths + 1) * self->strip_lengths;
    uint32_t last = self->next_length - 1;
    while (last < jb_min(end, self->line.longest) && !is_scanned(self, last + 1)) last += JB_LANES;
    const uint32_t earliest = last + 1 - jb_min(last, JB_LONGEST_STRIP);
    if (self->opposite) self->next_length = jb_max(self->losing_from, earliest);
    self->strip_last = jb_min(last, self->line.longest);
    self->strip = jb_narrow_create(&self->line, self->opposite, self->next_length, self->strip_last);
    return self->strip ? JUMBLED_OK : JUMBLED_OUT_OF_MEMORY;
}

static jumbled_status advance_strip(jb_piece_build *self, jb_work *work) {
    const jb_line *line = &self->line;
    const jb_work before = *work;
    const bool is_complete = jb_narrow_advance(self->strip, work);
    self->credit += (int64_t)((*work - before) / RETRY_DIVISOR);
    if (!is_complete) return JUMBLED_OK;
    const uint32_t last = self->strip_last;
    if (self->opposite)
        jb_bits_set(self->finished, line->offset + self->next_length, last + 1 - self->next_length);
    free(self->strip);
    self->strip = NULL;
    self->strip_lengths = jb_min(2 * self->strip_lengths, JB_LONGEST_STRIP);
    self->next_length = self->losing_from = last + 1;
    if (line->starts[last] >= line->offset) self->winner = line->starts[last] - line->offset;
    return jb_slopes_follow(&self->slopes, last, (jb_work)full_credit(line), work);
}

jumbled_status jb_piece_build_advance(jb_piece_build *self, jb_work *work) {
    if (!self->next_length) return begin(self, work);
    if (self->strip) return advance_strip(self, work);
    if (self->pairing.reach) return jb_pairing_advance(&self->pairing, work);
    if (!is_scanned(self, self->next_length))
        return self->credit > 0 ? search_band(self, work) : begin_strip(self);
    scan_band(self, work);
    return JUMBLED_OK;
}

void jb_piece_build_leave_opposite(jb_piece_build *self) {
    self->opposite = NULL;
    /* A strip that is under way begins again, without it. */
    free(self->strip);
    self->strip = NULL;
}

uint32_t jb_piece_build_progress(const jb_piece_build *self) {
    const uint32_t paired = self->pairing.reach ? self->line.length - self->pairing.reach : 0;
    return jb_min(jb_max(paired, self->next_length), self->line.longest);
}

void jb_piece_build_free(jb_piece_build *self) {
    jb_slopes_free(&self->slopes);
    jb_pairing_free(&self->pairing);
    free(self->keys.items);
    free(self->cycle);
    free(self->strip);
}
