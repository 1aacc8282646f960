/* Answers from a file of format 2 that stays where it is. A bound reads a sample and the bits after it, and a
 * search reads the text of one piece. */
#include "storage/storage.h"

/* Texts are kept for the next search until they pass this many symbols, a piece counting as at least a few.
 */
#define HELD_SYMBOLS (1U << 28)
#define SYMBOLS_PER_PIECE 4096U

/* Seeking to a section costs as much as reading this many symbols in order, so after enough sections the
 * whole text is read. */
#define SYMBOLS_PER_COPY (1U << 17)
#define FEW_COPIES 16U

static jumbled_status text_of(jb_store *store, uint32_t number, bool keeps_others,
                              const jumbled_index **index) {
    jb_directory *self = (jb_directory *)store;
    const jb_stored *stored = &self->stored[number];
    if (!stored->held) {
        const uint32_t symbols = stored->entry.head.length + SYMBOLS_PER_PIECE;
        if (!keeps_others && self->held_symbols + symbols > HELD_SYMBOLS) {
            for (uint32_t at = 0; at < self->count; at++) jb_directory_drop(self, at);
            self->held_symbols = 0;
        }
        /* Corners are few and have no samples, so they come with the text. */
        const bool has_corners = stored->entry.head.layout == JUMBLED_LAYOUT_CORNERS;
        JB_TRY(jb_directory_hold(self, number, has_corners ? 0 : JB_LISTING_SECTION));
        self->held_symbols += symbols;
    }
    *index = stored->held;
    return JUMBLED_OK;
}

static jumbled_status copy_of(jb_store *store, uint32_t number, uint32_t from, uint32_t count,
                              uint64_t *words) {
    jb_directory *self = (jb_directory *)store;
    jb_stored *stored = &self->stored[number];
    if (stored->held || stored->copies++ > FEW_COPIES + stored->entry.head.length / SYMBOLS_PER_COPY) {
        const jumbled_index *index;
        JB_TRY(text_of(store, number, false, &index));
        stored->copies = 0;
        jb_bits_copy(words, 0, index->text.words, from, count);
        return JUMBLED_OK;
    }
    const uint64_t *sizes = stored->entry.section_sizes;
    const uint64_t text_at = stored->position + sizes[0] + sizes[1];
    JB_TRY(jb_expect_at(self->pages.error, jb_paged_size(text_at),
                        jb_byte_count(stored->entry.head.length) <= sizes[JB_LISTING_SECTION],
                        "the file is too short for its length"));
    const uint32_t spare_bits = from % 8;
    uint64_t *read = jb_bits_allocate(spare_bits + count);
    if (!read) return JUMBLED_OUT_OF_MEMORY;
    const jumbled_status status =
        jb_file_copy(&self->pages, text_at + from / 8, read, jb_byte_count(spare_bits + count));
    jb_bits_copy(words, 0, read, spare_bits, count);
    free(read);
    return status;
}

/* `codes` is where the side's bits or classes begin. Each adds what follows the sample to its ones. */
static jumbled_status plain_rank(jb_file_pages *pages, uint64_t codes, uint32_t m, jb_coded_counts *sample) {
    uint64_t words[JB_SAMPLED_BITS / 64] = {0};
    const uint32_t rest = m % JB_SAMPLED_BITS;
    JB_TRY(jb_file_copy(pages, codes + (m - rest) / 8, words, jb_byte_count(rest)));
    words[rest / 64] &= jb_low_bits(rest % 64);
    for (uint32_t at = 0; at <= rest / 64; at++) sample->ones += jb_popcount(words[at]);
    return JUMBLED_OK;
}

