/* The public header alone: texts in each form, errors, and a build from supplied bands. */
#include <string.h>

#include "support.h"

static void check_spelling(jumbled_text *text, uint32_t length, uint8_t bits) {
    uint8_t packed = 0;
    CHECK(jumbled_text_length(text) == length);
    CHECK(jumbled_text_ones(text) == (uint32_t)__builtin_popcount(bits));
    CHECK_OK(jumbled_text_pack(text, &packed));
    CHECK(packed == bits);
    jumbled_text_free(text);
}

static void test_forms(void) {
    jumbled_text *text;
    CHECK_OK(jumbled_text_from_packed((uint8_t[]){0xf6}, 5, &text, NULL));
    check_spelling(text, 5, 0x16);
    CHECK_OK(jumbled_text_from_runs((uint32_t[]){1, 1, 0, 1, 1, 1}, 6, false, &text, NULL));
    check_spelling(text, 5, 0x16);
    const jumbled_rules rules = {(uint32_t[]){3, 1, 0, 1}, 2, (uint32_t[]){2, 3}, 2};
    CHECK_OK(jumbled_text_from_rules(&rules, &text, NULL));
    jumbled_rules ordered;
    CHECK_OK(jumbled_text_rules(text, &ordered));
    CHECK(ordered.rule_count == 2 && ordered.pairs[0] == 0 && ordered.pairs[2] == 2 && ordered.top[0] == 3);
    check_spelling(text, 5, 0x16);
}

static void test_errors(void) {
    jumbled_text *text;
    jumbled_error error;
    CHECK(jumbled_text_from_symbols((uint8_t[]){0, 1, 2}, 3, &text, &error) == JUMBLED_BAD_INPUT);
    CHECK(!text && error.place == 2);
    CHECK(jumbled_text_from_packed(NULL, (size_t)1 << 31, &text, &error) == JUMBLED_TOO_LARGE);
    CHECK(jumbled_text_from_runs((uint32_t[]){2, UINT32_MAX}, 2, true, &text, &error) == JUMBLED_TOO_LARGE);
    CHECK(error.place == 1);
    jumbled_rules rules = {(uint32_t[]){0, 1, 2, 4}, 2, (uint32_t[]){2}, 1};
    CHECK(jumbled_text_from_rules(&rules, &text, &error) == JUMBLED_BAD_GRAMMAR);
    CHECK(error.place == 3 && strstr(error.cause, "not defined"));
    rules.top = (uint32_t[]){4};
    CHECK(jumbled_text_from_rules(&rules, &text, &error) == JUMBLED_BAD_GRAMMAR && error.place == 0);
    rules = (jumbled_rules){(uint32_t[]){3, 1, 0, 2}, 2, (uint32_t[]){2}, 1};
    CHECK(jumbled_text_from_rules(&rules, &text, &error) == JUMBLED_BAD_GRAMMAR &&
          strstr(error.cause, "cycle"));
    uint32_t doubling[62];
    for (uint32_t at = 0; at < COUNT_OF(doubling); at++) doubling[at] = 1 + at / 2;
    rules = (jumbled_rules){doubling, 31, (uint32_t[]){31, 31, 32}, 2};
    CHECK(jumbled_text_from_rules(&rules, &text, &error) == JUMBLED_TOO_LARGE && error.place == 1);
    rules.top += 2;
    rules.top_count = 1;
    CHECK(jumbled_text_from_rules(&rules, &text, &error) == JUMBLED_TOO_LARGE && error.place == 32);
    rules.rule_count = SIZE_MAX;
    CHECK(jumbled_text_from_rules(&rules, &text, &error) == JUMBLED_TOO_LARGE);
}

static void test_supplied_bands(void) {
    enum { LENGTH = 1000, BANDS = 16 };
    uint8_t *symbols = make_symbols(0, LENGTH);
    jumbled_text *text = make_text(symbols, LENGTH);
    jumbled_sweep *sweep;
    jumbled_builder *builder;
    jumbled_index *index = NULL;
    uint64_t bands[BANDS];
    CHECK_OK(jumbled_sweep_create(text, &(jumbled_options){.engine = JUMBLED_ENGINE_RUNS}, &sweep));
    CHECK(jumbled_sweep_aim(sweep, JUMBLED_SIDE_MAX, 1, BANDS, bands) == JUMBLED_BAD_ARGUMENT);
    CHECK_OK(jumbled_sweep_aim(sweep, JUMBLED_SIDE_MAX, 0, BANDS, bands));
    for (uint32_t written = 0; written < BANDS;) CHECK_OK(jumbled_sweep_step(sweep, 1, &written));
    jumbled_origin origin;
    jumbled_sweep_origin(sweep, &origin);

    CHECK_OK(jumbled_builder_create(text, NULL, &builder));
    CHECK_OK(jumbled_builder_supply(builder, JUMBLED_SIDE_MAX, bands, 5, &origin));
    CHECK(jumbled_builder_supply(builder, JUMBLED_SIDE_MAX, bands, BANDS, NULL) == JUMBLED_BAD_ARGUMENT);
    CHECK(jumbled_builder_supply(builder, JUMBLED_SIDE_MAX, bands, BANDS - 5, NULL) == JUMBLED_BAD_ARGUMENT);
    CHECK(jumbled_builder_progress(builder) == 5.0 / (2 * BANDS));
    while (!index) CHECK_OK(jumbled_builder_step(builder, 0, &index));
    check_table(index, symbols, LENGTH);
    jumbled_stats stats;
    jumbled_index_stats(index, &stats);
    CHECK(stats.origin.engine == JUMBLED_ENGINE_RUNS);

    uint32_t row[2];
    CHECK(jumbled_index_profile(index, LENGTH, 1, 2, row, row) == JUMBLED_BAD_ARGUMENT);
    CHECK(jumbled_index_max(index, LENGTH + 1) == UINT32_MAX);
    jumbled_index_free(index);
    jumbled_builder_free(builder);
    jumbled_sweep_free(sweep);
    jumbled_text_free(text);
    free(symbols);
}

int main(void) {
    test_forms();
    test_errors();
    test_supplied_bands();
    return 0;
}
