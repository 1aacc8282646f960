/* The scans of any alphabet against plain loops, and a morphism's proved prefix against a longer one. The
 * first byte is the length, and the others are both the text and the images. */
#include "letters_check.h"

enum { LONGEST = 700, IMAGES = 4 };

static void check_morphism(const uint8_t *data, size_t size) {
    uint8_t images[4 * IMAGES] = {0};
    uint32_t ends[IMAGES];
    for (uint32_t letter = 0, count = 1; letter < IMAGES; letter++) {
        const uint32_t code = letter + 1 < size ? data[letter + 1] : 0;
        for (uint32_t at = 0; at < code % 4; at++) images[count++] = code >> (2 + 2 * at) & 3;
        ends[letter] = count;
    }
    const jumbled_morphism morphism = {images, ends, IMAGES, (uint8_t[]){0}, 1};
    const jumbled_status status = check_prefix(&morphism, 1 + data[0] % 12U);
    CHECK(status == JUMBLED_OK || status == JUMBLED_BAD_GRAMMAR || status == JUMBLED_TOO_LARGE);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static uint8_t labels[LONGEST];
    uint32_t count = 0;
    if (!size) return 0;
    for (size_t at = 1; at < size; at++)
        for (uint32_t left = 1 + data[at] / CHECKED_LETTERS; left && count < LONGEST; left--)
            labels[count++] = data[at] % CHECKED_LETTERS;
    CHECK_OK(check_letters(labels, count, 1 + data[0] % 255U));
    check_morphism(data, size);
    return 0;
}
