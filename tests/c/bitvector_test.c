/* Rank and reading back, in both forms, against a running count. */
#include "bitvectors/binomials.h"
#include "bitvectors/bitvector.h"
#include "support.h"

static void test_binomials(void) {
    CHECK(jb_binomials[31][63] == 916312070471295267U);
    for (uint32_t n = 0; n < 64; n++) {
        CHECK(jb_binomials[0][n] == 1);
        for (uint32_t k = 1; k < 32; k++)
            CHECK(k > n ? !jb_binomials[k][n]
                        : jb_binomials[k][n] * k == jb_binomials[k - 1][n] * (n - k + 1));
    }
}

static void check_vector(const jb_bitvector *vector, const uint64_t *words, uint32_t length) {
    const uint32_t stride = length > 100000 ? 997 : 1;
    for (uint32_t position = 0, ones = 0; position <= length; position++) {
        if (position % stride == 0 || position == length) CHECK(jb_bitvector_rank(vector, position) == ones);
        ones += jb_popcount(jb_bits_read(words, position) & 1);
    }
    for (uint32_t round = 0; round < 20 && length; round++) {
        const uint32_t first = round ? random_below(jb_word_count(length)) : jb_word_count(length) - 1;
        const uint32_t count = jb_min(70, jb_word_count(length) - first);
        uint64_t copy[70];
        jb_bitvector_read(vector, first, count, copy);
        CHECK(memcmp(copy, words + first, count * sizeof *copy) == 0);
    }
}

static void test_vector(uint32_t length, uint32_t percent) {
    uint64_t *words = jb_bits_allocate(length);
    CHECK(words != NULL);
    for (uint32_t at = 0; at < length; at++) jb_bits_or(words, at, random_below(100) < percent);
    /* The promised ones only choose the form, so both forms meet every density. */
    for (uint32_t promised = 0; promised < 2; promised++) {
        jb_bitvector vector;
        CHECK_OK(jb_bitvector_create(&vector, length, promised * length / 2, JUMBLED_LAYOUT_BITVECTORS));
        CHECK((vector.encoding == JB_CODED) == (!promised && length >= 4096));
        CHECK_OK(jb_bitvector_append(&vector, words, jb_word_count(length)));
        CHECK_OK(jb_bitvector_seal(&vector));
        check_vector(&vector, words, length);
        jb_bitvector_free(&vector);
    }
    free(words);
}

int main(void) {
    test_binomials();
    const uint32_t boundaries[] = {1, 64, 256, 4096, 63 * 66, 63 * 96, 63 * 128, 65536};
    const uint32_t percents[] = {0, 2, 50, 90, 100};
    for (size_t at = 0; at < COUNT_OF(boundaries); at++)
        for (size_t density = 0; density < COUNT_OF(percents); density++)
            for (uint32_t length = boundaries[at] - 1; length <= boundaries[at] + 1; length++)
                test_vector(length, percents[density]);
    /* Past one region of the coded form, with its counters as full as they get. */
    test_vector((1U << 24) + 5000, 100);
    test_vector((1U << 24) + 5000, 50);
    return 0;
}
