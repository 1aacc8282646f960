#include "engines/prune/shortlist.h"

/* A margin in ones: the threshold of a genome seldom falls by more within 16 bands. */
#define SPARE 18

jb_work jb_shortlist_renew(jb_shortlist *list, const jb_pyramid *pyramid, uint32_t level_count, uint32_t band,
                           int32_t threshold) {
    list->until_band = (band / JB_FANOUT + 1) * JB_FANOUT;
    list->floor = threshold - (int32_t)(SPARE * JB_UNIT >> pyramid->shift);
    list->is_full = true;
    list->blocks[0] = 0;
    uint32_t count = 1;
    jb_work work = 0;
    for (uint32_t level = level_count - 1; level; level--) {
        uint32_t parents[JB_FANOUT];
        memcpy(parents, list->blocks, sizeof parents);
        const uint32_t parent_count = count;
        const uint32_t distance = band >> (JB_FANOUT_BITS * level);
        count = 0;
        for (uint32_t at = 0; at < parent_count; at++) {
            const uint32_t first = parents[at] * JB_FANOUT;
            uint32_t children = jb_level_candidates(&pyramid->levels[level], first, distance, list->floor);
            work += JB_WORK_PER_GROUP;
            if (count + jb_popcount(children) > JB_FANOUT) return work;
            for (; children; children &= children - 1)
                list->blocks[count++] = first + jb_lowest_bit(children);
        }
    }
    const jb_level *blocks = &pyramid->levels[1];
    for (uint32_t at = 0; at < JB_FANOUT; at += 4) {
        jb_i32x4_store(list->low + at, (jb_i32x4){0} + JB_NO_START);
        jb_i32x4_store(list->high + at, (jb_i32x4){0} + JB_NO_END);
    }
    for (uint32_t at = 0; at < count; at++) {
        list->low[at] = blocks->low[list->blocks[at]];
        list->high[at] = blocks->high[list->blocks[at] + band / JB_FANOUT];
    }
    list->is_full = false;
    return work;
}
