#include "letters_check.h"

static void test_refusals(void) {
    jumbled_letters *text;
    uint32_t found;
    CHECK(jumbled_letters_create((uint8_t[]){0}, 1, JUMBLED_LETTERS + 1, &text) == JUMBLED_BAD_ARGUMENT &&
          !text);
    CHECK_OK(jumbled_letters_create((uint8_t[]){0, 1}, 2, 2, &text));
    CHECK(jumbled_letters_count(text, &(jumbled_letter_windows){0, 3, 1, NULL, 0}, &found) ==
          JUMBLED_BAD_ARGUMENT);
    const jumbled_mass_query weightless = {0, 2, (double[JUMBLED_LETTERS]){0}, (double[]){1, 2}, 1};
    CHECK(jumbled_letters_with_mass(text, &weightless, NULL, NULL, 0, &(size_t){0}) == JUMBLED_BAD_ARGUMENT);
    jumbled_letters_free(text);
    const jumbled_morphism swapped = {(uint8_t[]){1, 0, 0}, (uint32_t[]){2, 3}, 2, (uint8_t[]){0}, 1};
    CHECK(jumbled_morphism_exact_prefix(&swapped, 3, &found) == JUMBLED_BAD_GRAMMAR);
}

int main(void) {
    static uint8_t labels[5000];
    for (uint32_t round = 0; round < 40; round++) {
        const uint32_t count = random_below(round % 10 ? 600 : sizeof labels);
        for (uint32_t at = 0; at < count; at++)
            labels[at] = (uint8_t)(random_below(500) ? random_below(1 + round % 7) : 7);
        CHECK_OK(check_letters(labels, count, 1 + random_below(round % 2 ? 10 : 250)));
    }
    /* Chacon's word, and one with a letter that dies out, from a start of two letters. */
    CHECK_OK(check_prefix(
        &(jumbled_morphism){(uint8_t[]){0, 0, 1, 0, 1}, (uint32_t[]){4, 5}, 2, (uint8_t[]){0}, 1}, 12));
    CHECK_OK(check_prefix(
        &(jumbled_morphism){(uint8_t[]){2, 0, 1, 0}, (uint32_t[]){3, 4, 4}, 3, (uint8_t[]){2, 0}, 2}, 9));
    test_refusals();
    return 0;
}
