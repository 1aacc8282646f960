/* What every file needs: failure, allocation and small arithmetic. */
#ifndef JB_BASE_H
#define JB_BASE_H

#include <stdlib.h>
#include <string.h>

#include "jumbled.h"

#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "jumbled-index needs a little-endian target"
#endif

/* Passes a failure on. Only for functions that hold nothing which their caller cannot free. */
#define JB_TRY(call)                                                                                         \
    do {                                                                                                     \
        const jumbled_status tried = (call);                                                                 \
        if (tried != JUMBLED_OK) return tried;                                                               \
    } while (0)

/* Forces inlining, even in files that are compiled for size. */
#define JB_INLINE static inline __attribute__((always_inline))

/* For the rare case of a hot loop, which then keeps its registers. And for one round of a long loop:
 * WebAssembly swaps in a function's optimised code only between calls. */
#define JB_OUTLINE static __attribute__((noinline))

/* Work is counted, never timed, so that every decision repeats. A unit is roughly a nanosecond. */
typedef uint64_t jb_work;
#define JB_WORK_PER_EFFORT 1000U

/* What one resumable step aims to spend: long enough to hide the call, short enough to cancel at once. */
#define JB_QUANTUM 100000U

/* Zeroed memory, or NULL if there is none. Never NULL for a count of 0. */
void *jb_allocate(uint64_t count, size_t size);

/* Returns `array` or a longer copy, with room for `count` elements. On failure it returns NULL and `array`
 * stays valid. New elements are not zeroed. */
void *jb_reserve(void *array, size_t *capacity, uint64_t count, size_t size);

typedef struct {
    uint32_t *items;
    size_t count;
    size_t capacity;
} jb_list;

jumbled_status jb_list_push(jb_list *list, uint32_t item);
void jb_list_free(jb_list *list);

static inline jumbled_status jb_fail(jumbled_error *error, jumbled_status status, const char *unit,
                                     size_t place, const char *cause) {
    if (error) *error = (jumbled_error){cause, unit, place};
    return status;
}

static inline uint32_t jb_min(uint32_t a, uint32_t b) {
    return a < b ? a : b;
}

static inline uint32_t jb_max(uint32_t a, uint32_t b) {
    return a > b ? a : b;
}

static inline int64_t jb_min64(int64_t a, int64_t b) {
    return a < b ? a : b;
}

static inline double jb_min_double(double a, double b) {
    return a < b ? a : b;
}

static inline int64_t jb_max64(int64_t a, int64_t b) {
    return a > b ? a : b;
}

/* Are the `count` lengths from, from + step, ... all at most `length`? */
static inline bool jb_rows_fit(uint32_t length, uint32_t from, uint32_t step, size_t count) {
    return step && (!count || (from <= length && count - 1 <= (length - from) / step));
}

#endif
