#ifndef JB_SUBRANGES_H
#define JB_SUBRANGES_H

#include "jumbled.h"

/* `jumbled_view_within`, but a table that takes more than `effort` for each symbol, in the unit of
 * `jumbled_builder_step`, is given up. *subrange is then NULL. */
jumbled_status jb_view_within(const jumbled_view *view, uint32_t from, uint32_t to,
                              const jumbled_options *table, double effort, jumbled_collection **subrange);

#endif
