#include "engines/walk.h"

/* Extends the entries for `bit` bits to one bit more, in place. */
void jb_walk_init(jb_walk *walk, int64_t slope) {
    walk->slope = slope;
    walk->byte_rise[0] = 0;
    walk->byte_low[0] = INT64_MAX;
    walk->byte_high[0] = INT64_MIN;
    for (uint32_t bit = 1; bit < 256; bit *= 2) {
        for (uint32_t byte = 2 * bit; byte-- > 0;) {
            const uint32_t prefix = byte & (bit - 1);
            const int64_t rise = walk->byte_rise[prefix] + (byte & bit ? JB_UNIT : 0) - slope;
            walk->byte_low[byte] = jb_min64(walk->byte_low[prefix], rise);
            walk->byte_high[byte] = jb_max64(walk->byte_high[prefix], rise);
            walk->byte_rise[byte] = rise;
        }
    }
}
