/* Collections against a naive scan of their records, after saving and loading. */
#include <string.h>

#include "support.h"

enum { RECORDS = 40, LONGEST = 200 };

typedef char records_text[RECORDS][LONGEST + 1];

static void add_record(jumbled_collection *collection, uint32_t number, char *characters) {
    const uint32_t length = random_below(LONGEST);
    uint8_t *symbols = make_symbols(number % TEXT_KINDS, length);
    memset(characters, '?', length);
    CHECK_OK(jumbled_collection_add_record(collection, &(jumbled_record){"name", number % 5, length}));
    for (uint32_t start = random_below(3); start < length; start += random_below(3)) {
        const uint32_t size = 1 + random_below(length - start);
        jumbled_text *text = make_text(symbols + start, size);
        jumbled_index *index;
        CHECK_OK(jumbled_index_build(text, NULL, &index));
        CHECK_OK(jumbled_collection_add_piece(collection, number, start, index));
        jumbled_text_free(text);
        for (uint32_t at = start; at < start + size; at++) characters[at] = (char)('0' + symbols[at]);
        start += size + 1;
    }
    free(symbols);
}

/* Returns the number of matches. */
static uint64_t check_matches(const jumbled_collection *collection, records_text text, uint32_t m,
                              uint32_t c) {
    uint64_t total = 0;
    uint32_t from[2] = {0, 0};
    uint32_t found[2];
    size_t count;
    for (uint32_t record = 0; record < RECORDS; record++) {
        for (uint32_t start = 0; text[record][start]; start++) {
            if (strspn(text[record] + start, "01") < m) continue;
            uint32_t ones = 0;
            for (uint32_t at = start; at < start + m; at++) ones += text[record][at] == '1';
            if (ones != c) continue;
            CHECK_OK(
                jumbled_collection_locate(collection, m, c, from[0], from[1], found, found + 1, 1, &count));
            CHECK(count == 1 && found[0] == record && found[1] == start);
            from[0] = record;
            from[1] = start + 1;
            total++;
        }
    }
    uint64_t counted;
    CHECK_OK(jumbled_collection_count(collection, m, c, &counted));
    CHECK(counted == total && jumbled_collection_has(collection, m, c) == (total > 0));
    return total;
}

static void check_collection(const jumbled_collection *collection, records_text text) {
    jumbled_totals totals;
    jumbled_collection_stats(collection, &totals);
    CHECK(totals.records == RECORDS && totals.pieces > 64);
    for (uint32_t number = 0; number < RECORDS; number++) {
        jumbled_record record;
        char characters[LONGEST + 1] = {0};
        jumbled_collection_record(collection, number, &record);
        CHECK_OK(jumbled_collection_extract(collection, number, 0, record.length, characters));
        CHECK(record.name_size == number % 5 && strcmp(characters, text[number]) == 0);
    }
    for (uint32_t m = 1; m <= totals.stats.length; m += 1 + m / 3) {
        uint32_t min;
        uint32_t max;
        CHECK_OK(jumbled_collection_profile(collection, m, 1, 1, &min, &max));
        for (uint32_t c = 0; c <= m; c++) {
            const bool is_found = check_matches(collection, text, m, c) > 0;
            CHECK(c == min || c == max ? is_found : !is_found || (c > min && c < max));
        }
    }
}

static void check_saver(const jumbled_collection *collection, const uint8_t *bytes, size_t size) {
    jumbled_saver *saver;
    jumbled_bytes part;
    CHECK_OK(jumbled_saver_create(&saver));
    CHECK(jumbled_saver_finish(saver, &part) == JUMBLED_BAD_ARGUMENT);
    size_t first = 0;
    do {
        CHECK_OK(jumbled_saver_add(saver, collection, &part));
        CHECK(first + part.size < size && memcmp(part.bytes, bytes + first, part.size) == 0);
        first += part.size;
        CHECK(!part.size || jumbled_saver_finish(saver, &(jumbled_bytes){0}) == JUMBLED_BAD_ARGUMENT);
    } while (part.size);
    CHECK_OK(jumbled_saver_finish(saver, &part));
    CHECK(first + part.size == size && memcmp(part.bytes, bytes + first, part.size) == 0);
    jumbled_saver_free(saver);
}

int main(void) {
    static records_text text;
    jumbled_collection *collection;
    CHECK_OK(jumbled_collection_create(&collection));
    for (uint32_t number = 0; number < RECORDS; number++) add_record(collection, number, text[number]);
    CHECK(jumbled_collection_add_record(collection, &(jumbled_record){.length = 1U << 31}) ==
          JUMBLED_TOO_LARGE);
    CHECK_OK(jumbled_collection_seal(collection));
    CHECK(jumbled_collection_seal(collection) == JUMBLED_BAD_ARGUMENT);
    CHECK(jumbled_collection_add_record(collection, &(jumbled_record){0}) == JUMBLED_BAD_ARGUMENT);

    const size_t size = (size_t)jumbled_collection_save(collection, NULL);
    uint8_t *bytes = malloc(size);
    CHECK(bytes && jumbled_collection_save(collection, bytes) == size);
    check_saver(collection, bytes, size);
    jumbled_collection_free(collection);
    CHECK_OK(jumbled_collection_open(&(jumbled_file){size, read_memory, bytes}, &collection, NULL));
    check_collection(collection, text);
    CHECK_OK(jumbled_collection_verify(collection));
    CHECK(jumbled_collection_save(collection, NULL) == 0);
    jumbled_collection_free(collection);
    jumbled_index *index;
    CHECK(jumbled_index_load(bytes, size, &index, NULL) == JUMBLED_BAD_INPUT);
    CHECK_OK(jumbled_collection_load(bytes, size, &collection, NULL));
    free(bytes);
    check_collection(collection, text);
    CHECK(jumbled_collection_extract(collection, RECORDS, 0, 0, NULL) == JUMBLED_BAD_ARGUMENT);
    jumbled_collection_free(collection);
    return 0;
}
