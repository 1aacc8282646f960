/* A series as whole prefix sums, so that all later arithmetic is exact. */
#ifndef JB_SERIES_H
#define JB_SERIES_H

#include "base/bits.h"

/* A vector step may read this many sums past the last. */
#define JB_SUMS_PADDING 32U

typedef struct jb_series_build jb_series_build;

struct jumbled_series {
    uint32_t length;
    uint32_t longest;
    int64_t *sums;   /* within 2^61 of each other; an unknown value adds 0 */
    double scale;    /* a value times this is its step in `sums` */
    int64_t quantum; /* a smaller gain is no gain */
    bool is_exact;   /* all sums are multiples of the quantum; otherwise it covers their rounding */
    jb_list pieces;  /* the start and end of each stretch of known values */

    /* The table: by jumbled_side and then by length, where the first best window starts. */
    uint32_t *starts[2];
    jb_series_build *build;
    void (*free_build)(jb_series_build *build); /* set by the engine, which this layer does not link to */
    uint32_t table_limit;                       /* the table is built up to this length */
    uint32_t tabled;                            /* and then holds the lengths up to this one */
};

/* Allocates a series whose sums are all 0. On failure *series is NULL. */
jumbled_status jb_series_allocate(size_t count, jumbled_series **series, jumbled_error *error);

/* A new series takes its values as doubles in this buffer, and turns them into sums in place. So a caller
 * outside C needs no second array. */
void *jb_series_buffer(const jumbled_series *series);
jumbled_status jb_series_add_up(jumbled_series *series, jumbled_error *error);

/* Whether no value had to be rounded. */
bool jb_series_is_exact(const jumbled_series *series);

/* Returns `status`. If that is a failure, it frees *series and sets it to NULL. */
jumbled_status jb_series_keep_if(jumbled_status status, jumbled_series **series);

/* One side at length m, from 1 to the longest, negated for the minimum. */
int64_t jb_series_best(const jumbled_series *series, jumbled_side side, uint32_t m, uint32_t *start);

/* The start of that window, which is the same with a table and without. Among rounded sums, the window that
 * the table has depends on the order in which the engine met those that nearly tie, so these take a pass. */
uint32_t jb_series_first_best(const jumbled_series *series, jumbled_side side, uint32_t m);

/* The place in `pieces` of the first piece that ends after a position. */
size_t jb_series_piece_after(const jumbled_series *series, uint32_t position);

/* The least whole sum whose value, times `sign`, is at least `bound` times that. */
int64_t jb_series_least_sum(const jumbled_series *series, double bound, int64_t sign);

static inline int64_t jb_side_sign(jumbled_side side) {
    return side == JUMBLED_SIDE_MAX ? 1 : -1;
}

/* Adding 0 turns a negative zero into a plain one. */
static inline double jb_series_value(const jumbled_series *series, int64_t sum) {
    return (double)sum / series->scale + 0.0;
}

static inline int64_t jb_nearest(double value) {
    const int64_t whole = (int64_t)value;
    const double rest = value - (double)whole;
    return whole + (rest >= 0.5) - (rest <= -0.5);
}

#define JB_WHOLE_REACH 0x1p51

/* Quicker, for a value below JB_WHOLE_REACH. Adding 1.5 * 2^52 leaves the nearest whole number in the low
 * bits. */
static inline int64_t jb_nearest_small(double value) {
    const double shifted[2] = {value + 0x1.8p52, 0x1.8p52};
    uint64_t bits[2];
    memcpy(bits, shifted, sizeof bits);
    return (int64_t)(bits[0] - bits[1]);
}

/* Dividing doubles takes a fraction of the time that dividing whole numbers does. A false no only costs time.
 */
JB_INLINE bool jb_divides(int64_t divisor, int64_t value) {
    return divisor == 1 ||
           (divisor &&
            (uint64_t)(int64_t)((double)value / (double)divisor) * (uint64_t)divisor == (uint64_t)value);
}

static inline int64_t jb_common_divisor(int64_t divisor, int64_t value) {
    while (divisor) {
        const int64_t rest = value % divisor;
        value = divisor;
        divisor = rest;
    }
    return jb_max64(value, -value);
}

#endif
