/* The questions of a view, under the sanitizers, on a ring with a gap. The Node tests hold them against an
 * oracle. */
#include <string.h>

#include "support.h"

static jumbled_index *build(const char *characters, bool circular) {
    uint8_t symbols[32];
    const uint32_t length = (uint32_t)strlen(characters);
    for (uint32_t at = 0; at < length; at++) symbols[at] = characters[at] == '1';
    jumbled_text *text = make_text(symbols, length);
    jumbled_index *index;
    CHECK_OK(jumbled_index_build(text, &(jumbled_options){.circular = circular}, &index));
    jumbled_text_free(text);
    return index;
}

static bool is_stretch(jumbled_stretch found, jumbled_stretch expected) {
    return memcmp(&found, &expected, sizeof found) == 0;
}

/* The records are 110?010?011 and 1001. */
static jumbled_collection *make_rings(void) {
    jumbled_collection *rings;
    CHECK_OK(jumbled_collection_create(&rings));
    CHECK_OK(jumbled_collection_make_circular(rings));
    CHECK_OK(jumbled_collection_add_record(rings, &(jumbled_record){"a", 1, 11}));
    CHECK_OK(jumbled_collection_add_record(rings, &(jumbled_record){"b", 1, 4}));
    CHECK_OK(jumbled_collection_add_piece(rings, 0, 4, build("010", false)));
    CHECK(jumbled_collection_add_piece(rings, 0, 8, build("01111000", false)) == JUMBLED_BAD_ARGUMENT);
    CHECK_OK(jumbled_collection_add_piece(rings, 0, 8, build("011110", false)));
    CHECK(jumbled_collection_add_piece(rings, 1, 0, build("1001", false)) == JUMBLED_BAD_ARGUMENT);
    CHECK_OK(jumbled_collection_add_piece(rings, 1, 0, build("1001", true)));
    CHECK(jumbled_collection_make_circular(rings) == JUMBLED_BAD_ARGUMENT);
    CHECK_OK(jumbled_collection_seal(rings));
    return rings;
}

static void test_rings(void) {
    jumbled_collection *rings = make_rings();
    const jumbled_view all = {.collection = rings, .record = JUMBLED_ALL_RECORDS};
    const jumbled_view second = {.collection = rings, .record = 1};
    jumbled_stretch found[4];
    size_t count;
    CHECK_OK(jumbled_view_regions(&all, &(jumbled_windows){2, 2, 2}, 0, 0, found, 4, &count));
    CHECK(count == 2 && is_stretch(found[0], (jumbled_stretch){0, 9, 13, 0}) &&
          is_stretch(found[1], (jumbled_stretch){1, 3, 5, 0}));
    CHECK_OK(jumbled_view_top(&all, 2, JUMBLED_SIDE_MAX, found, 3, &count));
    CHECK(count == 3 && found[0].start == 0 && found[1].start == 9 && found[2].record == 1);
    CHECK_OK(jumbled_view_longest(&all, JUMBLED_SIDE_MAX, 1, found));
    CHECK(is_stretch(found[0], (jumbled_stretch){0, 9, 13, 4}));
    CHECK_OK(jumbled_view_shortest(&second, 2, found));
    CHECK(is_stretch(found[0], (jumbled_stretch){1, 3, 5, 2}));
    CHECK(jumbled_view_longest(&all, JUMBLED_SIDE_MIN, 1.5, found) == JUMBLED_BAD_ARGUMENT);
    CHECK(jumbled_view_shortest(&(jumbled_view){.collection = rings, .record = 2}, 1, found) ==
          JUMBLED_BAD_ARGUMENT);
    jumbled_collection_free(rings);
}

/* With no limit, the best windows leave no room for another, and the regions hold every match. */
static void test_long_texts(void) {
    enum { LENGTH = 5000 };
    static jumbled_stretch found[LENGTH];
    for (uint32_t kind = 0; kind < TEXT_KINDS; kind++) {
        uint8_t *symbols = make_symbols(kind, LENGTH);
        jumbled_text *text = make_text(symbols, LENGTH);
        jumbled_index *index;
        CHECK_OK(
            jumbled_index_build(text, &(jumbled_options){.listing = kind % 2, .circular = kind % 3}, &index));
        for (uint32_t m = 1; m <= LENGTH; m = 4 * m + 1) {
            const jumbled_view view = {.index = index};
            size_t count;
            CHECK_OK(jumbled_view_top(&view, m, JUMBLED_SIDE_MIN, found, LENGTH, &count));
            CHECK(found[0].ones == jumbled_index_min(index, m) && count <= LENGTH / m &&
                  2 * count + 1 >= LENGTH / m);
            CHECK_OK(jumbled_view_regions(&view, &(jumbled_windows){m, 0, m}, 0, 0, found, LENGTH, &count));
            CHECK(count == 1 && is_stretch(found[0], (jumbled_stretch){0, 0, LENGTH, 0}));
        }
        jumbled_index_free(index);
        jumbled_text_free(text);
        free(symbols);
    }
}

int main(void) {
    test_rings();
    test_long_texts();
    return 0;
}
