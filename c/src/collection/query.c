#include "collection/collection.h"

void jumbled_collection_record(const jumbled_collection *self, uint32_t number, jumbled_record *record) {
    const jb_record *stored = &self->records[number];
    *record = (jumbled_record){self->names + stored->name_at, stored->name_size, stored->length};
}

uint32_t jb_first_piece(const jb_piece *pieces, uint32_t count, uint32_t record, uint32_t start) {
    uint32_t low = 0;
    for (uint32_t high = count; low < high;) {
        const uint32_t middle = (low + high) / 2;
        const jb_piece *piece = &pieces[middle];
        if (piece->record < record || (piece->record == record && piece->offset + piece->span <= start))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

jumbled_status jumbled_collection_extract(const jumbled_collection *self, uint32_t record, uint32_t from,
                                          uint32_t count, char *characters) {
    if (self->lacks_text) return JUMBLED_NO_TEXT;
    if (record >= self->record_count || (uint64_t)from + count > self->records[record].length)
        return JUMBLED_BAD_ARGUMENT;
    if (count) memset(characters, '?', count);
    for (uint32_t at = jb_first_piece(self->pieces, self->piece_count, record, from); at < self->piece_count;
         at++) {
        const jb_piece *piece = &self->pieces[at];
        if (piece->record != record || piece->offset >= from + count) break;
        const uint32_t start = jb_max(from, piece->offset);
        const uint32_t end = jb_min(from + count, piece->offset + piece->span);
        const jumbled_index *index = piece->index;
        if (!index) JB_TRY(self->store->text(self->store, piece->number, false, &index));
        JB_TRY(jumbled_index_extract(index, start - piece->offset + piece->skip, end - start,
                                     characters + (start - from)));
    }
    return JUMBLED_OK;
}
