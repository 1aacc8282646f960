#include "engines/prune/pyramid.h"

/* The ends of a block's children span two more parents. */
enum { PADDING = 3 * JB_FANOUT };

#define WORK_PER_WORD 12U
#define GROUPS_HELD 2048U
/* The words in one call of the inner loop. */
#define ROUND_WORDS 1024U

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

jb_pyramid *jb_pyramid_allocate(uint32_t word_count, bool has_groups) {
    const uint32_t levels = jb_pyramid_levels(word_count);
    const uint32_t lowest = has_groups ? parent_count(word_count) : word_count;
    const size_t groups = has_groups ? GROUPS_HELD : 0;
    size_t entries = 0;
    for (uint32_t level = has_groups, count = lowest; level < levels; level++, count = parent_count(count))
        entries += 2 * (size_t)(count + PADDING);
    jb_pyramid *pyramid = malloc(sizeof *pyramid + groups * sizeof(jb_group) + entries * sizeof(int32_t));
    if (!pyramid) return NULL;
    pyramid->groups = has_groups ? (jb_group *)(pyramid + 1) : NULL;
    int32_t *next = (int32_t *)((jb_group *)(pyramid + 1) + groups);
    for (uint32_t level = has_groups, count = lowest; level < levels; level++, count = parent_count(count)) {
        pyramid->levels[level] = (jb_level){next, next + count + PADDING};
        for (uint32_t block = count; block < count + PADDING; block++) {
            pyramid->levels[level].low[block] = JB_NO_START;
            pyramid->levels[level].high[block] = JB_NO_END;
        }
        next += 2 * (size_t)(count + PADDING);
    }
    return pyramid;
}

/* A flat walk keeps nearly all its precision, which is what telling ties apart needs. */
static uint32_t choose_shift(const jb_walk *walk, const jb_counted *text) {
    int64_t farthest = 0;
    for (uint32_t word = 0; word < text->word_count; word += JB_FANOUT) {
        const int64_t height = jb_walk_height(walk, jb_counted_before(text, word), 64 * word);
        farthest = jb_max64(farthest, jb_max64(height, -height));
    }
    return jb_bit_width((uint64_t)(farthest + JB_UNIT * 64 * (JB_FANOUT + 2))) - JB_HEIGHT_BITS;
}

/* Entry k is for word from + k, up to `to`. The last `high` is right only at the text's end. */
JB_OUTLINE void fill_words(const jb_pyramid *pyramid, const jb_counted *text, const jb_level *words,
                           uint32_t from, uint32_t to) {
    const uint32_t shift = pyramid->shift;
    int32_t *restrict lows = words->low;
    int32_t *restrict highs = words->high;
    const jb_counted source = *text;
    int64_t next_high = jb_walk_height(&pyramid->walk, jb_counted_before(text, to), 64 * to);
    for (uint32_t word = to; word-- > from;) {
        const uint32_t place = source.pager ? jb_counted_place(text, word) : word;
        const int64_t height = jb_walk_height(&pyramid->walk, source.before[place], 64 * word);
        const jb_extent extent = jb_walk_word(&pyramid->walk, source.words[place]);
        const int64_t high = height + extent.high;
        lows[word - from] = (int32_t)((height + jb_min64(0, extent.low)) >> shift);
        highs[word - from] = (int32_t) - (-jb_max64(high, next_high) >> shift);
        next_high = high;
    }
}

static jb_group *group_of(const jb_pyramid *pyramid, const jb_counted *text, uint32_t block) {
    jb_group *group = &pyramid->groups[block % GROUPS_HELD];
    if (group->block == block + 1) return group;
    int32_t low[2 * JB_FANOUT];
    for (uint32_t at = 0; at < 2 * JB_FANOUT; at++) {
        low[at] = JB_NO_START;
        group->high[at] = JB_NO_END;
    }
    const uint32_t from = block * JB_FANOUT;
    fill_words(pyramid, text, &(jb_level){low, group->high}, from,
               jb_min(from + 2 * JB_FANOUT, text->word_count));
    memcpy(group->low, low, sizeof group->low);
    group->block = block + 1;
    return group;
}

uint32_t jb_group_candidates(const jb_pyramid *pyramid, const jb_counted *text, uint32_t first,
                             uint32_t distance, int32_t threshold) {
    int32_t low[JB_FANOUT];
    memcpy(low, group_of(pyramid, text, first / JB_FANOUT)->low, sizeof low);
    const jb_level words = {low, group_of(pyramid, text, (first + distance) / JB_FANOUT)->high};
    return jb_level_candidates(&words, 0, distance % JB_FANOUT, threshold);
}

static void fill_parents(const jb_level *parents, const jb_level *children, uint32_t count) {
    for (uint32_t parent = 0; parent < count; parent++) {
        const int32_t *lows = children->low + (size_t)parent * JB_FANOUT;
        const int32_t *highs = children->high + (size_t)parent * JB_FANOUT;
        int32_t low = JB_NO_START;
        int32_t high = JB_NO_END;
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
    if (pyramid->groups) {
        memset(pyramid->groups, 0, GROUPS_HELD * sizeof(jb_group));
        for (uint32_t block = 0; block < parent_count(text->word_count); block++) {
            jb_group *group = group_of(pyramid, text, block);
            const jb_level parent = {pyramid->levels[1].low + block, pyramid->levels[1].high + block};
            fill_parents(&parent, &(jb_level){group->low, group->high}, 1);
        }
    } else {
        /* Each round goes one word further, and the next overwrites that. */
        for (uint32_t from = 0; from < text->word_count; from += ROUND_WORDS) {
            const jb_level words = {pyramid->levels[0].low + from, pyramid->levels[0].high + from};
            fill_words(pyramid, text, &words, from, jb_min(from + ROUND_WORDS + 1, text->word_count));
        }
    }
    jb_pyramid_stack(pyramid, text->word_count, pyramid->groups != NULL);
}

void jb_pyramid_stack(jb_pyramid *pyramid, uint32_t word_count, uint32_t filled) {
    uint32_t count = word_count;
    for (uint32_t level = 1; level < jb_pyramid_levels(word_count); level++) {
        count = parent_count(count);
        if (level > filled) fill_parents(&pyramid->levels[level], &pyramid->levels[level - 1], count);
    }
}
