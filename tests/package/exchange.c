/* Loads a saved index from standard input, builds it again natively from its text, and saves that to standard
 * output. The arguments are the engine, listing and layout, as digits. */
#include <jumbled.h>

#include "support.h"

enum { MOST_BYTES = 1 << 20 };

int main(int argument_count, char **arguments) {
    static uint8_t bytes[MOST_BYTES];
    CHECK(argument_count == 4);
    jumbled_index *index;
    jumbled_stats stats;
    CHECK_OK(jumbled_index_load(bytes, fread(bytes, 1, MOST_BYTES, stdin), &index, NULL));
    jumbled_index_stats(index, &stats);
    CHECK(stats.length <= MOST_BYTES);
    CHECK_OK(jumbled_index_extract(index, 0, stats.length, (char *)bytes));
    jumbled_index_free(index);

    for (uint32_t at = 0; at < stats.length; at++) bytes[at] &= 1;
    jumbled_text *text = make_text(bytes, stats.length);
    const jumbled_options options = {*arguments[1] & 7, *arguments[2] & 7, *arguments[3] & 7,
                                     stats.tolerance};
    CHECK_OK(jumbled_index_build(text, &options, &index));
    size_t size;
    uint8_t *saved = saved_bytes(index, &size);
    CHECK(fwrite(saved, 1, size, stdout) == size);
    free(saved);
    jumbled_index_free(index);
    jumbled_text_free(text);
    return 0;
}
