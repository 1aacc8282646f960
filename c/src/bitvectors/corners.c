#include "bitvectors/corners.h"

jumbled_status jb_corners_append_run(jb_corners *corners, uint32_t start, uint32_t length) {
    const jb_corner_run last = corners->count ? corners->runs[corners->count - 1] : (jb_corner_run){0};
    if (!corners->count || last.end != start) {
        jb_corner_run *runs = jb_reserve(corners->runs, &corners->capacity, corners->count + 1, sizeof *runs);
        if (!runs) return JUMBLED_OUT_OF_MEMORY;
        corners->runs = runs;
        corners->count++;
    }
    corners->runs[corners->count - 1] = (jb_corner_run){start + length, last.ones + length};
    return JUMBLED_OK;
}

jumbled_status jb_corners_append_word(jb_corners *corners, uint32_t position, uint64_t word) {
    while (word) {
        /* The carry runs through the lowest run of ones and clears it. */
        const uint64_t rest = word & (word + (word & -word));
        JB_TRY(jb_corners_append_run(corners, position + jb_lowest_bit(word), jb_popcount(word ^ rest)));
        word = rest;
    }
    return JUMBLED_OK;
}

void jb_corners_seal(jb_corners *corners) {
    jb_corner_run *runs = corners->count ? realloc(corners->runs, corners->count * sizeof *runs) : NULL;
    if (!runs) return;
    corners->runs = runs;
    corners->capacity = corners->count;
}

/* The first run that ends after `position`. */
static uint32_t run_after(const jb_corners *corners, uint32_t position) {
    uint32_t low = 0;
    for (uint32_t high = corners->count; low < high;) {
        const uint32_t middle = (low + high) / 2;
        if (corners->runs[middle].end <= position)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

uint32_t jb_corners_rank(const jb_corners *corners, uint32_t position) {
    const uint32_t run = run_after(corners, position);
    const uint32_t before = run ? corners->runs[run - 1].ones : 0;
    return run < corners->count ? before + position - jb_min(position, jb_corners_start(corners, run))
                                : before;
}

void jb_corners_read(const jb_corners *corners, uint32_t first, uint32_t count, uint64_t *words) {
    const uint32_t from = 64 * first;
    const uint32_t to = 64 * (first + count);
    memset(words, 0, count * sizeof *words);
    for (uint32_t run = run_after(corners, from); run < corners->count; run++) {
        const uint32_t start = jb_max(from, jb_corners_start(corners, run));
        if (start >= to) break;
        jb_bits_set(words, start - from, jb_min(to, corners->runs[run].end) - start);
    }
}
