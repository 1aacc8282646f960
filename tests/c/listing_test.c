/* Both listing methods against a naive scan, before and after saving, with leaves small enough for many
 * levels. */
#include "index/builder.h"
#include "support.h"

static void check_queries(const jumbled_index *index, const uint8_t *symbols) {
    for (uint32_t round = 0; round < 40; round++) {
        const uint32_t power = 1U << random_below(jb_bit_width(index->length));
        const uint32_t m =
            jb_min(index->length, round % 2 ? power + round % 4 / 2 : 1 + random_below(2 * power));
        const uint32_t min = jumbled_index_min(index, m);
        const uint32_t max = jumbled_index_max(index, m);
        const uint32_t counts[] = {min, max, max + 1, min + random_below(max - min + 1)};
        for (size_t at = 0; at < COUNT_OF(counts); at++)
            check_query(index, symbols, index->length, m, counts[at]);
    }
}

static void test_listing(const jumbled_text *text, const uint8_t *symbols, jumbled_options options) {
    jumbled_builder *builder;
    jumbled_index *index = NULL;
    CHECK_OK(jumbled_builder_create(text, &options, &builder));
    builder->leaf_bits = JB_MIN_LEAF_BITS;
    while (!index) {
        const double progress = jumbled_builder_progress(builder);
        CHECK_OK(jumbled_builder_step(builder, 0, &index));
        CHECK(jumbled_builder_progress(builder) >= progress);
    }
    jumbled_builder_free(builder);
    check_queries(index, symbols);

    index = reload(index);
    check_queries(index, symbols);
    jumbled_index_free(index);
}

static void test_select(uint32_t spacing) {
    jb_plain bits;
    jb_select select = {0};
    CHECK_OK(jb_plain_create(&bits, 100000));
    for (uint32_t at = 0; at < bits.length; at += 1 + random_below(at % 20000 < 10000 ? spacing : 3))
        jb_bits_or(bits.words, at, 1);
    jb_plain_seal(&bits);
    CHECK_OK(jb_select_create(&select, &bits));
    for (uint32_t at = 0, rank = 0; at < bits.length; at++)
        if (jb_bits_read(bits.words, at) & 1) CHECK(jb_select_one(&select, &bits, rank++) == at);
    jb_select_free(&select);
    jb_plain_free(&bits);
}

int main(void) {
    for (uint32_t spacing = 1; spacing < 5000; spacing *= 2) test_select(spacing);
    const uint32_t lengths[] = {1, 64, 65, 128, 129, 1000, 2048, 4097, 6000};
    for (uint32_t kind = 0; kind < TEXT_KINDS; kind++) {
        for (size_t at = 0; at < COUNT_OF(lengths); at++) {
            uint8_t *symbols = make_symbols(kind, lengths[at]);
            jumbled_text *text = make_text(symbols, lengths[at]);
            jumbled_text *grammar = make_grammar(text);
            const jumbled_engine engine = random_below(JUMBLED_ENGINE_QUADRATIC + 1);
            test_listing(text, symbols, (jumbled_options){.listing = JUMBLED_LISTING_SCAN});
            test_listing(text, symbols,
                         (jumbled_options){.engine = engine, .listing = JUMBLED_LISTING_SEGMENTS});
            test_listing(
                grammar, symbols,
                (jumbled_options){.engine = JUMBLED_ENGINE_GRAMMAR, .listing = JUMBLED_LISTING_SEGMENTS});
            jumbled_text_free(grammar);
            jumbled_text_free(text);
            free(symbols);
        }
    }
    return 0;
}
