/* The windows of any length that have one of some masses.
 *
 * Masses are whole numbers, so a window slides without rounding. From each start, a walk tries the ends from
 * the least mass sought to the greatest, and looks each up in a bitmap of the ranges. That is linear in the
 * text and in the spread of the masses. For a few ranges, a sieve first drops nearly all starts: it keeps
 * coarse prefix masses in 16 bits, and tests each possible length eight starts at a time, with room for its
 * rounding. */
#include "letters/letters.h"

#define PER_DALTON 1e10
/* Of a letter that no window holds: too heavy for any range. */
#define TOO_HEAVY ((int64_t)(2 * JUMBLED_MAX_MASS * PER_DALTON))

/* The bitmap stays in the second-level cache. */
#define CELL_BITS 19U

/* With more lengths than this to test for each start, the walk alone is quicker. */
#define MOST_TESTS 256U
#define LONGEST_SIEVED 1024U
/* The starts that are sieved at once stay in the cache. */
#define BLOCK 4096U
/* A range is at most this many of the sieve's units wide, and the lightest letter at most that many. */
#define UNITS_PER_RANGE 4
#define MOST_UNITS_PER_LETTER 16384

/* One range, in the sieve's units. Both are moved by 2^15, for a signed comparison. */
typedef struct {
    uint16_t least;
    int16_t width;
    uint32_t shortest;
    uint32_t longest;
} test;

typedef struct {
    const uint8_t *labels;
    uint32_t to;
    const double *ranges;
    uint32_t range_count;
    int64_t masses[JUMBLED_LETTERS];
    int64_t least;
    int64_t greatest;
    uint32_t cell_shift;
    uint64_t *cells;

    /* The window before the first that may be heavy enough. */
    uint32_t start;
    uint32_t end;
    int64_t mass;

    jumbled_peptide after;
    jumbled_peptide *found;
    size_t capacity;
    size_t count;

    uint32_t test_count; /* 0 for no sieve */
    uint32_t longest;
    test tests[MOST_TESTS];
    uint16_t coarse[JUMBLED_LETTERS];
    uint16_t sums[BLOCK + LONGEST_SIEVED + 32];
} search;

static int64_t whole(double mass) {
    return mass > 0 ? (int64_t)(mass * PER_DALTON + 0.5) : 0;
}

static int64_t end_of(const search *self, uint32_t range, uint32_t side) {
    return whole(self->ranges[2 * (size_t)range + side]);
}

static void add_ranges_of(search *self, uint32_t end, int64_t mass) {
    uint32_t range = 0;
    for (uint32_t high = self->range_count; range < high;) {
        const uint32_t middle = range + (high - range) / 2;
        if (end_of(self, middle, 1) < mass)
            range = middle + 1;
        else
            high = middle;
    }
    if (self->start == self->after.start && end < self->after.end) return;
    if (self->start == self->after.start && end == self->after.end) range = self->after.range + 1;
    for (; range < self->range_count && end_of(self, range, 0) <= mass && self->count < self->capacity;
         range++)
        self->found[self->count++] = (jumbled_peptide){(double)mass / PER_DALTON, self->start, end, range};
}

JB_INLINE void walk_from(search *self, uint32_t start) {
    const uint8_t *labels = self->labels;
    const int64_t *masses = self->masses;
    const int64_t least = self->least;
    uint32_t end = jb_max(self->end, start);
    int64_t mass = start < self->end ? self->mass : 0;
    for (uint32_t at = self->start; start < end && at < start; at++) mass -= masses[labels[at]];
    while (end < self->to && mass + masses[labels[end]] < least) mass += masses[labels[end++]];
    self->start = start;
    self->end = end;
    self->mass = mass;
    while (end < self->to && (mass += masses[labels[end++]]) <= self->greatest) {
        const uint64_t cell = (uint64_t)(mass - least) >> self->cell_shift;
        if (self->cells[cell / 64] >> cell % 64 & 1) add_ranges_of(self, end, mass);
    }
}

/* Bit k is set if the start at sums[k] may have such a window, for 32 starts. */
JB_INLINE uint32_t sieve(const test *range, const uint16_t *sums) {
    jb_u16x8 wanted[4];
    jb_i16x8 nearest[4];
    for (size_t part = 0; part < 4; part++) {
        wanted[part] = jb_u16x8_load(sums + 8 * part) + range->least;
        nearest[part] = (jb_i16x8){0} + INT16_MAX;
    }
    for (const uint16_t *ends = sums + range->shortest; ends <= sums + range->longest; ends++)
        for (size_t part = 0; part < 4; part++)
            nearest[part] =
                jb_i16x8_min(nearest[part], (jb_i16x8)(jb_u16x8_load(ends + 8 * part) - wanted[part]));
    const jb_i16x8 width = (jb_i16x8){0} + range->width;
    return jb_i16x16_signs(nearest[0] < width, nearest[1] < width) |
           jb_i16x16_signs(nearest[2] < width, nearest[3] < width) << 16;
}

