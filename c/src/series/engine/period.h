/* What repeats in a line whose windows nearly tie. It is judged from samples, and only ever changes the
 * speed. */
#ifndef JB_PERIOD_H
#define JB_PERIOD_H

#include "series/engine/line.h"

typedef struct {
    uint32_t period; /* 1 if there is none */
    bool is_steady;  /* the sums keep near a line from period to period, as the times of timers do */
    int64_t rise;    /* how much that line rises in one period */
} jb_periodicity;

jb_periodicity jb_find_periodicity(const jb_line *line);

#endif
