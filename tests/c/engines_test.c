/* Every engine against the oracle: whole builds, ranges of bands in any order, and every block length. */
#include "engines/grammar/tables.h"
#include "engines/prune/trend.h"
#include "index/sweep.h"
#include "rehearse.h"
#include "support.h"

static void test_whole_builds(uint32_t kind, uint32_t length) {
    uint8_t *symbols = make_symbols(kind, length);
    jumbled_text *text = make_text(symbols, length);
    for (uint32_t engine = 0; engine <= JUMBLED_ENGINE_QUADRATIC; engine++) {
        jumbled_index *index;
        CHECK_OK(jumbled_index_build(text, &(jumbled_options){.engine = engine}, &index));
        check_table(index, symbols, length);
        jumbled_index_free(index);
    }
    jumbled_text_free(text);
    free(symbols);
}

static void check_range(jumbled_sweep *sweep, jumbled_side side, uint32_t first, uint32_t count,
                        const uint32_t *column) {
    uint64_t *bands = calloc(count + 1, sizeof *bands);
    CHECK(bands != NULL);
    CHECK_OK(jumbled_sweep_aim(sweep, side, first, count, bands));
    for (uint32_t written = 0; written < count;) CHECK_OK(jumbled_sweep_step(sweep, 0, &written));
    for (uint32_t at = 0, m = 64 * first; at < 64 * count; at++, m++)
        CHECK((bands[at / 64] >> at % 64 & 1) == (m < sweep->text->length ? column[m + 1] - column[m] : 0));
    free(bands);
}

/* `block_length` 0 tries every engine; any other forces it on `grammar`. */
static void test_ranges(uint32_t kind, uint32_t length, uint32_t block_length) {
    uint8_t *symbols = make_symbols(kind, length);
    jumbled_text *text = make_text(symbols, length);
    const uint32_t band_count = jb_word_count(length);
    for (jumbled_side side = JUMBLED_SIDE_MAX; side <= JUMBLED_SIDE_MIN; side++) {
        uint32_t *column = naive_side(symbols, length, side);
        for (uint32_t engine = 0; engine <= JUMBLED_ENGINE_QUADRATIC; engine++) {
            if (block_length && engine != JUMBLED_ENGINE_GRAMMAR) continue;
            jumbled_sweep *sweep;
            CHECK_OK(jumbled_sweep_create(text, &(jumbled_options){.engine = engine}, &sweep));
            sweep->plan.forced_limit = block_length;
            sweep->is_rehearsal = random_below(2);
            for (uint32_t round = 0; round < 4; round++) {
                const uint32_t first = random_below(band_count);
                check_range(sweep, side, first, 1 + random_below(band_count - first), column);
            }
            check_range(sweep, side, 0, band_count, column);
            jumbled_sweep_free(sweep);
        }
        free(column);
    }
    jumbled_text_free(text);
    free(symbols);
}

/* Too long for the oracle, which has vouched for the reference. */
static void test_against(const uint8_t *symbols, uint32_t length, jumbled_engine engine,
                         jumbled_engine reference) {
    jumbled_text *text = make_text(symbols, length);
    jumbled_index *expected;
    uint32_t *column = calloc(length + 1, sizeof *column);
    CHECK(column != NULL);
    CHECK_OK(jumbled_index_build(text, &(jumbled_options){.engine = reference}, &expected));
    for (uint32_t m = 0; m <= length; m++) column[m] = jumbled_index_max(expected, m);
    jumbled_sweep *sweep;
    CHECK_OK(jumbled_sweep_create(text, &(jumbled_options){.engine = engine}, &sweep));
    check_range(sweep, JUMBLED_SIDE_MAX, 0, jb_word_count(length), column);
    jumbled_sweep_free(sweep);
    jumbled_index_free(expected);
    jumbled_text_free(text);
    free(column);
}

static void test_long_texts(void) {
    enum { LENGTH = 150000 };
    static uint8_t symbols[LENGTH];
    /* A density that sweeps up again and again makes `prune` change its slope. */
    for (uint32_t at = 0, level = 0; at < LENGTH; at++, level %= 20011)
        symbols[at] = (level += at % 20011) >= 20011;
    test_against(symbols, LENGTH, JUMBLED_ENGINE_PRUNE, JUMBLED_ENGINE_QUADRATIC);
    /* Equal runs leave `runs` no group to skip; uneven ones leave it many. */
    for (uint32_t at = 0; at < LENGTH; at++) symbols[at] = at / 70 % 2;
    test_against(symbols, LENGTH, JUMBLED_ENGINE_RUNS, JUMBLED_ENGINE_QUADRATIC);
    for (uint32_t at = 1; at < LENGTH; at++)
        symbols[at] = symbols[at - 1] != !random_below(at % 50000 < 9000 ? 300 : 20);
    test_against(symbols, LENGTH, JUMBLED_ENGINE_RUNS, JUMBLED_ENGINE_QUADRATIC);
}

