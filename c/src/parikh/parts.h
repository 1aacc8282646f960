/* What a Parikh index lists: the subtrees of a forest, or the boxes of an array. Each has a number below
 * `count`, from which its key follows in constant time. */
#ifndef JB_PARTS_H
#define JB_PARTS_H

#include "parikh/keys.h"

typedef struct {
    uint32_t size;
    uint32_t max_extent;
    uint32_t intervals; /* the ways to choose a start and an extent */
    size_t stride;      /* in `sums`, in words */
} jb_axis;

typedef struct {
    jb_key_layout layout;
    uint32_t count;
    uint32_t dimensions; /* 0 for a forest */
    jb_axis axes[JUMBLED_MAX_DIMENSIONS];
    uint64_t *sums; /* the key of each subtree, or of each box that starts at the origin */
} jb_parts;

/* A node, or a box's corner and then its extents. */
typedef struct {
    uint32_t numbers[2 * JUMBLED_MAX_DIMENSIONS];
} jb_place;

/* These fill `sums` in, once the other members are set. */
jumbled_status jb_sum_subtrees(jb_parts *parts, const jumbled_labelled *forest, jumbled_error *error);
jumbled_status jb_sum_boxes(jb_parts *parts, const jumbled_labelled *array);

/* Boxes ascend by corner and then by extents. */
jb_place jb_first_box(const jb_parts *parts);
void jb_next_box(const jb_parts *parts, jb_place *box);

uint32_t jb_box_number(const jb_parts *parts, const jb_place *box);
void jb_box_of(const jb_parts *parts, uint32_t number, jb_place *box);
void jb_box_key(const jb_parts *parts, const jb_place *box, uint64_t *key);

/* Returns a part's key, which is either written to `buffer` or found in place. */
static inline const uint64_t *jb_part_key(const jb_parts *parts, uint32_t number, uint64_t *buffer) {
    if (!parts->dimensions) return parts->sums + (size_t)number * parts->layout.words;
    jb_place box;
    jb_box_of(parts, number, &box);
    jb_box_key(parts, &box, buffer);
    return buffer;
}

#endif
