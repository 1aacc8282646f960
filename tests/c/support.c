#include "support.h"

#include <string.h>

uint32_t random_below(uint32_t limit) {
    static uint64_t state = 1;
    state = state * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)((state >> 32) * limit >> 32);
}

static bool next_symbol(uint32_t kind, const uint8_t *symbols, uint32_t at, uint32_t length,
                        uint32_t period) {
    switch (kind) {
    case 0:
        return random_below(2);
    case 1:
        return random_below(50) == 0;
    case 2:
        return random_below(50) != 0;
    case 3:
        return random_below(10) < (at < length / 2 ? 1 : 8);
    case 4:
        return at && symbols[at - 1] != (random_below(period) == 0);
    case 5:
        return at < period ? random_below(2) : symbols[at - period];
    case 6:
        return at < period ? random_below(2) : symbols[at - period] != (random_below(500) == 0);
    case 7:
        return __builtin_ctz(at + 1) % 2;
    case 8:
        return at < length / 3 ? random_below(3) == 0 : __builtin_parity(at & at >> 1);
    case 9: {
        /* A line code: the count at each frame's end is on a line, or one above it. */
        const uint32_t frame = 4 + period % 20;
        static uint32_t ones_left;
        static bool is_ahead;
        if (at % frame == 0) {
            ones_left = frame / 3 + 1 - (at && is_ahead);
            is_ahead = random_below(2);
            ones_left += is_ahead;
        }
        const bool symbol = random_below(frame - at % frame) < ones_left;
        ones_left -= symbol;
        return period % 3 == 0 && (at < length / 8 || at > length - length / 8) ? random_below(5) == 0
                                                                                : symbol;
    }
    default:
        return (uint64_t)(at + 1) * period / 257 != (uint64_t)at * period / 257;
    }
}

uint8_t *make_symbols(uint32_t kind, uint32_t length) {
    uint8_t *symbols = calloc(length + 1, 1);
    CHECK(symbols != NULL);
    const uint32_t period = 1 + random_below(256);
    for (uint32_t at = 0; at < length; at++) symbols[at] = next_symbol(kind, symbols, at, length, period);
    return symbols;
}

jumbled_text *make_text(const uint8_t *symbols, uint32_t length) {
    jumbled_text *text;
    CHECK_OK(jumbled_text_from_symbols(symbols, length, &text, NULL));
    return text;
}

jumbled_text *make_runs(const uint8_t *symbols, uint32_t length) {
    uint32_t *runs = calloc(length + 1, sizeof *runs);
    CHECK(runs != NULL);
    size_t last = 0;
    for (uint32_t at = 0; at < length; at++) runs[last += symbols[at] != last % 2]++;
    jumbled_text *text;
    CHECK_OK(jumbled_text_from_runs(runs, last + 1, false, &text, NULL));
    free(runs);
    return text;
}

uint32_t *naive_side(const uint8_t *symbols, uint32_t length, jumbled_side side) {
    uint32_t *column = calloc(length + 1, sizeof *column);
    CHECK(column != NULL);
    for (uint32_t start = 0; start < length; start++) {
        for (uint32_t m = 1, ones = 0; start + m <= length; m++) {
            ones += symbols[start + m - 1];
            if (!start || (side == JUMBLED_SIDE_MAX ? ones > column[m] : ones < column[m])) column[m] = ones;
        }
    }
    return column;
}

void check_query(const jumbled_index *index, const uint8_t *symbols, uint32_t length, uint32_t m,
                 uint32_t c) {
    const uint32_t page = 1 + random_below(150);
    uint32_t starts[150];
    size_t held = 0;
    size_t used = 0;
    uint32_t total = 0;
    uint32_t from = 0;
    for (uint32_t end = 0, ones = 0; end < length; end++) {
        ones += symbols[end] - (end >= m ? symbols[end - m] : 0U);
        if (end + 1 < m || ones != c) continue;
        if (used == held) {
            CHECK_OK(jumbled_index_locate(index, m, c, from, starts, page, &held));
            used = 0;
        }
        CHECK(used < held && starts[used++] == end + 1 - m);
        from = end + 2 - m;
        total++;
    }
    CHECK(used == held);
    CHECK_OK(jumbled_index_locate(index, m, c, from, starts, page, &held));
    CHECK(held == 0);
    uint32_t count;
    CHECK_OK(jumbled_index_count(index, m, c, &count));
    CHECK(count == total);
}

jumbled_text *make_grammar(const jumbled_text *text) {
    jumbled_compressor *compressor;
    jumbled_text *compressed = NULL;
    CHECK_OK(jumbled_compressor_create(text, &compressor));
    while (!compressed) CHECK_OK(jumbled_compressor_step(compressor, 0, &compressed));
    jumbled_compressor_free(compressor);
    return compressed;
}

uint8_t *saved_bytes(const jumbled_index *index, size_t *size) {
    *size = (size_t)jumbled_index_save(index, NULL);
    uint8_t *bytes = malloc(*size);
    CHECK(bytes && jumbled_index_save(index, bytes) == *size);
    return bytes;
}

jumbled_index *reload(jumbled_index *index) {
    size_t size;
    uint8_t *bytes = saved_bytes(index, &size);
    jumbled_index_free(index);
    CHECK_OK(jumbled_index_load(bytes, size, &index, NULL));
    free(bytes);
    return index;
}

void check_bounds(const jumbled_index *index, const uint8_t *symbols, uint32_t length, double tolerance) {
    uint32_t *min = naive_side(symbols, length, JUMBLED_SIDE_MIN);
    uint32_t *max = naive_side(symbols, length, JUMBLED_SIDE_MAX);
    for (uint32_t m = 0; m <= length; m++) {
        const uint32_t least = jumbled_index_min(index, m);
        const uint32_t most = jumbled_index_max(index, m);
        CHECK(least <= min[m] && min[m] - least <= tolerance * m);
        CHECK(most >= max[m] && most - max[m] <= tolerance * m);
        CHECK(jumbled_index_has(index, m, least) && jumbled_index_has(index, m, most));
        CHECK(!jumbled_index_has(index, m, least - 1) && !jumbled_index_has(index, m, most + 1));
    }
    CHECK(!jumbled_index_has(index, length + 1, 0));
    free(min);
    free(max);
}

void check_table(const jumbled_index *index, const uint8_t *symbols, uint32_t length) {
    check_bounds(index, symbols, length, 0);
}

jumbled_status read_memory(void *context, uint64_t position, uint8_t *bytes, size_t count) {
    memcpy(bytes, (const uint8_t *)context + position, count);
    return JUMBLED_OK;
}
