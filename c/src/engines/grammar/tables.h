/* The paper's tables for distinct blocks and for pairs of them, computed with the tile. Entry k of a table is
 * the most ones in a window of length k. Pair tables are made when first needed and kept within a budget. */
#ifndef JB_TABLES_H
#define JB_TABLES_H

#include "base/map.h"
#include "engines/grammar/plan.h"
#include "engines/tile.h"

typedef struct {
    const jb_blocks *blocks;
    bool symbol;
    jb_counted starts;
    jb_counted ends;
    jb_tiler tiler;

    uint16_t *entries; /* the kept tables, one after another */
    size_t entry_count;
    size_t entry_capacity;
    size_t entry_budget;
    bool has_overflowed;
    jb_map kept; /* pair -> its first entry + 1 */
} jb_tables;

/* Valid until the next call. Three entries after the last can be read, and repeat it. */
typedef struct {
    const uint16_t *entries;
    uint32_t count;
} jb_table;

jumbled_status jb_tables_create(jb_tables *tables, const jb_blocks *blocks, bool symbol, size_t budget);

/* For windows inside one block. */
jumbled_status jb_tables_block(jb_tables *tables, uint32_t block, jb_table *table, jb_work *work);

/* For windows made of a suffix of `left` and a prefix of `right`, either of which may be empty. */
jumbled_status jb_tables_pair(jb_tables *tables, uint32_t left, uint32_t right, jb_table *table,
                              jb_work *work);

/* Drops the kept tables. */
void jb_tables_forget(jb_tables *tables);

void jb_tables_free(jb_tables *tables);

/* Raises `best` to the table plus the ones of a gap. */
static inline jb_work jb_table_merge(jb_table table, uint32_t ones, int32_t *best) {
    const jb_i32x4 shift = (jb_i32x4){0} + (int32_t)ones;
    for (uint32_t at = 0; at < table.count; at += 4)
        jb_i32x4_store(best + at,
                       jb_i32x4_max(jb_i32x4_load(best + at), jb_i32x4_load_u16(table.entries + at) + shift));
    return JB_WORK_PER_VISIT + table.count / JB_MERGED_PER_WORK;
}

/* Up to 64 symbols of a block from `offset` on, with `symbol` as the ones and zeros after its end. */
static inline uint64_t jb_block_word(const jb_blocks *blocks, const jb_block *block, uint32_t offset,
                                     bool symbol) {
    const uint64_t bits = jb_bits_read(blocks->words, block->position + offset);
    return (symbol ? bits : ~bits) & jb_low_bits(block->length - offset);
}

static inline uint32_t jb_block_ones(const jb_block *block, bool symbol) {
    return symbol ? block->ones : block->length - block->ones;
}

#endif
