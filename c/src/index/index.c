/* Queries on the table. Sliding a window changes its count by at most one, so every count between the
 * minimum and the maximum occurs (Cicalese, Fici and Liptak, 2009). */
#include "index/index.h"

/* Words decoded at a time when a side is read in order. */
#define CHUNK_WORDS 64U

void jumbled_index_stats(const jumbled_index *index, jumbled_stats *stats) {
    *stats = (jumbled_stats){.length = index->length,
                             .ones = index->ones,
                             .origin = index->origin,
                             .tolerance = index->tolerance,
                             .circular = index->circular};
    if (jb_index_has_table(index))
        stats->table_bytes = jb_bitvector_bytes(&index->sides[0]) + jb_bitvector_bytes(&index->sides[1]);
    if (index->text.words) stats->text_bytes = jb_plain_bytes(index->length);
    if (index->segments) stats->listing_bytes = jb_segments_bytes(index->segments);
}

bool jumbled_index_has(const jumbled_index *index, uint32_t m, uint32_t c) {
    if (m > index->length) return false;
    const uint32_t min = jb_bitvector_rank(&index->sides[JUMBLED_SIDE_MIN], m);
    return c - min <= jb_bitvector_rank(&index->sides[JUMBLED_SIDE_MAX], m) - min;
}

uint32_t jumbled_index_min(const jumbled_index *index, uint32_t m) {
    return m > index->length ? UINT32_MAX : jb_bitvector_rank(&index->sides[JUMBLED_SIDE_MIN], m);
}

uint32_t jumbled_index_max(const jumbled_index *index, uint32_t m) {
    return m > index->length ? UINT32_MAX : jb_bitvector_rank(&index->sides[JUMBLED_SIDE_MAX], m);
}

void jumbled_index_has_many(const jumbled_index *index, const uint32_t *lengths, const uint32_t *ones,
                            size_t count, uint8_t *answers) {
    for (size_t at = 0; at < count; at++) answers[at] = jumbled_index_has(index, lengths[at], ones[at]);
}

typedef struct {
    const jb_bitvector *side;
    uint32_t word_count;
    uint32_t first; /* words[0] is this word of the side */
    uint32_t held;
    uint64_t words[CHUNK_WORDS];
} side_reader;

static void open_side(side_reader *reader, const jumbled_index *index, jumbled_side side) {
    reader->side = &index->sides[side];
    reader->word_count = jb_word_count(index->length);
    reader->first = 0;
    reader->held = 0;
}

static void refill(side_reader *reader, uint32_t first) {
    reader->first = first;
    reader->held = jb_min(CHUNK_WORDS, reader->word_count - first);
    jb_bitvector_read(reader->side, first, reader->held, reader->words);
}

/* The increments from a position to the end of its word. */
JB_INLINE uint64_t increments_from(side_reader *reader, uint32_t position) {
    if (position / 64 - reader->first >= reader->held) refill(reader, position / 64);
    return reader->words[position / 64 - reader->first] >> position % 64;
}

static void widen_column(const jumbled_index *index, jumbled_side side, uint32_t m, uint32_t step,
                         size_t count, uint32_t *column) {
    side_reader reader;
    open_side(&reader, index, side);
    const uint32_t flip = side == JUMBLED_SIDE_MIN ? UINT32_MAX : 0;
    for (const uint32_t *end = column + count; column < end;) {
        uint32_t ones = jb_bitvector_rank(reader.side, m);
        uint64_t increments = m < index->length && step < 64 ? increments_from(&reader, m) : 0;
        const uint64_t passed = jb_low_bits(step);
        /* One rank serves all the rows within a word. */
        for (const uint32_t word = m / 64; column < end && m / 64 == word; column++, m += step) {
            if ((ones ^ flip) > (*column ^ flip)) *column = ones;
            ones += jb_popcount(increments & passed);
            increments >>= step % 64;
        }
    }
}

void jb_index_widen_rows(const jumbled_index *index, uint32_t from, uint32_t step, size_t count,
                         uint32_t *min, uint32_t *max) {
    const size_t own = (index->length - from) / step + 1;
    widen_column(index, JUMBLED_SIDE_MIN, from, step, count < own ? count : own, min);
    widen_column(index, JUMBLED_SIDE_MAX, from, step, count < own ? count : own, max);
}

jumbled_status jumbled_index_profile(const jumbled_index *index, uint32_t from, uint32_t step, size_t count,
                                     uint32_t *min, uint32_t *max) {
    if (!jb_rows_fit(index->length, from, step, count)) return JUMBLED_BAD_ARGUMENT;
    if (!count) return JUMBLED_OK;
    memset(min, 0xff, count * sizeof *min);
    memset(max, 0, count * sizeof *max);
    jb_index_widen_rows(index, from, step, count, min, max);
    return JUMBLED_OK;
}

/* The two prefix normal forms are B_max and B_min themselves (Fici and Liptak, 2011). */
jumbled_status jumbled_index_prefix_normal_form(const jumbled_index *index, bool symbol, uint32_t from,
                                                uint32_t count, char *characters) {
    if ((uint64_t)from + count > index->length || index->tolerance > 0) return JUMBLED_BAD_ARGUMENT;
    side_reader reader;
    open_side(&reader, index, symbol ? JUMBLED_SIDE_MAX : JUMBLED_SIDE_MIN);
    for (uint32_t at = 0; at < count; at++)
        characters[at] = (char)('0' + (increments_from(&reader, from + at) & 1));
    return JUMBLED_OK;
}

void jumbled_index_free(jumbled_index *index) {
    if (!index) return;
    jb_bitvector_free(&index->sides[0]);
    jb_bitvector_free(&index->sides[1]);
    jb_plain_free(&index->text);
    jb_segments_free(index->segments);
    free(index);
}
