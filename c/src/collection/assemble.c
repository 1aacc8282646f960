#include "collection/collection.h"
#include "text/text.h"

/* At most this many pieces are asked for a row. Rows that more pieces reach take 8 bytes each, so at most a
 * bit per symbol. */
#define ASKED_PIECES 64U

/* Corners may stand for any length in a few bytes, and the shared rows must not undo that. */
#define SHARED_ROWS_WITH_CORNERS 1024U

jumbled_status jumbled_collection_create(jumbled_collection **collection) {
    *collection = jb_allocate(1, sizeof **collection);
    return *collection ? JUMBLED_OK : JUMBLED_OUT_OF_MEMORY;
}

jumbled_status jumbled_collection_make_circular(jumbled_collection *self) {
    if (self->piece_count || self->longest_first) return JUMBLED_BAD_ARGUMENT;
    self->circular = true;
    return JUMBLED_OK;
}

jumbled_status jumbled_collection_add_record(jumbled_collection *self, const jumbled_record *record) {
    if (self->longest_first) return JUMBLED_BAD_ARGUMENT;
    if (record->length > JUMBLED_MAX_LENGTH || self->record_count == JUMBLED_MAX_LENGTH)
        return JUMBLED_TOO_LARGE;
    char *names =
        jb_reserve(self->names, &self->names_capacity, (uint64_t)self->names_size + record->name_size, 1);
    if (!names) return JUMBLED_OUT_OF_MEMORY;
    self->names = names;
    jb_record *records =
        jb_reserve(self->records, &self->record_capacity, self->record_count + 1, sizeof *records);
    if (!records) return JUMBLED_OUT_OF_MEMORY;
    self->records = records;
    records[self->record_count++] = (jb_record){self->names_size, record->name_size, record->length};
    if (record->name_size) memcpy(names + self->names_size, record->name, record->name_size);
    self->names_size += record->name_size;
    return JUMBLED_OK;
}

static bool can_follow(const jumbled_collection *self, const jb_piece *piece) {
    if (!self->piece_count) return true;
    const jb_piece *last = &self->pieces[self->piece_count - 1];
    return piece->record == last->record ? piece->offset >= last->offset + last->span
                                         : piece->record > last->record;
}

/* The part past a ring's end becomes its record's first piece. */
static jumbled_status add_overhang(jumbled_collection *self, const jb_piece *piece) {
    const uint32_t overhang = piece->length - piece->span;
    uint32_t first = self->piece_count;
    while (first && self->pieces[first - 1].record == piece->record) first--;
    if (!self->circular || !piece->span ||
        overhang > (first < self->piece_count ? self->pieces[first].offset : piece->offset))
        return JUMBLED_BAD_ARGUMENT;
    memmove(self->pieces + first + 1, self->pieces + first, (self->piece_count++ - first) * sizeof *piece);
    self->pieces[first] = *piece;
    self->pieces[first].offset = 0;
    self->pieces[first].span = overhang;
    self->pieces[first].skip = piece->span;
    return JUMBLED_OK;
}

jumbled_status jb_collection_append(jumbled_collection *self, jb_piece piece) {
    if (self->longest_first || piece.record >= self->record_count) return JUMBLED_BAD_ARGUMENT;
    const uint32_t record_length = self->records[piece.record].length;
    const bool is_ring = self->circular && piece.length == record_length;
    if (piece.offset > record_length || !can_follow(self, &piece) ||
        (piece.index && piece.index->circular != is_ring) || (is_ring && piece.offset))
        return JUMBLED_BAD_ARGUMENT;
    if (self->piece_count >= JUMBLED_MAX_LENGTH) return JUMBLED_TOO_LARGE;
    jb_piece *pieces = jb_reserve(self->pieces, &self->piece_capacity, self->piece_count + 2, sizeof *pieces);
    if (!pieces) return JUMBLED_OUT_OF_MEMORY;
    self->pieces = pieces;
    piece.number = self->index_count;
    piece.span = jb_min(piece.length, record_length - piece.offset);
    if (piece.span < piece.length) JB_TRY(add_overhang(self, &piece));
    pieces[self->piece_count++] = piece;
    self->index_count++;
    if (!piece.index) return JUMBLED_OK;
    self->lacks_tables |= !jb_index_has_table(piece.index);
    self->lacks_text |= !piece.index->text.words;
    self->is_approximate |= piece.index->tolerance > 0;
    return JUMBLED_OK;
}

