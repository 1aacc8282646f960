/* Finds a framed stretch: one whose count of ones, at every p-th position, stays close to a straight line. A
 * line code is one, and so is a timer with jitter. Its windows nearly all tie, but its extremes are rare. */
#ifndef JB_FRAMES_H
#define JB_FRAMES_H

#include "engines/counted.h"

/* Point (j, phase) is position from + j * period + phase, for j below `count`. All are in the text. */
typedef struct {
    uint32_t from;
    uint32_t period;
    uint32_t count; /* 0 if there is no such stretch */
    uint32_t ones;  /* per frame */
} jb_frames;

/* Looks around a position. Longer frames are tried until about `budget` is spent. */
jb_frames jb_find_frames(const jb_counted *text, uint32_t length, uint32_t position, jb_work budget);

#endif
