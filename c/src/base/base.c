#include "base/base.h"

void *jb_allocate(uint64_t count, size_t size) {
    if (count > SIZE_MAX / size) return NULL;
    return calloc(count ? (size_t)count : 1, size);
}

void *jb_reserve(void *array, size_t *capacity, uint64_t count, size_t size) {
    if (array && count <= *capacity) return array;
    const uint64_t generous = count + count / 2 + 16;
    if (generous > SIZE_MAX / size) return NULL;
    void *grown = realloc(array, (size_t)generous * size);
    if (grown) *capacity = (size_t)generous;
    return grown;
}

jumbled_status jb_list_push(jb_list *list, uint32_t item) {
    uint32_t *items = jb_reserve(list->items, &list->capacity, (uint64_t)list->count + 1, sizeof *items);
    if (!items) return JUMBLED_OUT_OF_MEMORY;
    list->items = items;
    items[list->count++] = item;
    return JUMBLED_OK;
}

void jb_list_free(jb_list *list) {
    free(list->items);
    *list = (jb_list){0};
}

const char *jumbled_status_message(jumbled_status status) {
    static const char *const messages[] = {
        [JUMBLED_OK] = "success",
        [JUMBLED_BAD_ARGUMENT] = "an argument is out of range",
        [JUMBLED_BAD_INPUT] = "the input is not a binary text",
        [JUMBLED_BAD_GRAMMAR] = "the grammar is not valid",
        [JUMBLED_CORRUPT_INDEX] = "the saved index is damaged",
        [JUMBLED_UNSUPPORTED] = "the saved index needs a newer version",
        [JUMBLED_TOO_LARGE] = "the input is over a limit",
        [JUMBLED_OUT_OF_MEMORY] = "out of memory",
        [JUMBLED_NO_TEXT] = "the index was built with listing 'none', so it cannot locate matches",
    };
    return (size_t)status < sizeof messages / sizeof *messages ? messages[status] : "unknown status";
}
