#include "storage/storage.h"

#define CHUNK_WORDS 64U

jb_index_head jb_head_of(const jumbled_index *index) {
    const jumbled_origin *origin = &index->origin;
    const jb_segments *segments = index->segments;
    jb_index_head head = {
        .length = index->length,
        .ones = index->ones,
        .engine = (uint8_t)origin->engine,
        .listing = (uint8_t)jb_index_listing(index),
        .layout = (uint8_t)jb_index_layout(index),
        .leaf_bits = segments ? (uint8_t)segments->leaf_bits : 0,
        .grammar = {origin->rules, origin->block_length, origin->blocks, origin->distinct_blocks},
    };
    memcpy(head.tolerance, &index->tolerance, sizeof head.tolerance);
    return head;
}

void jb_write_section(jb_writer *writer, const jumbled_index *index, uint32_t section) {
    const jb_segments *segments = index->segments;
    if (section != JB_LISTING_SECTION) {
        jb_write_side(writer, &index->sides[section], index->length);
        return;
    }
    if (index->text.words) jb_write_plain(writer, &index->text);
    for (uint32_t at = 0; segments && at < 2 * segments->level_count; at++)
        jb_write_plain(writer, &segments->levels[at / 2][at % 2]);
}

static bool is_possible(const jb_index_head *head) {
    const bool is_leaf_right =
        head->listing == JUMBLED_LISTING_SEGMENTS
            ? head->leaf_bits >= JB_MIN_LEAF_BITS && head->leaf_bits <= JB_MAX_STRIDE_BITS
            : !head->leaf_bits;
    double tolerance;
    memcpy(&tolerance, head->tolerance, sizeof tolerance);
    return head->length <= JUMBLED_MAX_LENGTH && head->engine && head->engine <= JUMBLED_ENGINE_QUADRATIC &&
           head->listing <= JUMBLED_LISTING_NONE && is_leaf_right && head->layout <= JUMBLED_LAYOUT_CORNERS &&
           jb_is_tolerance(tolerance);
}

/* Whether the minimum stays at or below the maximum throughout a word, given the gap between them before it.
 */
static bool keeps_order(uint64_t max, uint64_t min, uint32_t gap) {
    if (jb_popcount(min & ~max) <= gap) return true;
    for (uint64_t rest = min & ~max; rest; rest &= rest - 1) {
        const uint64_t so_far = rest ^ (rest - 1);
        if (jb_popcount(min & so_far) > gap + jb_popcount(max & so_far)) return false;
    }
    return true;
}

/* The minimum can pass the maximum only while it rises, and is furthest ahead where it stops or the maximum
 * starts to rise. Testing just those lengths keeps the time in step with the file's size. */
static bool are_corners_ordered(const jb_corners *max, const jb_corners *min) {
    for (uint32_t run = 0; run < min->count; run++)
        if (min->runs[run].ones > jb_corners_rank(max, min->runs[run].end)) return false;
    for (uint32_t run = 0; run < max->count; run++)
        if (jb_corners_rank(min, jb_corners_start(max, run)) > (run ? max->runs[run - 1].ones : 0))
            return false;
    return true;
}

static bool is_table_ordered(const jumbled_index *index) {
    if (jb_index_layout(index) == JUMBLED_LAYOUT_CORNERS)
        return are_corners_ordered(&index->sides[JUMBLED_SIDE_MAX].corners,
                                   &index->sides[JUMBLED_SIDE_MIN].corners);
    uint32_t capacity = 0;
    for (uint32_t first = 0; first < jb_word_count(index->length); first += CHUNK_WORDS) {
        const uint32_t count = jb_min(CHUNK_WORDS, jb_word_count(index->length) - first);
        uint64_t max[CHUNK_WORDS];
        uint64_t min[CHUNK_WORDS];
        /* Far apart, the sides cannot cross within the chunk, and need not be decoded. */
        if (capacity >= 64 * count) {
            const uint32_t end = jb_min(index->length, 64 * (first + count));
            capacity = jumbled_index_max(index, end) - jumbled_index_min(index, end);
            continue;
        }
        jb_bitvector_read(&index->sides[JUMBLED_SIDE_MAX], first, count, max);
        jb_bitvector_read(&index->sides[JUMBLED_SIDE_MIN], first, count, min);
        for (uint32_t word = 0; word < count; word++) {
            if (!keeps_order(max[word], min[word], capacity)) return false;
            capacity += jb_popcount(max[word]) - jb_popcount(min[word]);
        }
    }
    return true;
}

static jumbled_status read_segments(jb_reader *reader, jumbled_index *index, uint32_t leaf_bits) {
    const uint32_t vectors = 2 * jb_segments_levels(index->length, leaf_bits);
    JB_TRY(jb_expect(reader, (uint64_t)vectors * (index->length / 8) <= reader->end - reader->at,
                     "the file is too short for its segments"));
    JB_TRY(jb_segments_create(&index->segments, index->length, leaf_bits));
    for (uint32_t at = 0; at < vectors; at++)
        JB_TRY(jb_read_plain_words(reader, &index->segments->levels[at / 2][at % 2]));
    return jb_segments_seal(index->segments);
}

jumbled_status jb_check_head(const jb_reader *reader, const jb_index_head *head) {
    return jb_expect(reader, is_possible(head), "an index's settings are out of range");
}

jumbled_index jb_index_of(const jb_index_head *head) {
    jumbled_index index = {
        .length = head->length,
        .ones = head->ones,
        .origin = {head->engine, head->grammar[0], head->grammar[1], head->grammar[2], head->grammar[3]}};
    memcpy(&index.tolerance, head->tolerance, sizeof index.tolerance);
    return index;
}

jumbled_status jb_read_section(jb_reader *reader, const jb_index_head *head, jumbled_index *index,
                               uint32_t section) {
    if (section != JB_LISTING_SECTION) {
        JB_TRY(jb_read_side(reader, &index->sides[section], head->length, head->layout));
        JB_TRY(jb_expect(reader, jb_bitvector_rank(&index->sides[section], head->length) == head->ones,
                         "the table does not add up to the number of ones"));
        return jb_expect(reader, !section || is_table_ordered(index),
                         "the table has a minimum above its maximum");
    }
    if (head->listing == JUMBLED_LISTING_NONE) return JUMBLED_OK;
    JB_TRY(jb_read_plain(reader, &index->text, head->length));
    JB_TRY(jb_expect(reader, jb_plain_rank(&index->text, head->length) == head->ones,
                     "the text has the wrong number of ones"));
    return head->listing == JUMBLED_LISTING_SEGMENTS ? read_segments(reader, index, head->leaf_bits)
                                                     : JUMBLED_OK;
}
