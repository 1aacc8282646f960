#include "collection/collection.h"

#define CHUNK_ROWS 512U

static uint32_t longest(const jumbled_collection *self) {
    return self->piece_count ? self->longest_first[0]->length : 0;
}

static bool reaches(const jumbled_collection *self, uint32_t rank, uint32_t m) {
    return rank < self->piece_count && self->longest_first[rank]->length >= m;
}

void jumbled_collection_record(const jumbled_collection *self, uint32_t number, jumbled_record *record) {
    const jb_record *stored = &self->records[number];
    *record = (jumbled_record){self->names + stored->name_at, stored->name_size, stored->length};
}

void jumbled_collection_stats(const jumbled_collection *self, jumbled_totals *totals) {
    *totals = (jumbled_totals){.records = self->record_count, .pieces = self->piece_count};
    jumbled_stats *sum = &totals->stats;
    sum->origin.engine = JUMBLED_ENGINE_QUADRATIC;
    if (self->piece_count) jumbled_index_stats(self->longest_first[0], sum);
    totals->length = sum->length;
    totals->ones = sum->ones;
    for (uint32_t rank = 1; rank < self->piece_count; rank++) {
        jumbled_stats piece;
        jumbled_index_stats(self->longest_first[rank], &piece);
        totals->length += piece.length;
        totals->ones += piece.ones;
        sum->table_bytes += piece.table_bytes;
        sum->text_bytes += piece.text_bytes;
        sum->listing_bytes += piece.listing_bytes;
        if (piece.tolerance > sum->tolerance) sum->tolerance = piece.tolerance;
    }
    sum->table_bytes += 2 * sizeof(uint32_t) * (self->shared_rows - 1);
}

bool jumbled_collection_has(const jumbled_collection *self, uint32_t m, uint32_t c) {
    if (m < self->shared_rows && (c < self->shared_min[m] || c > self->shared_max[m])) return false;
    if (m < self->shared_rows && (c == self->shared_min[m] || c == self->shared_max[m])) return true;
    for (uint32_t rank = 0; reaches(self, rank, m); rank++)
        if (jumbled_index_has(self->longest_first[rank], m, c)) return true;
    return false;
}

void jb_widen_rows(const jumbled_index *piece, uint32_t from, uint32_t step, size_t count, uint32_t *min,
                   uint32_t *max) {
    const size_t own = (piece->length - from) / step + 1;
    if (count > own) count = own;
    for (size_t done = 0; done < count; done += CHUNK_ROWS) {
        const uint32_t rows = jb_min(CHUNK_ROWS, (uint32_t)(count - done));
        uint32_t piece_min[CHUNK_ROWS];
        uint32_t piece_max[CHUNK_ROWS];
        jumbled_index_profile(piece, from + (uint32_t)done * step, step, rows, piece_min, piece_max);
        for (uint32_t row = 0; row < rows; row++) {
            min[done + row] = jb_min(min[done + row], piece_min[row]);
            max[done + row] = jb_max(max[done + row], piece_max[row]);
        }
    }
}

jumbled_status jumbled_collection_profile(const jumbled_collection *self, uint32_t from, uint32_t step,
                                          size_t count, uint32_t *min, uint32_t *max) {
    if (!jb_rows_fit(longest(self), from, step, count)) return JUMBLED_BAD_ARGUMENT;
    for (; count && from < self->shared_rows; count--, from += step) {
        *min++ = self->shared_min[from];
        *max++ = self->shared_max[from];
    }
    if (!count) return JUMBLED_OK;
    memset(min, 0xff, count * sizeof *min);
    memset(max, 0, count * sizeof *max);
    for (uint32_t rank = 0; reaches(self, rank, from); rank++)
        jb_widen_rows(self->longest_first[rank], from, step, count, min, max);
    return JUMBLED_OK;
}

/* The first piece that ends after a place. */
static uint32_t first_piece(const jumbled_collection *self, uint32_t record, uint32_t start) {
    uint32_t low = 0;
    for (uint32_t high = self->piece_count; low < high;) {
        const uint32_t middle = (low + high) / 2;
        const jb_piece *piece = &self->pieces[middle];
        if (piece->record < record ||
            (piece->record == record && piece->offset + piece->index->length <= start))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static jumbled_status check_listing(const jumbled_collection *self, uint32_t m) {
    if (!m) return JUMBLED_BAD_ARGUMENT;
    return self->lacks_text ? JUMBLED_NO_TEXT : JUMBLED_OK;
}

jumbled_status jumbled_collection_locate(const jumbled_collection *self, uint32_t m, uint32_t c,
                                         uint32_t from_record, uint32_t from_start, uint32_t *records,
                                         uint32_t *starts, size_t capacity, size_t *count) {
    *count = 0;
    JB_TRY(check_listing(self, m));
    if (!jumbled_collection_has(self, m, c)) return JUMBLED_OK;
    for (uint32_t at = first_piece(self, from_record, from_start);
         at < self->piece_count && *count < capacity; at++) {
        const jb_piece *piece = &self->pieces[at];
        const uint32_t from =
            piece->record == from_record && from_start > piece->offset ? from_start - piece->offset : 0;
        size_t found;
        JB_TRY(jumbled_index_locate(piece->index, m, c, from, starts + *count, capacity - *count, &found));
        for (; found; found--, ++*count) {
            records[*count] = piece->record;
            starts[*count] += piece->offset;
        }
    }
    return JUMBLED_OK;
}

jumbled_status jumbled_collection_count(const jumbled_collection *self, uint32_t m, uint32_t c,
                                        uint64_t *count) {
    *count = 0;
    JB_TRY(check_listing(self, m));
    for (uint32_t rank = 0; reaches(self, rank, m); rank++) {
        uint32_t found;
        JB_TRY(jumbled_index_count(self->longest_first[rank], m, c, &found));
        *count += found;
    }
    return JUMBLED_OK;
}

jumbled_status jumbled_collection_extract(const jumbled_collection *self, uint32_t record, uint32_t from,
                                          uint32_t count, char *characters) {
    if (self->lacks_text) return JUMBLED_NO_TEXT;
    if (record >= self->record_count || (uint64_t)from + count > self->records[record].length)
        return JUMBLED_BAD_ARGUMENT;
    if (count) memset(characters, '?', count);
    for (uint32_t at = first_piece(self, record, from); at < self->piece_count; at++) {
        const jb_piece *piece = &self->pieces[at];
        if (piece->record != record || piece->offset >= from + count) break;
        const uint32_t start = jb_max(from, piece->offset);
        const uint32_t end = jb_min(from + count, piece->offset + piece->index->length);
        JB_TRY(jumbled_index_extract(piece->index, start - piece->offset, end - start,
                                     characters + (start - from)));
    }
    return JUMBLED_OK;
}
