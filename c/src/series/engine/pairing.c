#include "series/engine/pairing.h"

#include "series/engine/narrow.h"

#define LEAST_CYCLES 16U
#define LEAST_REACH 256U
#define WORK_PER_PAIR 2U
/* A shell has about this many pairs for each length that its round has of one rest. */
#define SHELL_PAIRS 16U
/* Beyond this work per length, the extremes do not line up. */
#define MOST_WORK 2000U
/* A settled length earns as credit what all pairs would spend on it, divided by the first number. The initial
 * credit is that of all lengths, divided by the second. */
#define EARNED_DIVISOR 8U
#define FIRST_CREDIT_DIVISOR 16U

static int64_t earned_per_length(const jb_pairing *self) {
    return jb_min64(MOST_WORK, (int64_t)jb_narrow_cost(self->line->length) / EARNED_DIVISOR);
}

jumbled_status jb_pairing_create(jb_pairing *pairing, const jb_line *line,
                                 const jb_periodicity *periodicity) {
    *pairing = (jb_pairing){
        .line = line, .periodicity = *periodicity, .reach = line->length, .rest = UINT32_MAX, .step = 1};
    pairing->credit = earned_per_length(pairing) * (line->length / FIRST_CREDIT_DIVISOR) + JB_QUANTUM;
    pairing->settled = jb_bits_allocate(line->length + 64);
    pairing->best = jb_allocate(line->length / 2 + 2, sizeof *pairing->best);
    return pairing->settled && pairing->best ? JUMBLED_OK : JUMBLED_OUT_OF_MEMORY;
}

static uint32_t end_phase(const jb_pairing *self, uint32_t phase) {
    return phase + self->rest -
           (phase + self->rest < self->periodicity.period ? 0 : self->periodicity.period);
}

/* The most that a window from this phase has, less the rise of its length's whole periods. */
static int64_t ceiling_from(const jb_pairing *self, uint32_t phase) {
    const uint32_t end = end_phase(self, phase);
    return self->starts.extremes[phase] + self->ends.extremes[end] +
           (end < phase ? self->periodicity.rise : 0);
}

static int64_t ceiling_of(const jb_pairing *self, uint32_t m) {
    return self->ceiling + self->periodicity.rise * (m / self->periodicity.period);
}

static uint32_t round_longest(const jb_pairing *self) {
    return jb_min(self->line->length - self->reach / 2, self->line->longest);
}

static jumbled_status begin_rest(jb_pairing *self, jb_work *work) {
    const jb_line *line = self->line;
    const uint32_t period = self->periodicity.period;
    if (++self->rest == period) {
        self->rest = 0;
        self->reach /= 2;
    }
    const uint32_t shortest = line->length + 1 - self->reach;
    if (self->reach < jb_max(LEAST_REACH, LEAST_CYCLES * period) || shortest > line->longest) {
        self->reach = 0;
        return JUMBLED_OK;
    }
    self->allowance = MOST_WORK * (jb_work)(self->reach / 2 / period + 1);
    if (!self->rest) {
        JB_TRY(jb_rank_points(&self->starts, line, &self->periodicity, 0, self->reach, -1));
        JB_TRY(jb_rank_points(&self->ends, line, &self->periodicity, shortest, self->reach, 1));
        self->shortest = shortest;
        for (uint32_t m = shortest; m <= round_longest(self); m++)
            self->best[m - shortest] = jb_line_best(line, m);
        *work += 8 * (jb_work)self->reach;
    }
    for (uint32_t m = shortest + (self->rest + period - shortest % period) % period; m <= round_longest(self);
         m += period)
        JB_TRY(jb_list_push(&self->open, m));
    self->ceiling = INT64_MIN;
    for (uint32_t phase = 0; phase < period; phase++)
        self->ceiling = jb_max64(self->ceiling, ceiling_from(self, phase));
    self->done = -1;
    self->spent = 0;
    *work += self->open.count + period;
    return JUMBLED_OK;
}

typedef struct {
    const jb_point *from;
    const jb_point *to;
} points;

static void pair_all(const jb_pairing *self, points starts, points ends) {
    const jb_line line = *self->line;
    const uint32_t shortest = self->open.items[0];
    int64_t *best = self->best + (shortest - self->shortest);
    const uint32_t width = self->open.items[self->open.count - 1] - shortest;
    for (const jb_point *start = starts.from; start < starts.to; start++) {
        const int64_t from = line.sums[start->position];
        for (const jb_point *end = ends.from; end < ends.to; end++) {
            const uint32_t m = end->position - start->position;
            if (m - shortest <= width &&
                line.sums[end->position] - from >= best[m - shortest] + jb_line_tie(&line))
                jb_line_offer(&line, &best[m - shortest], m, start->position,
                              line.sums[end->position] - from);
        }
    }
}

