/* The corner layout and the approximate index, and the queries that read a table or a text in bulk. */
#include "support.h"

static void check_rows(const jumbled_index *index, uint32_t length, uint32_t step) {
    const uint32_t from = random_below(length + 1);
    const uint32_t count = (length - from) / step + 1;
    uint32_t *min = calloc(count, sizeof *min);
    uint32_t *max = calloc(count, sizeof *max);
    CHECK(min && max);
    CHECK_OK(jumbled_index_profile(index, from, step, count, min, max));
    for (uint32_t row = 0, m = from; row < count; row++, m += step) {
        uint8_t answers[2];
        jumbled_index_has_many(index, (uint32_t[]){m, m}, (uint32_t[]){max[row], max[row] + 1}, 2, answers);
        CHECK(min[row] == jumbled_index_min(index, m) && answers[0] && !answers[1]);
    }
    free(min);
    free(max);
}

static void check_characters(const jumbled_index *index, const uint8_t *symbols, uint32_t length,
                             bool is_exact) {
    char *characters = malloc(length + 1);
    CHECK(characters != NULL);
    CHECK_OK(jumbled_index_extract(index, 0, length, characters));
    for (uint32_t at = 0; at < length; at++) CHECK(characters[at] == '0' + symbols[at]);
    CHECK(jumbled_index_extract(index, 1, length, characters) == JUMBLED_BAD_ARGUMENT);
    CHECK(jumbled_index_prefix_normal_form(index, true, 0, length, characters) ==
          (is_exact ? JUMBLED_OK : JUMBLED_BAD_ARGUMENT));
    for (uint32_t m = 1, ones = 0; is_exact && m <= length; m++) {
        ones += characters[m - 1] == '1';
        CHECK(ones == jumbled_index_max(index, m));
    }
    free(characters);
}

static void test_options(uint32_t kind, uint32_t length, jumbled_options options) {
    uint8_t *symbols = make_symbols(kind, length);
    jumbled_text *text = make_text(symbols, length);
    jumbled_index *index;
    CHECK_OK(jumbled_index_build(text, &options, &index));
    index = reload(index);
    jumbled_stats stats;
    jumbled_index_stats(index, &stats);
    CHECK(stats.length == length && (length == 0 || stats.table_bytes > 0 || stats.ones == 0));
    CHECK((stats.listing_bytes > 0) == (options.listing == JUMBLED_LISTING_SEGMENTS));
    check_bounds(index, symbols, length, options.tolerance);
    for (uint32_t step = 1; step < 100; step *= 7) check_rows(index, length, step);
    check_characters(index, symbols, length, options.tolerance == 0);
    for (uint32_t m = 1; m <= length; m *= 5)
        check_query(index, symbols, length, m,
                    (jumbled_index_min(index, m) + jumbled_index_max(index, m)) / 2);
    jumbled_index_free(index);
    jumbled_text_free(text);
    free(symbols);
}

static void test_refusals(void) {
    jumbled_text *text = make_text((uint8_t[]){0, 1}, 2);
    jumbled_index *index;
    const jumbled_options wrong[] = {{.engine = 5},      {.listing = 3},
                                     {.layout = 2},      {.tolerance = -0.1},
                                     {.tolerance = 1.1}, {.tolerance = __builtin_nan("")}};
    for (size_t at = 0; at < COUNT_OF(wrong); at++)
        CHECK(jumbled_index_build(text, &wrong[at], &index) == JUMBLED_BAD_ARGUMENT && !index);
    uint32_t count;
    CHECK_OK(jumbled_index_build(text, &(jumbled_options){.listing = JUMBLED_LISTING_NONE}, &index));
    CHECK(jumbled_index_count(index, 1, 1, &count) == JUMBLED_NO_TEXT);
    CHECK(jumbled_index_count(index, 0, 0, &count) == JUMBLED_BAD_ARGUMENT);
    for (uint32_t status = 0; status <= JUMBLED_NO_TEXT; status++)
        CHECK(jumbled_status_message(status) != jumbled_status_message(JUMBLED_NO_TEXT + 1));
    jumbled_index_free(index);
    jumbled_text_free(text);
}

int main(void) {
    const uint32_t lengths[] = {0, 1, 64, 700, 4500};
    const double tolerances[] = {0, 0.01, 0.07, 1};
    for (uint32_t kind = 0; kind < TEXT_KINDS; kind++)
        for (size_t at = 0; at < COUNT_OF(lengths); at++)
            for (uint32_t choice = 0; choice < 2 * COUNT_OF(tolerances); choice++)
                test_options(kind, lengths[at],
                             (jumbled_options){random_below(5), random_below(2), choice % 2,
                                               tolerances[choice / 2], false});
    test_refusals();
    return 0;
}