/* These read a little past the side, where the directory is at the least. */
static jumbled_status coded_rank(jb_file_pages *pages, uint64_t codes, uint32_t length, uint32_t m,
                                 jb_coded_counts *sample) {
    uint8_t classes[64 * JB_CODED_CLASS_BITS / 8];
    uint8_t offset[9];
    JB_TRY(jb_file_copy(pages, codes + m / JB_SAMPLED_BITS * sizeof classes, classes, sizeof classes));
    for (uint32_t block = 0;; block++) {
        const uint32_t ones = (uint32_t)jb_bits_at(
            classes, sizeof classes, (uint64_t)block * JB_CODED_CLASS_BITS, JB_CODED_CLASS_BITS);
        const uint32_t width = jb_bit_width(jb_coded_choices(ones) - 1);
        if (block == m % JB_SAMPLED_BITS / JB_CODED_BLOCK) {
            JB_TRY(jb_file_copy(pages, codes + jb_class_bytes(length) + sample->offset_bits / 8, offset,
                                sizeof offset));
            sample->ones += jb_popcount(jb_coded_decode(
                ones, jb_bits_at(offset, sizeof offset, sample->offset_bits % 8, width), m % JB_CODED_BLOCK));
            return JUMBLED_OK;
        }
        sample->ones += ones;
        sample->offset_bits += width;
    }
}

static jumbled_status bound_of(jb_store *store, uint32_t number, jumbled_side side, uint32_t m,
                               uint32_t rival, uint32_t *bound) {
    jb_directory *self = (jb_directory *)store;
    const jb_entry *entry = &self->stored[number].entry;
    if (entry->head.layout == JUMBLED_LAYOUT_CORNERS) {
        const jumbled_index *index;
        JB_TRY(text_of(store, number, true, &index));
        *bound = jb_bitvector_rank(&index->sides[side], m);
        return JUMBLED_OK;
    }
    const uint64_t start = self->stored[number].position + (side ? entry->section_sizes[0] : 0);
    const uint32_t length = entry->head.length;
    uint32_t encoding;
    jb_coded_counts sample = {0};
    const uint64_t from_end = sizeof sample * (length / JB_SAMPLED_BITS - m / JB_SAMPLED_BITS + 1);
    if (m >= JB_SAMPLED_BITS)
        JB_TRY(jb_file_copy(&self->pages, start + entry->section_sizes[side] - from_end, &sample,
                            sizeof sample));
    *bound = rival;
    if (side == JUMBLED_SIDE_MAX ? sample.ones + m % JB_SAMPLED_BITS <= rival : sample.ones >= rival)
        return JUMBLED_OK;
    JB_TRY(jb_file_copy(&self->pages, start, &encoding, sizeof encoding));
    JB_TRY(encoding == JB_CODED ? coded_rank(&self->pages, start + sizeof encoding, length, m, &sample)
                                : plain_rank(&self->pages, start + sizeof encoding, m, &sample));
    *bound = sample.ones;
    return jb_expect_at(self->pages.error, jb_paged_size(start), *bound <= m, "a sample is wrong");
}

static void stats_of(const jb_store *store, uint32_t number, jumbled_stats *stats) {
    const jb_entry *entry = &((const jb_directory *)store)->stored[number].entry;
    const jumbled_index outline = jb_index_of(&entry->head);
    jumbled_index_stats(&outline, stats);
    stats->table_bytes = (size_t)entry->table_bytes;
    stats->listing_bytes = (size_t)entry->listing_bytes;
    if (entry->head.listing != JUMBLED_LISTING_NONE) stats->text_bytes = jb_plain_bytes(outline.length);
}

jumbled_status jumbled_collection_open(const jumbled_file *file, jumbled_collection **collection,
                                       jumbled_error *error) {
    jumbled_status status = jb_directory_open(file, collection, error);
    if (status == JUMBLED_OK) {
        jb_store *store = (*collection)->store;
        *store = (jb_store){bound_of, text_of, copy_of, stats_of, store->free};
        status = jumbled_collection_seal(*collection);
    }
    if (status != JUMBLED_OK) {
        jumbled_collection_free(*collection);
        *collection = NULL;
    }
    return status;
}

jumbled_status jumbled_collection_verify(const jumbled_collection *collection) {
    jb_directory *self = (jb_directory *)collection->store;
    if (self) memset(self->pages.held, 0, sizeof self->pages.held);
    for (uint32_t at = 0; self && at < self->count; at++) {
        JB_TRY(jb_directory_hold(self, at, 0));
        jb_directory_drop(self, at);
    }
    return JUMBLED_OK;
}
