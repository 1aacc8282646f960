/* Checks, seeded texts and the naive oracle that the C tests share. */
#ifndef TEST_SUPPORT_H
#define TEST_SUPPORT_H

#include <stdio.h>
#include <stdlib.h>

#include "jumbled.h"

#define CHECK(condition) check((condition), #condition, __FILE__, __LINE__)
#define CHECK_OK(call) CHECK((call) == JUMBLED_OK)
#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

static inline void check(bool holds, const char *condition, const char *file, int line) {
    if (holds) return;
    (void)fprintf(stderr, "%s:%d: failed: %s\n", file, line, condition);
    abort();
}

/* A seeded number below `limit`. */
uint32_t random_below(uint32_t limit);

#define TEXT_KINDS 11U

/* A byte per symbol, for the caller to free. Kinds range from noise to exact repetition. */
uint8_t *make_symbols(uint32_t kind, uint32_t length);

jumbled_text *make_text(const uint8_t *symbols, uint32_t length);

jumbled_text *make_runs(const uint8_t *symbols, uint32_t length);

/* One side of the table by trying every window: length + 1 entries, for the caller to free. */
uint32_t *naive_side(const uint8_t *symbols, uint32_t length, jumbled_side side);

void check_table(const jumbled_index *index, const uint8_t *symbols, uint32_t length);
void check_bounds(const jumbled_index *index, const uint8_t *symbols, uint32_t length, double tolerance);

/* Pages through the matches beside a naive scan. */
void check_query(const jumbled_index *index, const uint8_t *symbols, uint32_t length, uint32_t m, uint32_t c);

jumbled_text *make_grammar(const jumbled_text *text);

/* For the caller to free. */
uint8_t *saved_bytes(const jumbled_index *index, size_t *size);

/* Saves and frees the index, and returns what loads. */
jumbled_index *reload(jumbled_index *index);

/* The `read` of a jumbled_file whose context is its bytes. */
jumbled_status read_memory(void *context, uint64_t position, uint8_t *bytes, size_t count);

#endif
