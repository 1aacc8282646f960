/* Fills the segments' tables in, one segment at a time, with the same engines as the whole text. */
#ifndef JB_SEGMENT_BUILDER_H
#define JB_SEGMENT_BUILDER_H

#include "base/map.h"
#include "index/sweep.h"
#include "listing/segments.h"

/* Set the first four members and zero the rest. */
typedef struct {
    const jumbled_text *text;
    const jb_plain *bits; /* the same text */
    jumbled_options options;
    jb_segments *segments;

    uint32_t level;
    uint32_t start; /* of the segment in hand */
    jumbled_text part;
    jumbled_sweep *sweep;
    jb_map built; /* hash of a segment of this level -> its start + 1 */
} jb_segment_builder;

static inline bool jb_segment_builder_is_done(const jb_segment_builder *builder) {
    return builder->level == builder->segments->level_count;
}

/* Works until it is done or *work reaches `limit`. */
jumbled_status jb_segment_builder_run(jb_segment_builder *builder, jb_work limit, jb_work *work);

void jb_segment_builder_free(jb_segment_builder *builder);

#endif
