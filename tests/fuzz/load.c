/* Any bytes as a saved file: as they are, and behind a repaired size and checksum. What loads is queried. */
#include <string.h>

#include "support.h"

#define SIZE_AT 16U
#define SHORTEST_FILE 28U

static void repair(uint8_t *bytes, uint64_t size) {
    memcpy(bytes + SIZE_AT, &size, sizeof size);
    uint32_t crc = UINT32_MAX;
    for (size_t at = 0; at < size - sizeof crc; at++) {
        crc ^= bytes[at];
        for (uint32_t bit = 0; bit < 8; bit++) crc = crc >> 1 ^ (crc & 1) * 0xedb88320U;
    }
    crc = ~crc;
    memcpy(bytes + size - sizeof crc, &crc, sizeof crc);
}

static void query(const jumbled_collection *collection, uint32_t m) {
    uint32_t min;
    uint32_t max;
    CHECK_OK(jumbled_collection_profile(collection, m, 1, 1, &min, &max));
    CHECK(min <= max && max <= m && jumbled_collection_has(collection, m, max));
    uint32_t records[70];
    uint32_t starts[70];
    size_t count;
    uint64_t total;
    if (jumbled_collection_locate(collection, m, (min + max) / 2, 0, 0, records, starts, 70, &count) !=
        JUMBLED_OK)
        return;
    CHECK_OK(jumbled_collection_count(collection, m, (min + max) / 2, &total));
    CHECK(count == (total < 70 ? total : 70));
    for (size_t at = 0; at < count; at++) {
        jumbled_record record;
        jumbled_collection_record(collection, records[at], &record);
        const uint32_t last = (starts[at] + m - 1) % record.length;
        CHECK_OK(jumbled_collection_extract(collection, records[at], last, 1, (char[1]){0}));
    }
    const jumbled_view view = {.collection = collection, .record = JUMBLED_ALL_RECORDS};
    jumbled_stretch found[5];
    CHECK_OK(jumbled_view_regions(&view, &(jumbled_windows){m, max, m}, 0, 0, found, 5, &count));
    CHECK_OK(jumbled_view_top(&view, m, m % 2, found, 5, &count));
    CHECK(jumbled_view_longest(&view, m % 2, 0.4, found) <= JUMBLED_BAD_ARGUMENT);
    CHECK(jumbled_view_shortest(&view, m, found) <= JUMBLED_BAD_ARGUMENT);
}

static void load(const uint8_t *bytes, size_t size) {
    jumbled_collection *collection;
    jumbled_error error = {0};
    const jumbled_status status = jumbled_collection_load(bytes, size, &collection, &error);
    if (status != JUMBLED_OK) {
        CHECK((status == JUMBLED_CORRUPT_INDEX || status == JUMBLED_UNSUPPORTED) && error.cause &&
              !collection);
        return;
    }
    jumbled_totals totals;
    jumbled_collection_stats(collection, &totals);
    for (uint64_t m = 0; m < totals.stats.length; m = 3 * m + 1) query(collection, (uint32_t)m);
    query(collection, totals.stats.length);
    uint8_t *saved = malloc((size_t)jumbled_collection_save(collection, NULL));
    CHECK(saved != NULL);
    const size_t saved_size = (size_t)jumbled_collection_save(collection, saved);
    jumbled_collection_free(collection);
    CHECK_OK(jumbled_collection_load(saved, saved_size, &collection, NULL));
    jumbled_collection_free(collection);
    free(saved);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    load(data, size);
    if (size < SHORTEST_FILE) return 0;
    uint8_t *bytes = malloc(size);
    CHECK(bytes != NULL);
    memcpy(bytes, data, size);
    repair(bytes, size);
    load(bytes, size);
    free(bytes);
    return 0;
}
