/* Subtrees and boxes against counting their labels one by one. */
#include <string.h>

#include "support.h"

enum { MOST_LABELS = 60, MOST_PARTS = 2000, WIDTH = 6 };

typedef struct {
    uint32_t place[WIDTH];
    uint32_t counts[JUMBLED_LETTERS];
} part;

static part parts[MOST_PARTS];

static void check_composition(const jumbled_parikh *index, const uint32_t *counts, uint32_t part_count,
                              size_t width) {
    uint32_t seen = 0;
    uint32_t total;
    uint32_t place[WIDTH];
    for (uint32_t at = 0; at < part_count; at++) {
        if (memcmp(parts[at].counts, counts, sizeof parts[at].counts) != 0) continue;
        CHECK_OK(jumbled_parikh_locate(index, counts, JUMBLED_LETTERS, seen++, place, 1, &total));
        CHECK(memcmp(place, parts[at].place, width * sizeof *place) == 0);
    }
    CHECK_OK(jumbled_parikh_locate(index, counts, JUMBLED_LETTERS, 0, NULL, 0, &total));
    CHECK(total == seen);
}

static void check_parts(const jumbled_labelled *input, uint32_t part_count) {
    jumbled_parikh *index;
    uint32_t total;
    CHECK_OK(jumbled_parikh_create(input, &index, NULL));
    CHECK(jumbled_parikh_locate(index, NULL, 0, 0, NULL, 0, &total) == JUMBLED_BAD_ARGUMENT);
    for (double progress = 0; progress < 1;) CHECK_OK(jumbled_parikh_step(index, 0, &progress));
    for (uint32_t round = 0; round < 100; round++) {
        part asked = parts[random_below(part_count)];
        asked.counts[input->labels[random_below((uint32_t)input->count)]] += round % 2;
        check_composition(index, asked.counts, part_count, input->dimensions ? 2 * input->dimensions : 1);
    }
    jumbled_parikh_free(index);
}

static void test_forest(const uint8_t *labels, uint32_t count) {
    int32_t parents[MOST_LABELS];
    memset(parts, 0, sizeof parts);
    for (uint32_t node = 0; node < count; node++) {
        parents[node] = (int32_t)(node - random_below(node < 3 ? node + 1 : 3)) - 1;
        parts[node].place[0] = node;
        for (int32_t above = (int32_t)node; above >= 0; above = parents[above])
            parts[above].counts[labels[node]]++;
    }
    check_parts(&(jumbled_labelled){.labels = labels, .count = count, .parents = parents}, count);
}

static void digits_of(uint32_t cell, const uint32_t *shape, uint32_t *digits) {
    for (uint32_t axis = 3; axis-- > 0; cell /= shape[axis]) digits[axis] = cell % shape[axis];
}

/* A box is a pair of cells, and pairs ascend as boxes do. */
static void test_array(const uint8_t *labels, const uint32_t *shape, uint32_t max_extent) {
    const uint32_t count = shape[0] * shape[1] * shape[2];
    CHECK(count > 0 && count <= MOST_LABELS);
    uint32_t part_count = 0;
    for (uint32_t pair = 0; pair < count * count; pair++) {
        part box = {0};
        uint32_t *extents = box.place + 3;
        digits_of(pair / count, shape, box.place);
        digits_of(pair % count, shape, extents);
        bool is_box = true;
        for (uint32_t axis = 0; axis < 3; axis++) {
            is_box &= extents[axis] - box.place[axis] < (max_extent ? max_extent : shape[axis]);
            extents[axis] += 1 - box.place[axis];
        }
        for (uint32_t cell = 0; is_box && cell < count; cell++) {
            uint32_t at[3];
            digits_of(cell, shape, at);
            box.counts[labels[cell]] += at[0] - box.place[0] < extents[0] &&
                                        at[1] - box.place[1] < extents[1] &&
                                        at[2] - box.place[2] < extents[2];
        }
        if (is_box) parts[part_count++] = box;
    }
    check_parts(&(jumbled_labelled){labels, count, NULL, shape, 3, max_extent}, part_count);
}

static void test_refusals(void) {
    static const uint8_t labels[100000];
    jumbled_parikh *index;
    jumbled_error error;
    jumbled_labelled input = {labels, 3, (int32_t[]){-1, 2, 1}, (uint32_t[]){100000}, 0, 0};
    CHECK(jumbled_parikh_create(&input, &index, &error) == JUMBLED_BAD_INPUT && error.place == 1 && !index);
    input.parents = (int32_t[]){-1, 0, 3};
    CHECK(jumbled_parikh_create(&input, &index, &error) == JUMBLED_BAD_INPUT && error.place == 2);
    input.dimensions = 1;
    CHECK(jumbled_parikh_create(&input, &index, &error) == JUMBLED_BAD_ARGUMENT);
    input.count = 100000;
    CHECK(jumbled_parikh_create(&input, &index, &error) == JUMBLED_TOO_LARGE);
    CHECK(jumbled_parikh_bytes(&input) > JUMBLED_MAX_PARIKH_BYTES);
}

int main(void) {
    for (uint32_t round = 0; round < 60; round++) {
        uint8_t labels[MOST_LABELS];
        for (uint32_t at = 0; at < MOST_LABELS; at++)
            labels[at] = (uint8_t)(255 - random_below(1U << round % 9));
        test_forest(labels, 1 + round);
        test_array(labels, (uint32_t[]){1 + random_below(3), 1 + random_below(5), 1 + random_below(4)},
                   round % 4);
        test_array(labels, (uint32_t[]){1, 1 + round, 1}, random_below(2) * random_below(20));
    }
    test_refusals();
    return 0;
}
