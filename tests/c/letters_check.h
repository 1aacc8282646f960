/* The scans of any alphabet and the proofs for morphisms against plain loops, for the tests and the fuzzer.
 */
#ifndef TEST_LETTERS_CHECK_H
#define TEST_LETTERS_CHECK_H

#include <string.h>

#include "support.h"

#define CHECKED_LETTERS 8U

/* Letter 7 is unknown. Each letter has a byte of the result, which says how often it occurs. */
static inline uint64_t composition_at(const uint8_t *labels, uint32_t m) {
    uint64_t counts = 0;
    for (uint32_t at = 0; at < m; at++) counts += (uint64_t)1 << 8 * labels[at];
    return counts;
}

/* The windows like the middle one in its first `named` letters. m is below 256. */
static inline jumbled_status check_conditions(const jumbled_letters *text, const uint8_t *labels,
                                              uint32_t count, uint32_t m, uint32_t named) {
    static const uint8_t letters[] = {0, 1, 2, 3, 4, 5, 6};
    const uint64_t wanted = composition_at(labels + (count - m) / 2, m);
    jumbled_condition conditions[7];
    for (uint32_t letter = 0; letter < named; letter++) {
        const uint32_t own = wanted >> 8 * letter & 0xff;
        conditions[letter] = (jumbled_condition){letters + letter, 1, own, own};
    }
    uint32_t matches = 0;
    uint32_t kinds = 0;
    for (uint32_t start = 0; start + m <= count; start++) {
        const uint64_t own = composition_at(labels + start, m);
        if (own >> 56) continue;
        matches += !((own ^ wanted) << (64 - 8 * named));
        uint32_t first = 0;
        for (uint64_t other = composition_at(labels, m); other != own; first++)
            other += ((uint64_t)1 << 8 * labels[first + m]) - ((uint64_t)1 << 8 * labels[first]);
        kinds += first == start;
    }
    uint32_t found;
    CHECK_OK(jumbled_letters_count(text, &(jumbled_letter_windows){0, count, m, conditions, named}, &found));
    CHECK(found == matches);
    const jumbled_status status = jumbled_letters_distinct(text, 0, count, m, &found);
    CHECK(status || found == kinds);
    return status;
}

/* Pages through the windows of `range_count` whole masses from `least` on. */
static inline jumbled_status check_masses(const jumbled_letters *text, const uint8_t *labels, uint32_t count,
                                          uint32_t least, uint32_t range_count) {
    double masses[JUMBLED_LETTERS];
    double ranges[2 * 64];
    for (uint32_t letter = 0; letter < JUMBLED_LETTERS; letter++)
        masses[letter] = letter < 7 ? 3.0 + letter * letter : __builtin_nan("");
    for (uint32_t at = 0; at < 2 * range_count; at++) ranges[at] = least + at * 0.5 - 0.25;
    const jumbled_mass_query query = {0, count, masses, ranges, range_count};
    jumbled_peptide page[50];
    size_t filled = 0;
    size_t next = 0;
    for (uint32_t start = 0; start < count; start++) {
        double mass = 0;
        for (uint32_t end = start; end < count && (mass += masses[labels[end++]]) < least + range_count;) {
            if (mass < least) continue;
            if (next == filled) {
                const jumbled_peptide last = filled ? page[filled - 1] : (jumbled_peptide){0};
                const jumbled_status status =
                    jumbled_letters_with_mass(text, &query, &last, page, 50, &filled);
                if (status) return status;
                next = 0;
            }
            CHECK(next < filled && page[next].start == start && page[next].end == end);
            CHECK(page[next].mass == mass && page[next].range == mass - least);
            next++;
        }
    }
    CHECK(next == filled);
    return JUMBLED_OK;
}

/* Labels are below CHECKED_LETTERS. */
static inline jumbled_status check_letters(const uint8_t *labels, uint32_t count, uint32_t m) {
    jumbled_letters *text;
    jumbled_status status = jumbled_letters_create(labels, count, 7, &text);
    if (!status && m <= count) status = check_conditions(text, labels, count, m, m % 2 ? 7 : 2);
    if (!status) status = check_masses(text, labels, count, 3 * m, m % 3 ? 1 : 64);
    jumbled_letters_free(text);
    return status;
}

/* Each window of a longer prefix is in the proved one. m is at most 16, and there are at most 4 letters. */
static inline jumbled_status check_prefix(const jumbled_morphism *morphism, uint32_t m) {
    static uint8_t word[6000];
    uint32_t length;
    const jumbled_status status = jumbled_morphism_exact_prefix(morphism, m, &length);
    if (status || length > sizeof word / 10) return status;
    CHECK_OK(jumbled_morphism_expand(morphism, sizeof word, word));
    for (uint32_t start = 0; start + m <= sizeof word; start++) {
        uint32_t first = 0;
        while (word[first] != word[start] || memcmp(word + first, word + start, m) != 0) first++;
        CHECK(first + m <= length);
    }
    return JUMBLED_OK;
}

#endif
