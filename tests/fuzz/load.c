/* Any bytes as a saved file: as they are, and behind a repaired size and checksum. What loads is queried. */
#include <string.h>

#include "support.h"

#define SIZE_AT 16U
#define SHORTEST_FILE 28U

#define PAGE 4096U

/* Of the bytes before `end`, into the last four of `size`. */
static void write_checksum(uint8_t *bytes, size_t size, size_t end) {
    uint32_t crc = UINT32_MAX;
    for (size_t at = 0; at < end; at++) {
        crc ^= bytes[at];
        for (uint32_t bit = 0; bit < 8; bit++) crc = crc >> 1 ^ (crc & 1) * 0xedb88320U;
    }
    crc = ~crc;
    memcpy(bytes + size - sizeof crc, &crc, sizeof crc);
}

static void repair(uint8_t *bytes, uint64_t size) {
    if (memcmp(bytes + SIZE_AT, &(uint64_t){0}, sizeof size) != 0) {
        memcpy(bytes + SIZE_AT, &size, sizeof size);
        write_checksum(bytes, size, size - 4);
        return;
    }
    for (size_t at = 0; at + 4 < size; at += PAGE) {
        const size_t own = size - at < PAGE ? size - at : PAGE;
        const uint32_t mark = (uint32_t)(at / PAGE) | (at + own == size ? 0x80000000U : 0);
        memcpy(bytes + at + own - sizeof mark, &mark, sizeof mark);
        write_checksum(bytes + at, own, own);
    }
}

static void take_part(const jumbled_collection *collection) {
    jumbled_record record;
    jumbled_collection *part;
    jumbled_collection_record(collection, 0, &record);
    const jumbled_view view = {.collection = collection};
    const uint32_t from = record.length / 3;
    const uint32_t to = record.length - from < 5000 ? record.length : from + 5000;
    (void)jumbled_view_within(&view, from, to, NULL, &part);
    (void)jumbled_view_track(&view, 70, from, 50, 4, (double[4]){0});
    jumbled_collection_free(part);
}

/* Any question may find damage. What loads whole must give the same by seeking. */
static void seek(const uint8_t *bytes, size_t size, const jumbled_collection *loaded) {
    jumbled_collection *opened;
    if (jumbled_collection_open(&(jumbled_file){size, read_memory, (void *)bytes}, &opened, NULL)) return;
    const jumbled_view view = {.collection = opened, .record = JUMBLED_ALL_RECORDS};
    jumbled_totals totals;
    jumbled_collection_stats(opened, &totals);
    for (uint64_t m = totals.stats.length; m; m /= 3) {
        uint32_t rows[4] = {0};
        jumbled_stretch found[5];
        size_t count;
        const jumbled_status status = jumbled_view_profile(&view, (uint32_t)m, 1, 1, &rows[0], &rows[1]);
        CHECK(status == JUMBLED_OK || (status == JUMBLED_CORRUPT_INDEX && !loaded));
        if (loaded) CHECK_OK(jumbled_collection_profile(loaded, (uint32_t)m, 1, 1, &rows[2], &rows[3]));
        CHECK(!loaded || (rows[0] == rows[2] && rows[1] == rows[3]));
        (void)jumbled_view_regions(&view, &(jumbled_windows){(uint32_t)m, rows[1], rows[1]}, 0, 0, found, 5,
                                   &count);
        (void)jumbled_view_top(&view, (uint32_t)m, m % 2, found, 5, &count);
    }
    if (totals.records) take_part(opened);
    CHECK(jumbled_collection_verify(opened) == JUMBLED_OK || !loaded);
    jumbled_collection_free(opened);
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
    seek(bytes, size, collection);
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
