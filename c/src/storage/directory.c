/* The records and pieces of a file, and in format 2 the way to each index. */
#include "storage/storage.h"

/* Only after a checksum has passed, so that damage is never taken for a newer format. */
jumbled_status jb_check_format(const jb_file_header *header, uint32_t expected, jumbled_error *error) {
    if (header->format > JB_FORMAT)
        return jb_fail(error, JUMBLED_UNSUPPORTED, "saved index, format", header->format,
                       "this version reads formats up to 2; update jumbled-index");
    return jb_expect_at(error, offsetof(jb_file_header, format),
                        header->format == expected && header->kind <= 1, "no such format or kind exists");
}

static jumbled_status blame_file(const jb_reader *reader, jumbled_status status, const char *cause) {
    return status == JUMBLED_OUT_OF_MEMORY ? status : jb_expect(reader, status == JUMBLED_OK, cause);
}

jumbled_status jb_read_record(jb_reader *reader, jumbled_collection *collection) {
    jumbled_record record;
    const uint8_t *name;
    JB_TRY(jb_read_u32(reader, &record.length));
    JB_TRY(jb_read_u32(reader, &record.name_size));
    JB_TRY(jb_read_bytes(reader, record.name_size, &name));
    record.name = (const char *)name;
    return blame_file(reader, jumbled_collection_add_record(collection, &record), "a record is too long");
}

jumbled_status jb_place_piece(const jb_reader *reader, jumbled_collection *collection, jb_piece piece) {
    return blame_file(reader, jb_collection_append(collection, piece),
                      "a piece is out of order or outside its record");
}

/* *position is where the piece's sections begin, and `end` where the last piece's end. */
static jumbled_status read_entry(jb_reader *reader, jumbled_collection *collection, uint64_t *position,
                                 uint64_t end) {
    jb_directory *self = (jb_directory *)collection->store;
    jb_stored stored = {.position = *position};
    const jb_entry *entry = &stored.entry;
    JB_TRY(jb_read_into(reader, &stored.entry, sizeof stored.entry));
    JB_TRY(jb_check_head(reader, &entry->head));
    for (uint32_t section = 0; section <= JB_LISTING_SECTION; section++) {
        JB_TRY(jb_expect(reader, entry->section_sizes[section] <= end - *position,
                         "a part is longer than the rest of the file"));
        *position += entry->section_sizes[section];
    }
    const uint32_t record = collection->record_count - 1;
    stored.is_ring = collection->circular && entry->head.length == collection->records[record].length;
    collection->lacks_text |= entry->head.listing == JUMBLED_LISTING_NONE;
    collection->is_approximate |= jb_index_of(&entry->head).tolerance > 0;
    jb_stored *all = jb_reserve(self->stored, &self->capacity, (uint64_t)self->count + 1, sizeof *all);
    if (!all) return JUMBLED_OUT_OF_MEMORY;
    self->stored = all;
    all[self->count++] = stored;
    return jb_place_piece(
        reader, collection,
        (jb_piece){.record = record, .offset = entry->offset, .length = entry->head.length});
}

static jumbled_status read_entries(jb_reader *reader, jumbled_collection *collection,
                                   const jb_file_trailer *trailer) {
    uint64_t position = sizeof(jb_file_header);
    for (uint64_t record = 0; record < trailer->record_count; record++) {
        uint32_t count;
        JB_TRY(jb_read_record(reader, collection));
        JB_TRY(jb_read_u32(reader, &count));
        while (count--) JB_TRY(read_entry(reader, collection, &position, trailer->directory_at));
    }
    JB_TRY(jb_expect(reader, position == trailer->directory_at, "there are bytes after the last part"));
    return jb_expect_end(reader);
}

void jb_directory_drop(jb_directory *self, uint32_t number) {
    jumbled_index_free(self->stored[number].held);
    self->stored[number].held = NULL;
}

static void free_directory(jb_store *store) {
    jb_directory *self = (jb_directory *)store;
    for (uint32_t at = 0; at < self->count; at++) jb_directory_drop(self, at);
    free(self->stored);
    free(self);
}

jumbled_status jb_directory_open(const jumbled_file *file, jumbled_collection **collection,
                                 jumbled_error *error) {
    JB_TRY(jumbled_collection_create(collection));
    jb_directory *self = jb_allocate(1, sizeof *self);
    if (!self) return JUMBLED_OUT_OF_MEMORY;
    (*collection)->store = &self->store;
    (*collection)->lacks_tables = true;
    self->store.free = free_directory;
    jb_file_pages *pages = &self->pages;
    pages->file = *file;
    pages->error = error;
    jb_crc_set_up(&pages->crc);

    jb_file_header header;
    jb_file_trailer trailer;
    JB_TRY(jb_file_copy(pages, 0, &header, sizeof header));
    JB_TRY(jb_check_format(&header, JB_FORMAT, error));
    (*collection)->circular = header.kind;
    const uint64_t end = jb_contents_size(pages) - sizeof trailer;
    JB_TRY(jb_file_copy(pages, end, &trailer, sizeof trailer));
    JB_TRY(jb_expect_at(error, file->size,
                        trailer.directory_at >= sizeof header && trailer.directory_at <= end &&
                            jb_paged_size(end + sizeof trailer) == file->size,
                        "the file is cut off"));
    jb_reader reader;
    jumbled_status status = jb_file_fetch(pages, trailer.directory_at, end - trailer.directory_at, &reader);
    if (status == JUMBLED_OK) status = read_entries(&reader, *collection, &trailer);
    free((void *)reader.bytes);
    return status;
}

static jumbled_status read_section(jb_reader *reader, const jb_stored *stored, uint32_t section) {
    JB_TRY(jb_read_section(reader, &stored->entry.head, stored->held, section));
    if (section != JB_LISTING_SECTION)
        JB_TRY(jb_check_samples(reader, &stored->held->sides[section], stored->held->length));
    return jb_expect_end(reader);
}

jumbled_status jb_directory_hold(jb_directory *self, uint32_t number, uint32_t first_section) {
    jb_stored *stored = &self->stored[number];
    jb_directory_drop(self, number);
    stored->held = jb_allocate(1, sizeof *stored->held);
    if (!stored->held) return JUMBLED_OUT_OF_MEMORY;
    *stored->held = jb_index_of(&stored->entry.head);
    stored->held->circular = stored->is_ring;
    jumbled_status status = JUMBLED_OK;
    uint64_t position = stored->position;
    for (uint32_t section = 0; status == JUMBLED_OK && section <= JB_LISTING_SECTION;
         position += stored->entry.section_sizes[section++]) {
        if (section < first_section) continue;
        jb_reader reader;
        status = jb_file_fetch(&self->pages, position, stored->entry.section_sizes[section], &reader);
        if (status == JUMBLED_OK) status = read_section(&reader, stored, section);
        free((void *)reader.bytes);
    }
    if (status != JUMBLED_OK) jb_directory_drop(self, number);
    return status;
}
