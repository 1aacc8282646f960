#ifndef JB_INDEX_H
#define JB_INDEX_H

#include "bitvectors/bitvector.h"

struct jumbled_index {
    uint32_t length;
    uint32_t ones;
    jumbled_origin origin;
    jb_bitvector sides[2]; /* the paper's B_max and B_min, by jumbled_side */
};

#endif
