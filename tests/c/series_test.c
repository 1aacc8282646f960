#include "series_check.h"

enum { LONGEST = 20000 };

static void test_events(void) {
    jumbled_events *events;
    CHECK_OK(jumbled_events_create((int64_t[]){70, 3, 12, 3, 10}, 5, &events, NULL));
    for (uint32_t round = 0; round < 2; round++) {
        CHECK(jumbled_events_max(events, 60) == 4 && jumbled_events_min(events, 60) == 2);
        CHECK(jumbled_events_min(events, 67) == UINT32_MAX && jumbled_events_find(events, 3) == 0);
        CHECK(jumbled_events_span(events, JUMBLED_SIDE_MAX, 3) == 60 &&
              jumbled_events_span(events, JUMBLED_SIDE_MIN, 6) == -1);
        CHECK(jumbled_events_time(events, 2) == 10 && jumbled_events_before(events, 11) == 3);
        for (double progress = 0; progress < 1;) CHECK_OK(jumbled_events_step(events, 0, &progress));
    }
    jumbled_events_free(events);
    CHECK(jumbled_events_create((int64_t[]){INT64_MIN, INT64_MAX}, 2, &events, NULL) == JUMBLED_TOO_LARGE &&
          !events);
}

int main(void) {
    static double values[LONGEST];
    const uint32_t jitters[] = {1, 3, 40, 3000};
    for (uint32_t round = 0; round < 32; round++) {
        const uint32_t count = round % 3 ? LONGEST - random_below(9000) : random_below(2000);
        make_rhythm(values, count, 1 + random_below(round % 2 ? 4 : 70), jitters[round % 4], round % 8 > 5);
        if (round % 5 == 0 && count) values[random_below(count)] = __builtin_nan("");
        CHECK_OK(check_series(values, count, count > 2000 ? 61 : 1));
    }
    test_events();
    return 0;
}