/* Where very many pairs tie, each open length takes the first start whose end is that high. */
static jb_work probe(const jb_pairing *self, points starts, int64_t shortfall) {
    const jb_line *line = self->line;
    jb_work work = 0;
    for (const uint32_t *m = self->open.items; m < self->open.items + self->open.count; m++) {
        int64_t *best = &self->best[*m - self->shortest];
        const int64_t wanted = ceiling_of(self, *m) - shortfall;
        if (*best > wanted) continue;
        const uint32_t stop =
            jb_min(line->length - *m + 1,
                   *best < wanted ? UINT32_MAX : line->starts[*m] - jb_min(line->offset, line->starts[*m]));
        const jb_point *start = starts.from;
        while (start < starts.to && start->position < stop &&
               line->sums[start->position + *m] - line->sums[start->position] < wanted)
            start++;
        if (start < starts.to && start->position < stop)
            jb_line_offer(line, best, *m, start->position,
                          line->sums[start->position + *m] - line->sums[start->position]);
        work += (jb_work)(start - starts.from) + 4;
    }
    return work;
}

/* Pairs starts that all fall short by `lack` with their ends, in the cheaper of two ways. */
static jb_work meet(const jb_pairing *self, points starts, points ends, int64_t lack, bool is_real) {
    const jb_work end_count = (jb_work)(ends.to - ends.from);
    const jb_work pairing = WORK_PER_PAIR * (jb_work)(starts.to - starts.from) * end_count;
    const jb_work probing =
        (jb_work)self->open.count * (4 + self->reach / self->periodicity.period / end_count);
    if (probing < pairing && ends.from->lack == ends.to[-1].lack)
        return is_real ? probe(self, starts, lack + ends.from->lack) : probing;
    if (is_real) pair_all(self, starts, ends);
    return pairing;
}

/* The work of the shell up to shortfall `last`, which is done only if `is_real`. */
static jb_work shell(jb_pairing *self, int64_t last, bool is_real) {
    jb_work work = self->periodicity.period;
    self->credit -= self->periodicity.period;
    for (uint32_t phase = 0; phase < self->periodicity.period; phase++) {
        const int64_t own = self->ceiling - ceiling_from(self, phase);
        if (own > last) continue;
        const jb_point *stop = self->starts.points + self->starts.firsts[phase + 1];
        const jb_point *highest = self->ends.points + self->ends.firsts[end_phase(self, phase)];
        const jb_point *lowest = self->ends.points + self->ends.firsts[end_phase(self, phase) + 1];
        points starts = {NULL, self->starts.points + self->starts.firsts[phase]};
        points ends = {highest, highest};
        while (ends.to < lowest && own + ends.to->lack <= last) ends.to++;
        ends.from = ends.to;
        while (starts.to < stop && own + starts.to->lack <= last) {
            const int64_t lack = own + starts.to->lack;
            for (starts.from = starts.to; starts.to < stop && starts.to->lack == starts.from->lack;)
                starts.to++;
            while (ends.to > highest && lack + ends.to[-1].lack > last) ends.to--;
            while (ends.from > highest && lack + ends.from[-1].lack > self->done) ends.from--;
            self->credit -= WORK_PER_PAIR;
            if (ends.from < ends.to) work += meet(self, starts, ends, lack, is_real);
        }
    }
    return work;
}

static void drop_settled(jb_pairing *self) {
    const int64_t slack = self->done + (self->line->is_exact ? 0 : self->line->quantum);
    size_t count = 0;
    for (size_t at = 0; at < self->open.count; at++) {
        const uint32_t m = self->open.items[at];
        if (self->best[m - self->shortest] >= ceiling_of(self, m) - slack)
            self->settled[m / 64] |= (uint64_t)1 << m % 64;
        else
            self->open.items[count++] = m;
    }
    self->credit += earned_per_length(self) * (int64_t)(self->open.count - count);
    self->open.count = count;
}

jumbled_status jb_pairing_advance(jb_pairing *self, jb_work *work) {
    if (self->credit < 0) {
        self->reach = 0;
        return JUMBLED_OK;
    }
    if (!self->open.count) return begin_rest(self, work);
    const int64_t capacity = jb_min64(self->starts.cap, self->ends.cap) - self->done;
    const jb_work usual =
        self->allowance / MOST_WORK * SHELL_PAIRS * WORK_PER_PAIR + self->periodicity.period;
    /* The first shell is the ties with the ceiling. */
    int64_t step = self->done < 0 ? 1 : jb_min64(self->step, capacity);
    jb_work cost = shell(self, self->done + step, false);
    while (step > 1 && cost > 2 * usual) {
        step = jb_max64(1, step / 2);
        cost = shell(self, self->done + step, false);
    }
    if (self->done >= 0)
        self->step =
            cost < usual / 2 ? jb_min64(jb_max64(2 * step, self->line->quantum), INT64_MAX / 4) : step;
    const jb_work scanning = (jb_work)self->open.count * self->reach / 4;
    if (capacity <= 0 || self->spent + cost > self->allowance || scanning < cost) {
        self->open.count = 0;
        return JUMBLED_OK;
    }
    cost = shell(self, self->done + step, true);
    self->done += step;
    if (cost > self->periodicity.period || self->done < step) drop_settled(self);
    self->spent += cost;
    self->credit -= (int64_t)cost;
    *work += cost + self->open.count;
    return JUMBLED_OK;
}

void jb_pairing_free(jb_pairing *pairing) {
    free(pairing->best);
    free(pairing->settled);
    jb_ranked_free(&pairing->starts);
    jb_ranked_free(&pairing->ends);
    jb_list_free(&pairing->open);
    *pairing = (jb_pairing){0};
}
