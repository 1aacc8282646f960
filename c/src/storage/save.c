/* Writes format 2: the indexes as they come, and their directory last. */
#include "storage/storage.h"

#define SECTIONS_PER_PIECE (JB_LISTING_SECTION + 1U)

/* A saver gives about this much at a time, or one section of an index if that is more. */
#define SLICE_BYTES (1U << 20)

typedef struct {
    uint8_t *bytes;
    size_t capacity;
} buffer;

struct jumbled_saver {
    jb_writer file;
    jb_writer directory;
    buffer output;
    buffer entries;
    uint64_t record_count;
    uint64_t next_section; /* of the collection that is being added */
    bool circular;
    jb_crc crc;
};

static uint64_t section_count(const jumbled_collection *collection) {
    return (uint64_t)collection->piece_count * SECTIONS_PER_PIECE;
}

/* Writes the sections of all pieces from number `at` on, until `limit` bytes are passed. Returns the next. */
static uint64_t write_sections(jb_writer *writer, const jumbled_collection *collection, uint64_t at,
                               uint64_t limit) {
    const jb_file_header header = {JB_MAGIC, JB_FORMAT, collection->circular, 0};
    const uint64_t from = writer->position;
    if (!from) jb_write_bytes(writer, &header, sizeof header);
    for (; at < section_count(collection) && writer->position - from < limit; at++) {
        const jb_piece *piece = &collection->pieces[at / SECTIONS_PER_PIECE];
        if (!piece->skip) jb_write_section(writer, piece->index, (uint32_t)(at % SECTIONS_PER_PIECE));
    }
    return at;
}

static void write_entry(jb_writer *writer, const jb_piece *piece) {
    jumbled_stats stats;
    jumbled_index_stats(piece->index, &stats);
    jb_entry entry = {piece->offset, jb_head_of(piece->index), {0}, stats.table_bytes, stats.listing_bytes};
    for (uint32_t section = 0; writer->bytes && section <= JB_LISTING_SECTION; section++) {
        jb_writer measure = {0};
        jb_write_section(&measure, piece->index, section);
        entry.section_sizes[section] = measure.position;
    }
    jb_write_bytes(writer, &entry, sizeof entry);
}

static void write_directory(jb_writer *writer, const jumbled_collection *collection) {
    const jb_piece *pieces = collection->pieces;
    for (uint32_t number = 0, at = 0; number < collection->record_count; number++) {
        jumbled_record record;
        jumbled_collection_record(collection, number, &record);
        jb_write_u32(writer, record.length);
        jb_write_u32(writer, record.name_size);
        jb_write_bytes(writer, record.name, record.name_size);
        uint32_t end = at;
        for (; end < collection->piece_count && pieces[end].record == number; end++)
            at += pieces[end].skip > 0;
        jb_write_u32(writer, end - at);
        for (; at < end; at++) write_entry(writer, &pieces[at]);
    }
}

static void write_trailer(jb_writer *writer, jb_file_trailer trailer) {
    jb_write_bytes(writer, &trailer, sizeof trailer);
    jb_write_end(writer);
}

uint64_t jumbled_collection_save(const jumbled_collection *collection, uint8_t *bytes) {
    if (collection->lacks_tables) return 0;
    jb_crc crc;
    if (bytes) jb_crc_set_up(&crc);
    jb_writer writer = {.crc = &crc};
    writer.bytes = bytes;
    write_sections(&writer, collection, 0, UINT64_MAX);
    const jb_file_trailer trailer = {writer.position, collection->record_count};
    write_directory(&writer, collection);
    write_trailer(&writer, trailer);
    return jb_paged_size(writer.position);
}

uint64_t jumbled_index_save(const jumbled_index *index, uint8_t *bytes) {
    char name[] = JB_LONE_NAME;
    return jumbled_collection_save(
        &(jumbled_collection){.records = &(jb_record){0, sizeof name - 1, index->length},
                              .record_count = 1,
                              .names = name,
                              .pieces = &(jb_piece){.index = (jumbled_index *)index},
                              .piece_count = 1,
                              .circular = index->circular},
        bytes);
}

jumbled_status jumbled_saver_create(jumbled_saver **saver) {
    jumbled_saver *self = *saver = jb_allocate(1, sizeof *self);
    if (!self) return JUMBLED_OUT_OF_MEMORY;
    jb_crc_set_up(&self->crc);
    self->file.crc = &self->crc;
    return JUMBLED_OK;
}

/* Points a writer at byte `from` of a paged buffer that has space for `count` more. */
static jumbled_status aim(jb_writer *writer, buffer *target, uint64_t from, uint64_t count) {
    uint8_t *bytes = jb_reserve(target->bytes, &target->capacity, from + jb_paged_size(count) + 8, 1);
    if (!bytes) return JUMBLED_OUT_OF_MEMORY;
    target->bytes = bytes;
    writer->bytes = bytes + from;
    return JUMBLED_OK;
}

static jumbled_bytes written(const jumbled_saver *self) {
    return (jumbled_bytes){self->output.bytes, (size_t)(self->file.bytes - self->output.bytes)};
}

jumbled_status jumbled_saver_add(jumbled_saver *self, const jumbled_collection *collection,
                                 jumbled_bytes *output) {
    if (collection->lacks_tables || (self->file.position && collection->circular != self->circular))
        return JUMBLED_BAD_ARGUMENT;
    jb_writer sections = {.position = self->file.position};
    jb_writer entries = {0};
    write_sections(&sections, collection, self->next_section, SLICE_BYTES);
    JB_TRY(aim(&self->file, &self->output, 0, sections.position - self->file.position));
    self->next_section = write_sections(&self->file, collection, self->next_section, SLICE_BYTES);
    self->circular = collection->circular;
    *output = written(self);
    if (output->size) return JUMBLED_OK;
    write_directory(&entries, collection);
    JB_TRY(aim(&self->directory, &self->entries, self->directory.position, entries.position));
    write_directory(&self->directory, collection);
    self->record_count += collection->record_count;
    self->next_section = 0;
    return JUMBLED_OK;
}

jumbled_status jumbled_saver_finish(jumbled_saver *self, jumbled_bytes *output) {
    if (!self->file.position || self->next_section) return JUMBLED_BAD_ARGUMENT;
    const jb_file_trailer trailer = {self->file.position, self->record_count};
    JB_TRY(aim(&self->file, &self->output, 0, self->directory.position + sizeof trailer));
    jb_write_bytes(&self->file, self->entries.bytes, (size_t)self->directory.position);
    write_trailer(&self->file, trailer);
    *output = written(self);
    return JUMBLED_OK;
}

void jumbled_saver_free(jumbled_saver *self) {
    if (!self) return;
    free(self->output.bytes);
    free(self->entries.bytes);
    free(self);
}