/* Pages, extremes, the surplus and wide strips, on each form of text. */
static void test_rare_paths(uint32_t kind, uint32_t length) {
    uint8_t *symbols = make_symbols(kind, length);
    jumbled_text *forms[] = {make_text(symbols, length), make_runs(symbols, length), NULL};
    forms[2] = make_grammar(forms[0]);
    jumbled_index *expected;
    CHECK_OK(
        jumbled_index_build(forms[0], &(jumbled_options){.engine = JUMBLED_ENGINE_QUADRATIC}, &expected));
    for (uint32_t round = 0; round < 4; round++) {
        jumbled_index *index;
        const jumbled_engine engine = round < 3 ? JUMBLED_ENGINE_PRUNE : JUMBLED_ENGINE_GRAMMAR;
        CHECK_OK(rehearse(forms[round < 3 ? round : kind % 3], &(jumbled_options){.engine = engine}, &index));
        for (uint32_t m = 0; m <= length; m++)
            CHECK(jumbled_index_min(index, m) == jumbled_index_min(expected, m) &&
                  jumbled_index_max(index, m) == jumbled_index_max(expected, m));
        jumbled_index_free(index);
    }
    jumbled_index_free(expected);
    for (size_t form = 0; form < 3; form++) jumbled_text_free(forms[form]);
    free(symbols);
}

static void test_coded_runs(void) {
    jumbled_text *text;
    jumbled_error error;
    CHECK_OK(jumbled_text_from_coded_runs((uint8_t[]){3, 0, 0x81, 1, 2}, 5, true, &text, NULL));
    CHECK(jumbled_text_length(text) == 134 && jumbled_text_ones(text) == 132);
    jumbled_text_free(text);
    CHECK(jumbled_text_from_coded_runs((uint8_t[]){3, 0x81}, 2, true, &text, &error) == JUMBLED_BAD_INPUT);
    CHECK(!text && error.place == 1);
}

/* `auto` tries `runs` on these, and must leave it if the runs are even. */
static void test_long_runs(bool are_even) {
    enum { LENGTH = 3000000 };
    static uint8_t symbols[LENGTH];
    for (uint32_t at = 1; at < LENGTH; at++)
        symbols[at] = symbols[at - 1] != !(are_even ? at % 270 : random_below(270));
    test_against(symbols, LENGTH, JUMBLED_ENGINE_AUTO, JUMBLED_ENGINE_RUNS);
}

/* With no room, each pair table pushes out those before it. */
static void test_table_budget(void) {
    uint8_t *symbols = make_symbols(8, 3000);
    jumbled_text *text = make_text(symbols, 3000);
    jb_plan plan = {.text = text, .forced_limit = 40};
    for (jb_work work = 0; !plan.is_ready;) CHECK_OK(jb_plan_advance(&plan, &work));
    jb_tables tables[2];
    for (size_t at = 0; at < 2; at++) CHECK_OK(jb_tables_create(&tables[at], &plan.blocks, true, at << 24));
    for (uint32_t round = 0; round < 500; round++) {
        const uint32_t *pair = plan.blocks.order.items + random_below((uint32_t)plan.blocks.order.count - 1);
        jb_table found[2];
        jb_work work = 0;
        for (size_t at = 0; at < 2; at++)
            CHECK_OK(jb_tables_pair(&tables[at], pair[0], pair[1], &found[at], &work));
        CHECK(memcmp(found[0].entries, found[1].entries, found[1].count * sizeof *found[1].entries) == 0);
    }
    CHECK(tables[0].kept.count == 1 && tables[1].kept.count > 1);
    for (size_t at = 0; at < 2; at++) jb_tables_free(&tables[at]);
    jb_plan_free(&plan);
    jumbled_text_free(text);
    free(symbols);
}

/* A table whose slope keeps changing, at great cost, needs more pyramids than are kept. */
static void test_pyramid_reuse(void) {
    jb_counted text;
    jb_trend trend;
    CHECK_OK(jb_counted_create(&text, 16));
    CHECK_OK(jb_trend_create(&trend, &text, 1024));
    jb_trend_restart(&trend, 0, 0);
    for (uint32_t step = 1, base = 0; step <= 2 * JB_MAX_PYRAMIDS; step++) {
        jb_work work = 0;
        const uint32_t ones = 4096 * step / 25;
        trend.scales[0].since_band = 0;
        trend.scales[0].since_base = base;
        base += ones;
        for (uint32_t at = 1; at < trend.pyramid_count; at++) trend.pyramids[at]->walk.slope = 0;
        CHECK_OK(jb_trend_follow(&trend, 64, base, 1U << 30, &work));
        CHECK(trend.scales[0].pyramid->walk.slope == jb_slope(ones, 4096));
        CHECK(trend.pyramid_count == jb_min(step + 1, JB_MAX_PYRAMIDS) && trend.pyramids[0]->walk.slope == 0);
    }
    jb_trend_free(&trend);
    jb_counted_free(&text);
}

int main(void) {
    const uint32_t lengths[] = {0, 1, 2, 63, 64, 65, 127, 128, 129, 1023, 1024, 1025, 2049, 4097};
    const uint32_t block_lengths[] = {1, 2, 3, 7, 31, 32, 33, 63, 64, 65, 128, 200, 1000};
    for (uint32_t kind = 0; kind < TEXT_KINDS; kind++) {
        for (size_t at = 0; at < COUNT_OF(lengths); at++) test_whole_builds(kind, lengths[at]);
        for (size_t at = 0; at < COUNT_OF(block_lengths); at++)
            test_ranges(kind, 1 + random_below(block_lengths[at] < 8 ? 500 : 3000), block_lengths[at]);
        test_ranges(kind, 1 + random_below(3000), 0);
        test_ranges(kind, 16385 + random_below(2000), 0);
        test_rare_paths(kind, 20000 + random_below(9000));
    }
    for (uint32_t round = 0; round < 12; round++)
        test_rare_paths(round % 3 ? 9 : 6, 3000 + random_below(60000));
    test_coded_runs();
    test_long_texts();
    test_table_budget();
    test_pyramid_reuse();
    test_long_runs(true);
    test_long_runs(false);
    return 0;
}