jumbled_status jumbled_collection_add_piece(jumbled_collection *self, uint32_t record, uint32_t offset,
                                            jumbled_index *index) {
    const jumbled_status status = jb_collection_append(
        self, (jb_piece){.record = record, .offset = offset, .length = index->length, .index = index});
    if (status != JUMBLED_OK) jumbled_index_free(index);
    return status;
}

jumbled_status jumbled_collection_add_text(jumbled_collection *self, uint32_t record, uint32_t offset,
                                           const jumbled_text *text) {
    jumbled_index *index = jb_allocate(1, sizeof *index);
    if (!index) return JUMBLED_OUT_OF_MEMORY;
    *index = (jumbled_index){.length = text->length,
                             .ones = text->ones,
                             .origin.engine = JUMBLED_ENGINE_QUADRATIC,
                             .circular = self->circular && record < self->record_count &&
                                         text->length == self->records[record].length};
    const jumbled_status status = jb_index_keep_text(index, text);
    if (status == JUMBLED_OK) return jumbled_collection_add_piece(self, record, offset, index);
    jumbled_index_free(index);
    return status;
}

/* A stable radix sort, so that the order is the same with every C library. `spare` is as long as `pieces`. */
static void sort_longest_first(const jb_piece **pieces, const jb_piece **spare, uint32_t count) {
    for (uint32_t shift = 0; count > 1 && shift < 32; shift += 8) {
        uint32_t next[257] = {0};
        for (uint32_t at = 0; at < count; at++) next[(~pieces[at]->length >> shift & 0xff) + 1]++;
        for (uint32_t digit = 0; digit < 256; digit++) next[digit + 1] += next[digit];
        for (uint32_t at = 0; at < count; at++)
            spare[next[~pieces[at]->length >> shift & 0xff]++] = pieces[at];
        for (uint32_t at = 0; at < count; at++) pieces[at] = spare[at];
    }
}

jumbled_status jumbled_collection_seal(jumbled_collection *self) {
    if (self->longest_first) return JUMBLED_BAD_ARGUMENT;
    const uint32_t count = self->index_count;
    self->longest_first = jb_allocate(2 * (uint64_t)count, sizeof(const jb_piece *));
    if (!self->longest_first) return JUMBLED_OUT_OF_MEMORY;
    for (uint32_t at = 0, rank = 0; at < self->piece_count; at++)
        if (!self->pieces[at].skip) self->longest_first[rank++] = &self->pieces[at];
    sort_longest_first(self->longest_first, self->longest_first + count, count);

    /* Row 0 is always shared: the empty window exists even where no piece does. */
    const uint32_t tables = self->lacks_tables ? 0 : count;
    self->shared_rows = 1 + (tables > ASKED_PIECES ? self->longest_first[ASKED_PIECES]->length : 0);
    for (uint32_t at = 0; at < tables; at++)
        if (jb_index_layout(self->longest_first[at]->index) == JUMBLED_LAYOUT_CORNERS)
            self->shared_rows = jb_min(self->shared_rows, SHARED_ROWS_WITH_CORNERS);
    self->shared_min = jb_allocate(self->shared_rows, sizeof *self->shared_min);
    self->shared_max = jb_allocate(self->shared_rows, sizeof *self->shared_max);
    if (!self->shared_min || !self->shared_max) return JUMBLED_OUT_OF_MEMORY;
    memset(self->shared_min + 1, 0xff, (self->shared_rows - 1) * sizeof *self->shared_min);
    for (uint32_t at = 0; at < tables; at++)
        jb_index_widen_rows(self->longest_first[at]->index, 0, 1, self->shared_rows, self->shared_min,
                            self->shared_max);
    return JUMBLED_OK;
}

void jumbled_collection_free(jumbled_collection *self) {
    if (!self) return;
    for (uint32_t at = 0; at < self->piece_count; at++)
        if (!self->pieces[at].skip) jumbled_index_free(self->pieces[at].index);
    if (self->store) self->store->free(self->store);
    free(self->pieces);
    free(self->records);
    free(self->names);
    free((void *)self->longest_first);
    free(self->shared_min);
    free(self->shared_max);
    free(self);
}
