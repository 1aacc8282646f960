#include "engines/grammar/tables.h"

/* A table is computed in whole bands, and merged four entries at a time. */
#define SPARE_ENTRIES (64U + 4U)

jumbled_status jb_tables_create(jb_tables *tables, const jb_blocks *blocks, bool symbol, size_t budget) {
    *tables =
        (jb_tables){.blocks = blocks, .symbol = symbol, .entry_budget = budget / sizeof *tables->entries};
    /* Memory that is never written costs nothing, and growing by copies would double the peak. */
    const int64_t longest = 2 * (int64_t)blocks->limit + SPARE_ENTRIES;
    const int64_t pairs = jb_min64((int64_t)blocks->distinct_count * blocks->distinct_count, INT32_MAX);
    tables->entry_capacity = (size_t)(jb_min64(pairs * longest, (int64_t)tables->entry_budget) + 2 * longest);
    tables->entries = malloc(tables->entry_capacity * sizeof *tables->entries);
    if (!tables->entries) return JUMBLED_OUT_OF_MEMORY;
    const uint32_t block_words = jb_word_count(blocks->limit);
    JB_TRY(jb_counted_create(&tables->starts, block_words + 1));
    JB_TRY(jb_counted_create(&tables->ends, 2 * block_words));
    return jb_tiler_create(&tables->tiler, &tables->starts, &tables->ends);
}

static void load(const jb_tables *tables, jb_counted *counted, uint32_t position, const jb_block *block) {
    counted->word_count = jb_word_count(position + block->length);
    memset(counted->words, 0, (counted->word_count + JB_PAD_WORDS) * sizeof *counted->words);
    for (uint32_t offset = 0; offset < block->length; offset += 64)
        jb_bits_or(counted->words, position + offset,
                   jb_block_word(tables->blocks, block, offset, tables->symbol));
}

/* Fills a table in behind the kept ones. Windows end in or after word `seam` of `ends`. */
static jumbled_status compute(jb_tables *tables, uint32_t length, uint32_t seam, jb_table *table,
                              jb_work *work) {
    uint16_t *entries = jb_reserve(tables->entries, &tables->entry_capacity,
                                   tables->entry_count + length + SPARE_ENTRIES, sizeof *entries);
    if (!entries) return JUMBLED_OUT_OF_MEMORY;
    tables->entries = entries;
    entries += tables->entry_count;
    *table = (jb_table){entries, length + 1};

    jb_tiler_forget(&tables->tiler);
    *work += JB_WORK_PER_PAIR_TABLE + length / 2;
    entries[0] = 0;
    for (jb_band band = jb_band_begin(0, 0); 64 * band.number < length; jb_band_finish(&band)) {
        const uint32_t from = seam > band.number + 1 ? seam - band.number - 1 : 0;
        const uint32_t to = jb_min(tables->starts.word_count, tables->ends.word_count - band.number);
        *work += jb_tiler_apply_all(&tables->tiler, &band, from, to);
        uint8_t lanes[64];
        memcpy(lanes, band.lanes, sizeof lanes);
        uint16_t *row = entries + 64 * (size_t)band.number + 1;
        for (uint32_t lane = 0; lane < 64; lane++)
            row[lane] = (uint16_t)(band.base + lanes[lane] - JB_BAND_BIAS);
    }
    for (uint32_t spare = 1; spare < 4; spare++) entries[length + spare] = entries[length];
    return JUMBLED_OK;
}

jumbled_status jb_tables_block(jb_tables *tables, uint32_t block, jb_table *table, jb_work *work) {
    const jb_block *distinct = &tables->blocks->distinct[block];
    load(tables, &tables->starts, 0, distinct);
    load(tables, &tables->ends, 0, distinct);
    jb_counted_seal(&tables->starts, 0);
    jb_counted_seal(&tables->ends, 0);
    return compute(tables, distinct->length, 0, table, work);
}

/* The two blocks meet at a word boundary. Before it `ends` holds ones, so a window that stops short of the
 * seam pays a 1 for each symbol it lacks, and is worth no more than some window that reaches it. */
static uint32_t load_pair(jb_tables *tables, const jb_block *left, const jb_block *right) {
    const uint32_t seam = jb_word_count(left->length);
    load(tables, &tables->starts, 64 * seam - left->length, left);
    /* The start at the seam itself, which takes nothing from the left block. */
    tables->starts.words[seam] = 1;
    tables->starts.word_count = seam + 1;
    load(tables, &tables->ends, 64 * seam, right);
    memset(tables->ends.words, 0xff, seam * sizeof *tables->ends.words);
    jb_counted_seal(&tables->starts, 0);
    jb_counted_seal(&tables->ends, jb_block_ones(left, tables->symbol) - 64 * seam);
    return seam;
}

void jb_tables_forget(jb_tables *tables) {
    tables->entry_count = 0;
    jb_map_clear(&tables->kept);
}

jumbled_status jb_tables_pair(jb_tables *tables, uint32_t left, uint32_t right, jb_table *table,
                              jb_work *work) {
    const jb_block *first = &tables->blocks->distinct[left];
    const jb_block *second = &tables->blocks->distinct[right];
    const uint32_t length = first->length + second->length;
    if (first->uses == 1 && second->uses == 1)
        return compute(tables, length, load_pair(tables, first, second), table, work);

    if (tables->entry_count > tables->entry_budget) {
        tables->has_overflowed = true;
        jb_tables_forget(tables);
    }
    uint32_t *place = jb_map_at(&tables->kept, (uint64_t)left << 32 | right);
    if (!place) return JUMBLED_OUT_OF_MEMORY;
    if (*place) {
        *table = (jb_table){tables->entries + *place - 1, length + 1};
        return JUMBLED_OK;
    }
    JB_TRY(compute(tables, length, load_pair(tables, first, second), table, work));
    *place = (uint32_t)tables->entry_count + 1;
    tables->entry_count += length + 4;
    return JUMBLED_OK;
}

void jb_tables_free(jb_tables *tables) {
    jb_counted_free(&tables->starts);
    jb_counted_free(&tables->ends);
    jb_tiler_free(&tables->tiler);
    jb_map_free(&tables->kept);
    free(tables->entries);
    tables->entries = NULL;
}
