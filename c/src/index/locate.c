#include "index/index.h"

void jb_index_search(const jumbled_index *index, uint32_t from, uint32_t to, jb_matches *matches) {
    const uint32_t first_wrapped = index->length - matches->windows.m + 1;
    const uint32_t inner_to = jb_min(to, first_wrapped);
    if (from < inner_to && index->segments)
        jb_segments_search(index->segments, &index->text, from, inner_to, matches);
    else
        jb_scan(&index->text, from, inner_to, matches);
    if (index->circular)
        jb_scan(&index->text, jb_max(from, first_wrapped), jb_min(to, index->length), matches);
}

static jumbled_status search(const jumbled_index *index, uint32_t from, jb_matches *matches) {
    if (!matches->windows.m) return JUMBLED_BAD_ARGUMENT;
    if (!index->text.words) return JUMBLED_NO_TEXT;
    if (jumbled_index_has(index, matches->windows.m, matches->windows.at_least))
        jb_index_search(index, from, index->length, matches);
    return JUMBLED_OK;
}

jumbled_status jumbled_index_locate(const jumbled_index *index, uint32_t m, uint32_t c, uint32_t from,
                                    uint32_t *starts, size_t capacity, size_t *count) {
    jb_matches matches = {
        .windows = {m, c, c}, .starts = starts, .capacity = capacity, .is_full = !starts || !capacity};
    const jumbled_status status = search(index, from, &matches);
    *count = matches.count;
    return status;
}

jumbled_status jumbled_index_count(const jumbled_index *index, uint32_t m, uint32_t c, uint32_t *count) {
    jb_matches matches = {.windows = {m, c, c}};
    const jumbled_status status = search(index, 0, &matches);
    *count = (uint32_t)matches.count;
    return status;
}

jumbled_status jumbled_index_extract(const jumbled_index *index, uint32_t from, uint32_t count,
                                     char *characters) {
    if (!index->text.words) return JUMBLED_NO_TEXT;
    if ((uint64_t)from + count > index->length) return JUMBLED_BAD_ARGUMENT;
    for (uint32_t at = 0; at < count; at++)
        characters[at] = (char)('0' + (jb_bits_read(index->text.words, from + at) & 1));
    return JUMBLED_OK;
}
