/* A collection's own queries are those of a view of all its records. */
#include "jumbled.h"

#define ALL_OF(collection) (&(jumbled_view){NULL, collection, JUMBLED_ALL_RECORDS})

void jumbled_collection_stats(const jumbled_collection *collection, jumbled_totals *totals) {
    (void)jumbled_view_stats(ALL_OF(collection), totals);
}

bool jumbled_collection_has(const jumbled_collection *collection, uint32_t m, uint32_t c) {
    bool answer;
    (void)jumbled_view_has(ALL_OF(collection), &(jumbled_windows){m, c, c}, &answer);
    return answer;
}

jumbled_status jumbled_collection_profile(const jumbled_collection *collection, uint32_t from, uint32_t step,
                                          size_t count, uint32_t *min, uint32_t *max) {
    return jumbled_view_profile(ALL_OF(collection), from, step, count, min, max);
}

jumbled_status jumbled_collection_locate(const jumbled_collection *collection, uint32_t m, uint32_t c,
                                         uint32_t from_record, uint32_t from_start, uint32_t *records,
                                         uint32_t *starts, size_t capacity, size_t *count) {
    return jumbled_view_locate(ALL_OF(collection), &(jumbled_windows){m, c, c}, from_record, from_start,
                               records, starts, capacity, count);
}

jumbled_status jumbled_collection_count(const jumbled_collection *collection, uint32_t m, uint32_t c,
                                        uint64_t *count) {
    return jumbled_view_count(ALL_OF(collection), &(jumbled_windows){m, c, c}, count);
}