static void sieve_block(search *self, uint32_t first, uint32_t count) {
    const uint8_t *labels = self->labels + first;
    const uint32_t letters = jb_min(count + self->longest, self->to - first);
    uint32_t sum = 0;
    for (uint32_t at = 0; at < letters; at++)
        self->sums[at + 1] = (uint16_t)(sum += self->coarse[labels[at]]);
    /* The walks come afterwards, so that the sieve's loop has no branch to miss. */
    uint64_t left[BLOCK / 64] = {0};
    for (const test *range = self->tests; range < self->tests + self->test_count; range++)
        for (uint32_t at = 0; at < count; at += 32)
            left[at / 64] |= (uint64_t)sieve(range, self->sums + at) << at % 64;
    for (uint32_t at = 0; at < count; at += 64)
        for (uint64_t starts = left[at / 64] & jb_low_bits(count - at); starts; starts &= starts - 1)
            walk_from(self, first + at + jb_lowest_bit(starts));
}

static void plan_sieve(search *self) {
    int64_t lightest = TOO_HEAVY;
    int64_t heaviest = 1;
    for (uint32_t letter = 0; letter < JUMBLED_LETTERS; letter++) {
        lightest = jb_min64(lightest, self->masses[letter]);
        if (self->masses[letter] < TOO_HEAVY) heaviest = jb_max64(heaviest, self->masses[letter]);
    }
    if (self->greatest / lightest > LONGEST_SIEVED || self->range_count > MOST_TESTS) return;
    self->longest = (uint32_t)(self->greatest / lightest);
    int64_t unit = lightest / MOST_UNITS_PER_LETTER + 1;
    for (uint32_t range = 0; range < self->range_count; range++)
        unit = jb_max64(unit, (end_of(self, range, 1) - end_of(self, range, 0)) / UNITS_PER_RANGE + 1);
    for (uint32_t letter = 0; letter < JUMBLED_LETTERS; letter++)
        self->coarse[letter] = (uint16_t)((self->masses[letter] + unit / 2) / unit);
    uint32_t lengths = 0;
    for (uint32_t range = 0; range < self->range_count; range++) {
        const int64_t low = end_of(self, range, 0);
        const int64_t high = end_of(self, range, 1);
        const uint32_t shortest = (uint32_t)jb_max64(1, (low + heaviest - 1) / heaviest);
        const uint32_t longest = (uint32_t)(high / lightest);
        /* Each letter is rounded by up to half a unit. */
        const int64_t least = low / unit - longest / 2;
        const int64_t width = high / unit + longest / 2 + 2 - least;
        self->tests[range] = (test){(uint16_t)(least + 0x8000), (int16_t)(width - 0x8000), shortest, longest};
        lengths += longest + 1 - jb_min(shortest, longest);
    }
    if (lengths <= MOST_TESTS) self->test_count = self->range_count;
}

static jumbled_status set_up(search *self, const jumbled_mass_query *query) {
    for (uint32_t letter = 0; letter < JUMBLED_LETTERS; letter++) {
        const double mass = query->masses[letter];
        if (mass > JUMBLED_MAX_MASS || (!__builtin_isnan(mass) && !whole(mass))) return JUMBLED_BAD_ARGUMENT;
        self->masses[letter] = __builtin_isnan(mass) ? TOO_HEAVY : whole(mass);
    }
    for (const double *range = query->ranges; range < query->ranges + 2 * query->range_count; range += 2)
        if (!(range[0] <= range[1] && range[1] <= JUMBLED_MAX_MASS) ||
            (range > query->ranges && (range[0] < range[-2] || range[1] < range[-1])))
            return JUMBLED_BAD_ARGUMENT;
    self->least = end_of(self, 0, 0);
    self->greatest = end_of(self, self->range_count - 1, 1);
    const uint64_t spread = (uint64_t)(self->greatest - self->least);
    self->cell_shift = jb_bit_width(spread >> (self->range_count > 1 ? CELL_BITS : 1));
    self->cells = jb_bits_allocate((spread >> self->cell_shift) + 1);
    if (!self->cells) return JUMBLED_OUT_OF_MEMORY;
    for (uint32_t range = 0; range < self->range_count; range++) {
        const uint64_t first = (uint64_t)(end_of(self, range, 0) - self->least) >> self->cell_shift;
        const uint64_t last = (uint64_t)(end_of(self, range, 1) - self->least) >> self->cell_shift;
        jb_bits_set(self->cells, first, last - first + 1);
    }
    plan_sieve(self);
    return JUMBLED_OK;
}

static void run(search *self, uint32_t from) {
    for (uint32_t first = from; first < self->to && self->count < self->capacity; first += BLOCK) {
        const uint32_t count = jb_min(BLOCK, self->to - first);
        if (self->test_count)
            sieve_block(self, first, count);
        else
            for (uint32_t at = 0; at < count && self->count < self->capacity; at++)
                walk_from(self, first + at);
    }
}

jumbled_status jumbled_letters_with_mass(const jumbled_letters *letters, const jumbled_mass_query *query,
                                         const jumbled_peptide *after, jumbled_peptide *found,
                                         size_t capacity, size_t *count) {
    *count = 0;
    if (query->to > letters->length || query->range_count > JUMBLED_MAX_LENGTH) return JUMBLED_BAD_ARGUMENT;
    if (!query->range_count) return JUMBLED_OK;
    search *self = jb_allocate(1, sizeof *self);
    if (!self) return JUMBLED_OUT_OF_MEMORY;
    self->labels = letters->labels;
    self->to = query->to;
    self->ranges = query->ranges;
    self->range_count = (uint32_t)query->range_count;
    if (after) self->after = *after;
    self->found = found;
    self->capacity = capacity;
    const jumbled_status status = set_up(self, query);
    if (status == JUMBLED_OK) run(self, jb_max(query->from, self->after.start));
    *count = self->count;
    free(self->cells);
    free(self);
    return status;
}
