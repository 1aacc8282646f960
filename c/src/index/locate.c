#include "index/index.h"

static jumbled_status search(const jumbled_index *index, uint32_t from, jb_matches *matches) {
    if (!matches->m) return JUMBLED_BAD_ARGUMENT;
    if (!index->text.words) return JUMBLED_NO_TEXT;
    if (!jumbled_index_has(index, matches->m, matches->c) || from > index->length - matches->m)
        return JUMBLED_OK;
    const uint32_t to = index->length - matches->m + 1;
    if (index->segments)
        jb_segments_search(index->segments, &index->text, from, to, matches);
    else
        jb_scan(&index->text, from, to, matches);
    return JUMBLED_OK;
}

jumbled_status jumbled_index_locate(const jumbled_index *index, uint32_t m, uint32_t c, uint32_t from,
                                    uint32_t *starts, size_t capacity, size_t *count) {
    jb_matches matches = {m, c, starts, starts ? capacity : 0, 0};
    const jumbled_status status = search(index, from, &matches);
    *count = matches.count;
    return status;
}

jumbled_status jumbled_index_count(const jumbled_index *index, uint32_t m, uint32_t c, uint32_t *count) {
    jb_matches matches = {m, c, NULL, SIZE_MAX, 0};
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
