#include "engines/grammar/gaps.h"

#include "engines/grammar/tables.h"

jumbled_status jb_gaps_create(jb_gaps *gaps, const jb_blocks *blocks, bool symbol, uint32_t width) {
    gaps->blocks = blocks;
    gaps->symbol = symbol;
    gaps->count = (uint32_t)blocks->order.count;
    gaps->width = width;
    gaps->placed = jb_allocate(gaps->count + 1, sizeof *gaps->placed);
    gaps->next_right = jb_allocate(gaps->count, sizeof *gaps->next_right);
    gaps->extents = jb_allocate(blocks->distinct_count, sizeof *gaps->extents);
    if (!gaps->placed || !gaps->next_right || !gaps->extents) return JUMBLED_OUT_OF_MEMORY;
    for (uint32_t at = 0; at < gaps->count; at++) {
        const jb_block *block = &blocks->distinct[blocks->order.items[at]];
        gaps->placed[at + 1].position = gaps->placed[at].position + block->length;
        gaps->placed[at + 1].ones_before = gaps->placed[at].ones_before + jb_block_ones(block, symbol);
    }
    jb_gaps_set_slope(gaps,
                      jb_slope(gaps->placed[gaps->count].ones_before, gaps->placed[gaps->count].position));
    return JUMBLED_OK;
}

static int64_t height_at(const jb_gaps *gaps, uint32_t block) {
    return jb_walk_height(&gaps->walk, gaps->placed[block].ones_before, gaps->placed[block].position);
}

int64_t jb_gaps_low(const jb_gaps *gaps, uint32_t block) {
    return height_at(gaps, block) + gaps->extents[gaps->blocks->order.items[block]].low;
}

/* Exact, since `sure_rise` needs a start that really is that low. */
static jb_extent block_extent(const jb_gaps *gaps, const jb_block *block) {
    jb_extent extent = {0, 0};
    int64_t height = 0;
    for (uint32_t offset = 0; offset < block->length;) {
        const uint64_t word = jb_block_word(gaps->blocks, block, offset, gaps->symbol);
        const bool is_whole = block->length - offset >= 64;
        const int64_t rise = is_whole ? jb_walk_height(&gaps->walk, jb_popcount(word), 64)
                                      : jb_walk_height(&gaps->walk, word & 1, 1);
        const jb_extent step = is_whole ? jb_walk_word(&gaps->walk, word) : (jb_extent){rise, rise};
        extent.low = jb_min64(extent.low, height + step.low);
        extent.high = jb_max64(extent.high, height + step.high);
        height += rise;
        offset += is_whole ? 64 : 1;
    }
    return extent;
}

jb_work jb_gaps_slope_cost(const jb_gaps *gaps) {
    return (jb_work)gaps->blocks->distinct_count * (gaps->blocks->limit / 8 + 64) + 2 * (jb_work)gaps->count;
}

void jb_gaps_set_slope(jb_gaps *gaps, int64_t slope) {
    jb_walk_init(&gaps->walk, slope);
    for (uint32_t at = 0; at < gaps->blocks->distinct_count; at++)
        gaps->extents[at] = block_extent(gaps, &gaps->blocks->distinct[at]);
    for (uint32_t at = 0; at < gaps->count; at++)
        gaps->placed[at].high = height_at(gaps, at) + gaps->extents[gaps->blocks->order.items[at]].high;
}

/* From the lowest point of `left`, windows of every length that the strip's pairs reach rise at least to the
 * lowest point of the blocks they end in. Past the text's end the walk goes on over zeros. */
static void raise_sure_rise(jb_gaps *gaps, uint32_t left) {
    const jb_placed_block *end = &gaps->placed[gaps->count];
    const int64_t first_end = (int64_t)gaps->placed[left].position + gaps->from;
    const int64_t last_end = (int64_t)gaps->placed[left + 1].position + gaps->from + gaps->width +
                             2 * (int64_t)gaps->blocks->limit;
    uint32_t block = gaps->next_right[left];
    while (gaps->placed[block].position > first_end) block--;
    int64_t lowest =
        last_end < end->position ? INT64_MAX : end->ones_before * JB_UNIT - gaps->walk.slope * last_end;
    for (; block < gaps->count && gaps->placed[block].position <= last_end; block++)
        lowest = jb_min64(lowest, jb_gaps_low(gaps, block));
    if (lowest - jb_gaps_low(gaps, left) <= gaps->sure_rise) return;
    gaps->sure_rise = lowest - jb_gaps_low(gaps, left);
    gaps->leader = left;
}

