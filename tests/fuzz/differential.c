/* Every engine and listing method against the oracle. The first byte chooses the options; each three after it
 * append eight symbols, a run, a copy of earlier text or a line code, which give the ties that plain noise
 * lacks. */
#include "index/builder.h"
#include "support.h"

/* The oracle is quadratic, so longer texts are held against `quadratic`, which the shorter ones vouch for. */
enum { LONGEST = 20000, LONGEST_FOR_ORACLE = 1500 };

/* Frames that each have the same number of ones, in an order that the bytes decide. */
static uint32_t append_frames(const uint8_t *data, uint8_t *symbols, uint32_t length) {
    const uint32_t frame = 3 + data[0] / 16U;
    uint32_t state = data[1];
    uint32_t ones_left = 0;
    for (uint32_t at = 0; at < 64U * data[2] && length < LONGEST; at++, length++) {
        if (at % frame == 0) ones_left = 1 + data[1] % (frame - 1);
        state = state * 1664525U + 1013904223U;
        symbols[length] = (state >> 16) % (frame - at % frame) < ones_left;
        ones_left -= symbols[length];
    }
    return length;
}

static uint32_t decode(const uint8_t *data, size_t size, uint8_t *symbols) {
    uint32_t length = 0;
    for (size_t at = 1; at + 3 <= size; at += 3) {
        const uint32_t kind = data[at] % 4;
        if (data[at] % 16 == 1) {
            length = append_frames(data + at, symbols, length);
            continue;
        }
        const uint32_t count =
            kind < 2 ? 1 + data[at + 2] % 8U : (data[at + 2] + 1U) << (data[at] / 4 % 4 * 2);
        const uint32_t distance = 1 + data[at + 1] + data[at] / 16 * 256U;
        for (uint32_t done = 0; done < count && length < LONGEST; done++, length++) {
            if (kind == 3 && distance <= length)
                symbols[length] = symbols[length - distance];
            else
                symbols[length] = data[at + 1] >> (kind < 2 ? done : 0) & 1;
        }
    }
    return length;
}

static jumbled_index *build(const jumbled_text *text, jumbled_options options, bool is_rehearsal) {
    jumbled_builder *builder;
    jumbled_index *index = NULL;
    CHECK_OK(jumbled_builder_create(text, &options, &builder));
    if (jumbled_text_length(text) <= LONGEST_FOR_ORACLE) builder->leaf_bits = JB_MIN_LEAF_BITS;
    builder->sweep->is_rehearsal = is_rehearsal;
    while (!index) CHECK_OK(jumbled_builder_step(builder, 0, &index));
    jumbled_builder_free(builder);
    return index;
}

static void compare(const jumbled_index *index, const jumbled_index *exact, const uint8_t *symbols,
                    uint32_t seed) {
    static uint32_t columns[4][LONGEST + 1];
    const uint32_t length = exact->length;
    CHECK_OK(jumbled_index_profile(index, 0, 1, length + 1, columns[0], columns[1]));
    CHECK_OK(jumbled_index_profile(exact, 0, 1, length + 1, columns[2], columns[3]));
    for (uint32_t m = 0; m <= length; m++)
        CHECK(columns[2][m] - columns[0][m] <= index->tolerance * m &&
              columns[1][m] - columns[3][m] <= index->tolerance * m);
    for (uint32_t m = 1 + seed % 7; m <= length; m = 9 * m + 1)
        check_query(index, symbols, length, m, columns[2 + m % 2][m]);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static uint8_t symbols[LONGEST];
    if (!size) return 0;
    const uint32_t length = decode(data, size, symbols);
    jumbled_text *bits = make_text(symbols, length);
    jumbled_text *text = data[0] & 1 ? make_grammar(bits) : data[0] & 32 ? make_runs(symbols, length) : bits;
    jumbled_index *exact = build(bits, (jumbled_options){.engine = JUMBLED_ENGINE_QUADRATIC}, false);
    if (length <= LONGEST_FOR_ORACLE) check_table(exact, symbols, length);
    for (uint32_t engine = 0; engine < JUMBLED_ENGINE_QUADRATIC; engine++) {
        const bool has_segments = engine == data[0] / 2 % 4;
        const jumbled_options options = {engine, has_segments, data[0] / 8 % 2, data[0] >= 224 ? 0.05 : 0,
                                         false};
        jumbled_index *index = reload(build(text, options, data[0] & 16));
        compare(index, exact, symbols, (uint32_t)size);
        jumbled_index_free(index);
    }
    jumbled_index_free(exact);
    if (text != bits) jumbled_text_free(text);
    jumbled_text_free(bits);
    return 0;
}
