#include "engines/prune/pyramid.h"

/* Real heights stay within 2^28, so no difference with these overflows or reaches a threshold. */
#define HEIGHT_BITS 28U
#define NO_START (1 << 29)
#define NO_END (-(1 << 30))

/* The ends of a block's children span two more parents. */
enum { PADDING = 3 * JB_FANOUT };

#define WORK_PER_WORD 12U

static uint32_t parent_count(uint32_t count) {
    return (count + JB_FANOUT - 1) / JB_FANOUT;
}

uint32_t jb_pyramid_levels(uint32_t word_count) {
    uint32_t levels = 1;
    for (uint32_t count = word_count; count > JB_FANOUT; count = parent_count(count)) levels++;
    return levels;
}

jb_work jb_pyramid_cost(uint32_t word_count) {
    return (jb_work)WORK_PER_WORD * (word_count + 64);
}

jb_pyramid *jb_pyramid_allocate(uint32_t word_count) {
    const uint32_t levels = jb_pyramid_levels(word_count);
    size_t entries = 0;
    for (uint32_t level = 0, count = word_count; level < levels; level++, count = parent_count(count))
        entries += 2 * (size_t)(count + PADDING);
    jb_pyramid *pyramid = malloc(sizeof *pyramid + entries * sizeof(int32_t));
    if (!pyramid) return NULL;
    int32_t *next = (int32_t *)(pyramid + 1);
    for (uint32_t level = 0, count = word_count; level < levels; level++, count = parent_count(count)) {
        pyramid->levels[level] = (jb_level){next, next + count + PADDING};
        for (uint32_t block = count; block < count + PADDING; block++) {
            pyramid->levels[level].low[block] = NO_START;
            pyramid->levels[level].high[block] = NO_END;
        }
        next += 2 * (size_t)(count + PADDING);
    }
    return pyramid;
}

/* A flat walk keeps nearly all its precision, which is what telling ties apart needs. */
static uint32_t choose_shift(const jb_walk *walk, const jb_counted *text) {
    int64_t farthest = 0;
    for (uint32_t word = 0; word < text->word_count; word += JB_FANOUT) {
        const int64_t height = jb_walk_height(walk, text->before[word], 64 * word);
        farthest = jb_max64(farthest, jb_max64(height, -height));
    }
    return jb_bit_width((uint64_t)(farthest + JB_UNIT * 64 * (JB_FANOUT + 2))) - HEIGHT_BITS;
}

static void fill_words(jb_pyramid *pyramid, const jb_counted *text) {
    const jb_level *words = &pyramid->levels[0];
    const uint32_t shift = pyramid->shift;
    int64_t next_high = jb_walk_height(&pyramid->walk, text->before[text->word_count], 64 * text->word_count);
    for (uint32_t word = text->word_count; word-- > 0;) {
        const int64_t height = jb_walk_height(&pyramid->walk, text->before[word], 64 * word);
        const jb_extent extent = jb_walk_word(&pyramid->walk, text->words[word]);
        const int64_t high = height + extent.high;
        words->low[word] = (int32_t)((height + jb_min64(0, extent.low)) >> shift);
        words->high[word] = (int32_t) - (-jb_max64(high, next_high) >> shift);
        next_high = high;
    }
}

static void fill_parents(const jb_level *parents, const jb_level *children, uint32_t count) {
    for (uint32_t parent = 0; parent < count; parent++) {
        const int32_t *lows = children->low + (size_t)parent * JB_FANOUT;
        const int32_t *highs = children->high + (size_t)parent * JB_FANOUT;
        int32_t low = NO_START;
        int32_t high = NO_END;
        for (uint32_t child = 0; child < JB_FANOUT; child++) low = lows[child] < low ? lows[child] : low;
        for (uint32_t child = 0; child < 2 * JB_FANOUT - 1; child++)
            high = highs[child] > high ? highs[child] : high;
        parents->low[parent] = low;
        parents->high[parent] = high;
    }
}

void jb_pyramid_fill(jb_pyramid *pyramid, const jb_counted *text, int64_t slope) {
    jb_walk_init(&pyramid->walk, slope);
    pyramid->shift = choose_shift(&pyramid->walk, text);
    fill_words(pyramid, text);
    jb_pyramid_stack(pyramid, text->word_count);
}

void jb_pyramid_stack(jb_pyramid *pyramid, uint32_t word_count) {
    uint32_t count = word_count;
    for (uint32_t level = 1; level < jb_pyramid_levels(word_count); level++) {
        count = parent_count(count);
        fill_parents(&pyramid->levels[level], &pyramid->levels[level - 1], count);
    }
}
