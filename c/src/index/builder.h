#ifndef JB_BUILDER_H
#define JB_BUILDER_H

#include "index/index.h"
#include "index/segment_builder.h"

/* Bands that pass from the sweep to the table at a time. */
#define JB_CHUNK_BANDS 256U

struct jumbled_builder {
    const jumbled_text *text;
    jumbled_options options;
    uint32_t leaf_bits;   /* tests lower it, to get many levels from a short text */
    jumbled_sweep *sweep; /* NULL once the table is complete */
    jumbled_index *index; /* NULL once it is handed over */
    uint32_t band_count;
    uint32_t side_ones[2];
    uint64_t chunk[JB_CHUNK_BANDS];
    jb_segment_builder segments;
};

#endif
