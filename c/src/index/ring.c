/* The rest of a window that wraps is a window that does not. So on a ring, the most ones at length m is the
 * greater of max(m) and ones - min(n - m), and the increments of the second are B_min read backwards. */
#include "index/index.h"

#define CHUNK_WORDS 64U

static uint64_t reversed(uint64_t word) {
    word = (word & (0x55 * JB_EVERY_BYTE)) << 1 | (word >> 1 & (0x55 * JB_EVERY_BYTE));
    word = (word & (0x33 * JB_EVERY_BYTE)) << 2 | (word >> 2 & (0x33 * JB_EVERY_BYTE));
    return __builtin_bswap64((word & (0x0f * JB_EVERY_BYTE)) << 4 | (word >> 4 & (0x0f * JB_EVERY_BYTE)));
}

/* `count` words of the bits before `end`, last first. */
static void read_backwards(const jb_bitvector *side, uint32_t end, uint32_t count, uint64_t *words) {
    uint64_t forwards[CHUNK_WORDS + 3] = {0};
    const uint32_t last = (end - 1) / 64;
    const uint32_t first = last - jb_min(last, count);
    jb_bitvector_read(side, first, last - first + 1, forwards + 1);
    for (uint32_t at = 0; at < count; at++)
        words[at] = reversed(jb_bits_read(forwards, end - 64 * (first + at)));
}

/* The increments of the greater of two counts, of which the first is *lead ahead. */
static uint64_t upper_increments(uint64_t a, uint64_t b, int64_t *lead) {
    const int64_t gains = jb_popcount(a & ~b);
    const int64_t losses = jb_popcount(b & ~a);
    int64_t running = *lead;
    *lead += gains - losses;
    if (running >= losses) return a;
    if (-running >= gains) return b;
    uint64_t upper = a & b;
    for (uint64_t rest = a ^ b; rest; rest &= rest - 1) {
        const uint64_t bit = rest & (0 - rest);
        const int64_t step = a & bit ? 1 : -1;
        if (running * step >= 0) upper |= bit;
        running += step;
    }
    return upper;
}

static jumbled_status make_side(const jumbled_index *index, jumbled_side side, jb_bitvector *ring) {
    JB_TRY(jb_bitvector_create(ring, index->length, index->ones, jb_index_layout(index)));
    /* The fewest ones are what the most zeros leave. */
    const uint64_t flip = side == JUMBLED_SIDE_MIN ? UINT64_MAX : 0;
    int64_t lead = 0;
    for (uint32_t first = 0; first < jb_word_count(index->length); first += CHUNK_WORDS) {
        const uint32_t rest = index->length - 64 * first;
        const uint32_t count = jb_min(CHUNK_WORDS, jb_word_count(rest));
        uint64_t inner[CHUNK_WORDS];
        uint64_t wrapped[CHUNK_WORDS];
        jb_bitvector_read(&index->sides[side], first, count, inner);
        read_backwards(&index->sides[!side], rest, count, wrapped);
        for (uint32_t at = 0; at < count; at++)
            inner[at] = upper_increments(inner[at] ^ flip, wrapped[at] ^ flip, &lead) ^ flip;
        JB_TRY(jb_bitvector_append(ring, inner, count));
    }
    return jb_bitvector_seal(ring);
}

jumbled_status jb_index_close_ring(jumbled_index *index) {
    jb_bitvector ring[2] = {0};
    jumbled_status status = make_side(index, JUMBLED_SIDE_MAX, &ring[JUMBLED_SIDE_MAX]);
    if (status == JUMBLED_OK) status = make_side(index, JUMBLED_SIDE_MIN, &ring[JUMBLED_SIDE_MIN]);
    for (uint32_t side = 0; side < 2; side++) {
        jb_bitvector_free(status == JUMBLED_OK ? &index->sides[side] : &ring[side]);
        if (status == JUMBLED_OK) index->sides[side] = ring[side];
    }
    index->circular = status == JUMBLED_OK;
    return status;
}
