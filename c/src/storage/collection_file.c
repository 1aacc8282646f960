#include "collection/collection.h"
#include "storage/storage.h"

static const char LONE_NAME[] = "sequence";

uint64_t jumbled_collection_save(const jumbled_collection *collection, uint8_t *bytes) {
    jb_writer writer = {bytes, 0};
    jb_write_header(&writer, JB_FILE_COLLECTION | (collection->circular ? JB_FILE_CIRCULAR : 0));
    jb_write_u32(&writer, collection->record_count);
    jb_write_u32(&writer, collection->index_count);
    for (uint32_t at = 0; at < collection->record_count; at++) {
        jumbled_record record;
        jumbled_collection_record(collection, at, &record);
        jb_write_u32(&writer, record.length);
        jb_write_u32(&writer, record.name_size);
        jb_write_bytes(&writer, record.name, record.name_size);
    }
    for (uint32_t at = 0; at < collection->piece_count; at++) {
        if (collection->pieces[at].skip) continue;
        jb_write_u32(&writer, collection->pieces[at].record);
        jb_write_u32(&writer, collection->pieces[at].offset);
        jb_write_index(&writer, collection->pieces[at].index);
    }
    jb_write_trailer(&writer);
    return writer.size;
}

/* The collection checks what is added to it. From a file, a refusal means damage. */
static jumbled_status blame_file(const jb_reader *reader, jumbled_status status, const char *cause) {
    return status == JUMBLED_OUT_OF_MEMORY ? status : jb_expect(reader, status == JUMBLED_OK, cause);
}

static jumbled_status read_record(jb_reader *reader, jumbled_collection *collection) {
    jumbled_record record;
    const uint8_t *name;
    JB_TRY(jb_read_u32(reader, &record.length));
    JB_TRY(jb_read_u32(reader, &record.name_size));
    JB_TRY(jb_read_bytes(reader, record.name_size, &name));
    record.name = (const char *)name;
    return blame_file(reader, jumbled_collection_add_record(collection, &record), "a record is too long");
}

static jumbled_status read_piece(jb_reader *reader, jumbled_collection *collection, jb_file_kind kind) {
    uint32_t record = 0;
    uint32_t offset = 0;
    if (kind & JB_FILE_COLLECTION) {
        JB_TRY(jb_read_u32(reader, &record));
        JB_TRY(jb_read_u32(reader, &offset));
    }
    jumbled_index *index = NULL;
    jumbled_status status = jb_read_index(reader, &index);
    if (status == JUMBLED_OK && !(kind & JB_FILE_COLLECTION))
        status = jumbled_collection_add_record(
            collection, &(jumbled_record){LONE_NAME, sizeof LONE_NAME - 1, index->length});
    if (status != JUMBLED_OK) {
        jumbled_index_free(index);
        return status;
    }
    index->circular = collection->circular && record < collection->record_count &&
                      index->length == collection->records[record].length;
    return blame_file(reader, jumbled_collection_add_piece(collection, record, offset, index),
                      "a piece is out of order or outside its record");
}

static jumbled_status read_contents(jb_reader *reader, jumbled_collection *collection, jb_file_kind kind) {
    uint32_t record_count = 0;
    uint32_t piece_count = 1;
    collection->circular = kind & JB_FILE_CIRCULAR;
    if (kind & JB_FILE_COLLECTION) {
        JB_TRY(jb_read_u32(reader, &record_count));
        JB_TRY(jb_read_u32(reader, &piece_count));
    }
    for (uint32_t at = 0; at < record_count; at++) JB_TRY(read_record(reader, collection));
    for (uint32_t at = 0; at < piece_count; at++) JB_TRY(read_piece(reader, collection, kind));
    JB_TRY(jb_expect(reader, reader->at == reader->end, "there are bytes after the last part"));
    return jumbled_collection_seal(collection);
}

jumbled_status jumbled_collection_load(const uint8_t *bytes, size_t size, jumbled_collection **collection,
                                       jumbled_error *error) {
    *collection = NULL;
    jb_reader reader;
    jb_file_kind kind;
    JB_TRY(jb_read_header(&reader, bytes, size, &kind, error));
    JB_TRY(jumbled_collection_create(collection));
    const jumbled_status status = read_contents(&reader, *collection, kind);
    if (status != JUMBLED_OK) {
        jumbled_collection_free(*collection);
        *collection = NULL;
    }
    return status;
}

/* A lone index loads as a collection of one record, so one loader serves both kinds of file. */
jumbled_status jumbled_index_load(const uint8_t *bytes, size_t size, jumbled_index **index,
                                  jumbled_error *error) {
    *index = NULL;
    jumbled_collection *collection;
    JB_TRY(jumbled_collection_load(bytes, size, &collection, error));
    if (collection->record_count == 1 && collection->piece_count == 1 &&
        collection->pieces[0].index->length == collection->records[0].length) {
        *index = collection->pieces[0].index;
        collection->piece_count = 0;
    }
    jumbled_collection_free(collection);
    return *index ? JUMBLED_OK
                  : jb_fail(error, JUMBLED_BAD_INPUT, "saved index, byte", 0,
                            "the file holds several records or pieces; open it as a collection");
}
