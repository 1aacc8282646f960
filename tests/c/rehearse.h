/* A build that takes every path of the engines even on a short text. */
#ifndef REHEARSE_H
#define REHEARSE_H

#include "index/builder.h"

static inline jumbled_status rehearse(const jumbled_text *text, const jumbled_options *options,
                                      jumbled_index **index) {
    *index = NULL;
    jumbled_builder *builder;
    jumbled_status status = jumbled_builder_create(text, options, &builder);
    if (builder) builder->sweep->is_rehearsal = true;
    while (status == JUMBLED_OK && !*index) status = jumbled_builder_step(builder, 0, index);
    jumbled_builder_free(builder);
    return status;
}

#endif
