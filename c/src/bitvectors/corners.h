/* A bitvector stored by its runs of ones, with rank by binary search. For a side of the table, the ends of
 * those runs are the corners of Badkobeh, Fici, Kroon and Liptak (2013): the lengths where the slope changes.
 */
#ifndef JB_CORNERS_H
#define JB_CORNERS_H

#include "base/bits.h"

typedef struct {
    uint32_t end;
    uint32_t ones; /* up to the end */
} jb_corner_run;

/* {0} is an empty vector. */
typedef struct {
    jb_corner_run *runs;
    size_t capacity;
    uint32_t count;
} jb_corners;

/* Sets `length` bits from `start` on. No one is set there or later yet. */
jumbled_status jb_corners_append_run(jb_corners *corners, uint32_t start, uint32_t length);
jumbled_status jb_corners_append_word(jb_corners *corners, uint32_t position, uint64_t word);

/* Frees the spare capacity, once no more is added. */
void jb_corners_seal(jb_corners *corners);

uint32_t jb_corners_rank(const jb_corners *corners, uint32_t position);

/* Decodes `count` words from word `first` on. */
void jb_corners_read(const jb_corners *corners, uint32_t first, uint32_t count, uint64_t *words);

static inline uint32_t jb_corners_start(const jb_corners *corners, uint32_t run) {
    const jb_corner_run *runs = corners->runs;
    return runs[run].end - (runs[run].ones - (run ? runs[run - 1].ones : 0));
}

#endif
