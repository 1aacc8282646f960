/* Every engine against the oracle: whole builds, ranges of bands in any order, and every block length. */
#include "index/sweep.h"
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

int main(void) {
    const uint32_t lengths[] = {0, 1, 2, 63, 64, 65, 127, 128, 129, 1023, 1024, 1025, 2049, 4097};
    const uint32_t block_lengths[] = {1, 2, 3, 7, 31, 32, 33, 63, 64, 65, 128, 200, 1000};
    for (uint32_t kind = 0; kind < TEXT_KINDS; kind++) {
        for (size_t at = 0; at < COUNT_OF(lengths); at++) test_whole_builds(kind, lengths[at]);
        for (size_t at = 0; at < COUNT_OF(block_lengths); at++)
            test_ranges(kind, 1 + random_below(block_lengths[at] < 8 ? 500 : 3000), block_lengths[at]);
        test_ranges(kind, 1 + random_below(3000), 0);
        test_ranges(kind, 16385 + random_below(2000), 0);
    }
    return 0;
}
