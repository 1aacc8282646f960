/* Bounds on one walk over blocks of 1, 16, 256, ... words.
 *
 * A window in band b that starts in block x of a level ends in block x + b / (words per block) or the next.
 * So the highest point of those two blocks, less the lowest of block x, bounds its rise. Heights are rounded
 * outward to 32 bits, so that one vector step tests 16 blocks. */
#ifndef JB_PYRAMID_H
#define JB_PYRAMID_H

#include "base/vector.h"
#include "engines/counted.h"
#include "engines/walk.h"

#define JB_FANOUT_BITS 4U
#define JB_FANOUT 16U
/* 2^25 words at most. */
#define JB_MAX_LEVELS 7U

/* Real heights stay within 2^28, so no difference with these overflows or reaches a threshold. */
#define JB_HEIGHT_BITS 28U
#define JB_NO_START (1 << 29)
#define JB_NO_END (-(1 << 30))

/* To test 16 blocks. */
#define JB_WORK_PER_GROUP 12U

typedef struct {
    int32_t *low;  /* of each block */
    int32_t *high; /* of each block and the next; far below everything past the text's end */
} jb_level;

/* The level of words around one block of the next level. */
typedef struct {
    uint32_t block; /* plus 1 */
    int32_t low[JB_FANOUT];
    int32_t high[2 * JB_FANOUT];
} jb_group;

typedef struct {
    jb_walk walk;
    uint32_t shift; /* low bits dropped from each height */
    jb_level levels[JB_MAX_LEVELS];
    /* If not NULL, the groups that were used last stand in for the level of words, which is most of the
     * memory. */
    jb_group *groups;
} jb_pyramid;

/* The top level has at most JB_FANOUT blocks. */
uint32_t jb_pyramid_levels(uint32_t word_count);

/* One allocation, released by free. NULL if there is no memory. */
jb_pyramid *jb_pyramid_allocate(uint32_t word_count, bool has_groups);

jb_work jb_pyramid_cost(uint32_t word_count);
void jb_pyramid_fill(jb_pyramid *pyramid, const jb_counted *text, int64_t slope);

/* Derives the levels above `filled`. */
void jb_pyramid_stack(jb_pyramid *pyramid, uint32_t word_count, uint32_t filled);

/* jb_level_candidates for the level of words, in a pyramid that has groups. */
uint32_t jb_group_candidates(const jb_pyramid *pyramid, const jb_counted *text, uint32_t first,
                             uint32_t distance, int32_t threshold);

/* The least rise with which a window beats a band that has these increments so far, in stored units.
 * It takes a whole extra 1 to beat a count, and that is what ends the search at once on balanced words. */
static inline int32_t jb_pyramid_threshold(const jb_pyramid *pyramid, uint32_t band, uint32_t base,
                                           uint64_t increments) {
    /* No window beats a run of ones. Without the lengths that the best run covers, the first band drops most
     * of the text. */
    const uint32_t covered = band ? 0 : jb_lowest_bit(~increments | (uint64_t)1 << 63);
    const int64_t rise = jb_walk_height(&pyramid->walk, base + covered + 1, 64 * band + covered) +
                         jb_walk_word(&pyramid->walk, ~(~increments >> covered)).low;
    return (int32_t) - (-rise >> pyramid->shift);
}

/* Bit k says whether block first + k may hold the start of a window that rises by `threshold`. `distance` is
 * the band in blocks of this level. */
static inline uint32_t jb_level_candidates(const jb_level *level, uint32_t first, uint32_t distance,
                                           int32_t threshold) {
    const int32_t *low = level->low + first;
    const int32_t *high = level->high + first + distance;
    const jb_i32x4 too_little = (jb_i32x4){0} + (threshold - 1);
    return jb_i32x16_signs(jb_i32x4_load(high) - jb_i32x4_load(low) > too_little,
                           jb_i32x4_load(high + 4) - jb_i32x4_load(low + 4) > too_little,
                           jb_i32x4_load(high + 8) - jb_i32x4_load(low + 8) > too_little,
                           jb_i32x4_load(high + 12) - jb_i32x4_load(low + 12) > too_little);
}

#endif