/* The last strip's leader is a good first guess at this one's. */
static void begin_strip(jb_gaps *gaps) {
    jb_map_clear(&gaps->found);
    gaps->next_left = 0;
    gaps->sure_rise = INT64_MIN;
    gaps->highest_bound = INT64_MIN;
    raise_sure_rise(gaps, gaps->leader);
}

void jb_gaps_jump(jb_gaps *gaps, uint32_t from) {
    for (uint32_t left = 0, right = 0; left < gaps->count; left++) {
        right = jb_max(right, left + 1);
        while (right < gaps->count && gaps->placed[right].position - gaps->placed[left + 1].position < from)
            right++;
        gaps->next_right[left] = right;
    }
    gaps->from = from;
    begin_strip(gaps);
}

void jb_gaps_next_strip(jb_gaps *gaps) {
    gaps->from += gaps->width;
    begin_strip(gaps);
}

static jumbled_status search_left(jb_gaps *gaps, uint32_t left, jb_work *work) {
    const jb_placed_block *placed = gaps->placed;
    const uint32_t *order = gaps->blocks->order.items;
    const uint32_t origin = placed[left + 1].position + gaps->from;
    const int64_t low = jb_gaps_low(gaps, left);
    int64_t highest = INT64_MIN;
    uint32_t right = gaps->next_right[left];
    for (; right < gaps->count && placed[right].position - origin < gaps->width; right++) {
        const int64_t bound = placed[right].high - low;
        *work += JB_WORK_PER_SKIP;
        if (bound < gaps->sure_rise) continue;
        highest = jb_max64(highest, bound);
        if (gaps->only_bounds) continue;
        const uint64_t pair = (uint64_t)order[left] << JB_BLOCK_NUMBER_BITS | order[right];
        uint32_t *most = jb_map_at(&gaps->found, pair << JB_GAP_BITS | (placed[right].position - origin));
        if (!most) return JUMBLED_OUT_OF_MEMORY;
        *most = jb_max(*most, placed[right].ones_before - placed[left + 1].ones_before + 1);
        *work += JB_WORK_PER_VISIT - JB_WORK_PER_SKIP;
    }
    gaps->next_right[left] = right;
    if (highest > gaps->highest_bound) {
        gaps->highest_bound = highest;
        raise_sure_rise(gaps, left);
    }
    return JUMBLED_OK;
}

jumbled_status jb_gaps_search(jb_gaps *gaps, jb_work *work) {
    jb_work spent = 0;
    while (gaps->next_left < gaps->count && spent < JB_QUANTUM) {
        /* Later left blocks are nearer still to the text's end. */
        if (gaps->next_right[gaps->next_left] == gaps->count)
            gaps->next_left = gaps->count;
        else
            JB_TRY(search_left(gaps, gaps->next_left++, &spent));
        spent++;
    }
    *work += spent;
    return JUMBLED_OK;
}

bool jb_gaps_read(const jb_gaps *gaps, size_t slot, jb_gap *gap) {
    if (!gaps->found.slots[slot].value) return false;
    const uint64_t key = jb_map_key(&gaps->found.slots[slot]);
    *gap = (jb_gap){(uint32_t)(key >> (JB_GAP_BITS + JB_BLOCK_NUMBER_BITS)),
                    (uint32_t)(key >> JB_GAP_BITS & jb_low_bits(JB_BLOCK_NUMBER_BITS)),
                    (uint32_t)(key & jb_low_bits(JB_GAP_BITS)), gaps->found.slots[slot].value - 1};
    const jb_block *left = &gaps->blocks->distinct[gap->left];
    const int64_t rise_to_right = jb_walk_height(&gaps->walk, jb_block_ones(left, gaps->symbol) + gap->ones,
                                                 left->length + gaps->from + gap->offset);
    return rise_to_right + gaps->extents[gap->right].high - gaps->extents[gap->left].low >= gaps->sure_rise;
}

void jb_gaps_free(jb_gaps *gaps) {
    free(gaps->placed);
    free(gaps->next_right);
    free(gaps->extents);
    jb_map_free(&gaps->found);
}
