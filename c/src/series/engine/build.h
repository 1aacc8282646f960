/* The two sides of a series' table as jobs of their own, so that a second thread can take the minimum. It
 * shares no memory, and works on a replica of the series. */
#ifndef JB_SERIES_BUILD_H
#define JB_SERIES_BUILD_H

#include "series/series.h"

/* What the engine reads, and where it writes the minimum side. */
typedef struct {
    int64_t *sums;
    uint32_t *pieces;
    uint32_t *min_starts;
    uint32_t sum_count;
    uint32_t piece_count;
    uint32_t row_count;
    uint32_t is_exact;
    int64_t quantum;
} jb_series_layout;

/* From now on the maximum side leaves the minimum alone. Call it before that side is complete. */
jumbled_status jb_series_lay_open(jumbled_series *series, jb_series_layout *layout);

/* A series with the sizes of `layout`, whose pointers then lead to its own arrays, for the caller to fill. */
jumbled_status jb_series_create_replica(jb_series_layout *layout, jumbled_series **replica);

/* A side is stepped until *progress is 1 before the other begins. */
jumbled_status jb_series_step_side(jumbled_series *series, jumbled_side side, uint32_t effort,
                                   double *progress);

/* Unless both sides are in the table, the series goes on without one. */
void jb_series_finish(jumbled_series *series, bool is_complete);

#endif
