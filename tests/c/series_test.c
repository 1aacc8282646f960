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
        CHECK(jumbled_events_has(events, 10, 4) && !jumbled_events_has(events, 9, 4));
        jumbled_stretch found[3];
        size_t count;
        CHECK_OK(jumbled_events_locate(events, 8, 2, 0, found, 3, &count));
        CHECK(count == 2 && found[0].end == 3 && found[1].start == 2 && found[1].end == 4);
        CHECK_OK(jumbled_events_locate(events, 8, 2, 1, found, 3, &count));
        CHECK(count == 1 && found[0].start == 2);
        CHECK(jumbled_events_shortest(events, 3, found) && found[0].start == 0 && found[0].end == 3);
        CHECK(!jumbled_events_shortest(events, 6, found));
        CHECK_OK(jumbled_events_track(events, (int64_t[]){0, 10, 20}, (int64_t[]){10, 20, 30}, 3, found));
        CHECK(found[0].end == 2 && found[1].end == 4 && found[2].start == 4 && found[2].end == 4);
        for (double progress = 0; progress < 1;) CHECK_OK(jumbled_events_step(events, 0, &progress));
    }
    jumbled_events_free(events);
    CHECK(jumbled_events_create((int64_t[]){INT64_MIN, INT64_MAX}, 2, &events, NULL) == JUMBLED_TOO_LARGE &&
          !events);
}

static void test_records(void) {
    jumbled_events *events;
    jumbled_events *part;
    const int64_t times[] = {9, 0, 1, 30, 4, 5, 5, 6};
    CHECK_OK(jumbled_events_create_records(times, (uint32_t[]){4, 0, 4}, 3, &events, NULL));
    for (uint32_t round = 0; round < 2; round++) {
        jumbled_stretch found[8];
        size_t count;
        CHECK(jumbled_events_max(events, 2) == 3 && jumbled_events_min(events, 25) == 1);
        CHECK_OK(jumbled_events_top(events, 2, found, 8, &count));
        CHECK(count == 5 && found[0].record == 2 && found[0].start == 4 && found[0].end == 7);
        CHECK_OK(jumbled_events_regions(events, 2, 2, 0, found, 8, &count));
        CHECK(count == 2 && found[0].end == 2 && found[1].start == 4 && found[1].end == 8);
        for (double progress = 0; progress < 1;) CHECK_OK(jumbled_events_step(events, 0, &progress));
    }
    CHECK(jumbled_events_within(events, 3, 5, &part) == JUMBLED_BAD_ARGUMENT && !part);
    CHECK_OK(jumbled_events_within(events, 1, 4, &part));
    CHECK(jumbled_events_time(part, 0) == 1 && jumbled_events_span(part, JUMBLED_SIDE_MIN, 2) == 8);
    jumbled_events_free(part);
    jumbled_events_free(events);
}

/* Each start at half a tick meets every window that a whole duration has. */
static void check_amounts(const int64_t *times, const double *amounts, uint32_t count, int64_t duration) {
    int64_t first = times[0];
    int64_t last = times[0];
    for (uint32_t at = 0; at < count; at++) {
        first = times[at] < first ? times[at] : first;
        last = times[at] > last ? times[at] : last;
    }
    double least = 1e9;
    double greatest = -1e9;
    for (int64_t half = 2 * first; half <= 2 * (last - duration) + 1; half++) {
        double sum = 0;
        for (uint32_t at = 0; at < count; at++)
            if (2 * times[at] >= half && 2 * times[at] < half + 2 * duration) sum += amounts[at];
        least = sum < least ? sum : least;
        greatest = sum > greatest ? sum : greatest;
    }
    jumbled_events *events;
    jumbled_events *copy;
    jumbled_series_window found[2];
    jumbled_stretch best;
    size_t taken;
    CHECK_OK(jumbled_events_create_amounts(times, amounts, &count, 1, &events, NULL));
    CHECK_OK(jumbled_events_within(events, 0, count, &copy));
    CHECK_OK(jumbled_events_extremes(copy, duration, 0, found));
    CHECK(found[JUMBLED_SIDE_MIN].sum == least && found[JUMBLED_SIDE_MAX].sum == greatest);
    CHECK(jumbled_events_amount(events, found[0].start, found[0].end) == found[0].sum);
    CHECK_OK(jumbled_events_top(events, duration, &best, 1, &taken));
    const double most = jumbled_events_amount(events, best.start, best.end);
    CHECK_OK(jumbled_events_search(events, duration, most + 1, false, 0, &best, 1, &taken));
    CHECK(taken == 0);
    jumbled_events_free(copy);
    jumbled_events_free(events);
}

static void test_amounts(void) {
    int64_t times[300];
    double amounts[300];
    for (uint32_t at = 0; at < 300; at++) {
        times[at] = at * at * 37 % 211;
        amounts[at] = (double)(at * 13 % 19) - 9;
    }
    for (uint32_t count = 20; count <= 300; count += 70)
        for (int64_t duration = 1; duration < 150; duration += 7)
            check_amounts(times, amounts, count, duration);
}

int main(void) {
    test_amounts();
    static double values[LONGEST];
    const uint32_t jitters[] = {1, 3, 40, 3000};
    for (uint32_t round = 0; round < 32; round++) {
        const uint32_t count = round % 3 ? LONGEST - random_below(9000) : random_below(2000);
        make_rhythm(values, count, 1 + random_below(round % 2 ? 4 : 70), jitters[round % 4], round % 8 > 5);
        if (round % 5 == 0 && count) values[random_below(count)] = __builtin_nan("");
        CHECK_OK(check_series(values, count, count > 2000 ? 61 : 1));
    }
    for (uint32_t count = 5000; count < 5012; count++) {
        make_beat(values, count, 50U << 2 * (count - 5000));
        if (count % 5 == 0) values[count / 3] = __builtin_nan("");
        CHECK_OK(check_series(values, count, 7));
    }
    test_events();
    test_records();
    return 0;
}
