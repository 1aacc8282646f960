/* Loads a whole file of either format from memory. */
#include "storage/storage.h"

static const char CUT_OFF[] = "the file is cut off";

static jumbled_status read_format_1_piece(jb_reader *reader, jumbled_collection *collection, bool is_lone,
                                          jumbled_index *index) {
    uint32_t place[2] = {0, 0};
    jb_index_head head;
    if (!is_lone) JB_TRY(jb_read_into(reader, place, sizeof place));
    JB_TRY(jb_read_into(reader, &head, sizeof head));
    JB_TRY(jb_check_head(reader, &head));
    *index = jb_index_of(&head);
    for (uint32_t section = 0; section <= JB_LISTING_SECTION; section++)
        JB_TRY(jb_read_section(reader, &head, index, section));
    if (is_lone)
        JB_TRY(jumbled_collection_add_record(
            collection, &(jumbled_record){JB_LONE_NAME, sizeof JB_LONE_NAME - 1, head.length}));
    return jb_place_piece(
        reader, collection,
        (jb_piece){.record = place[0], .offset = place[1], .length = head.length, .index = index});
}

static jumbled_status load_format_1(const uint8_t *bytes, size_t size, const jb_file_header *header,
                                    jumbled_collection **collection, jumbled_error *error) {
    jb_reader reader = {bytes, sizeof *header, size - sizeof(uint32_t), 0, error};
    JB_TRY(jb_expect_at(error, size, header->size <= size, CUT_OFF));
    JB_TRY(jb_expect_at(error, header->size, header->size == size, "there are bytes after the recorded end"));
    jb_crc crc;
    jb_crc_set_up(&crc);
    const uint32_t checksum = jb_crc_add(&crc, 0, bytes, reader.end);
    JB_TRY(jb_expect_at(error, reader.end, memcmp(&checksum, bytes + reader.end, sizeof checksum) == 0,
                        "the checksum does not match, so the file is cut off or damaged"));
    JB_TRY(jb_check_format(header, 1, error));
    JB_TRY(jumbled_collection_create(collection));
    uint32_t counts[2] = {0, 1};
    if (header->kind) JB_TRY(jb_read_into(&reader, counts, sizeof counts));
    for (uint32_t at = 0; at < counts[0]; at++) JB_TRY(jb_read_record(&reader, *collection));
    for (uint32_t at = 0; at < counts[1]; at++) {
        jumbled_index *index = jb_allocate(1, sizeof *index);
        const jumbled_status status =
            index ? read_format_1_piece(&reader, *collection, !header->kind, index) : JUMBLED_OUT_OF_MEMORY;
        if (status != JUMBLED_OK) jumbled_index_free(index);
        JB_TRY(status);
    }
    return jb_expect_end(&reader);
}

static jumbled_status read_memory(void *context, uint64_t position, uint8_t *bytes, size_t count) {
    memcpy(bytes, (const uint8_t *)context + position, count);
    return JUMBLED_OK;
}

/* Takes every index off the store. */
static jumbled_status load_format_2(const jumbled_file *file, jumbled_collection **result,
                                    jumbled_error *error) {
    JB_TRY(jb_directory_open(file, result, error));
    jumbled_collection *collection = *result;
    jb_directory *directory = (jb_directory *)collection->store;
    for (uint32_t at = 0; at < directory->count; at++) JB_TRY(jb_directory_hold(directory, at, 0));
    for (uint32_t at = 0; at < collection->piece_count; at++)
        collection->pieces[at].index = directory->stored[collection->pieces[at].number].held;
    directory->count = 0;
    collection->store->free(collection->store);
    collection->store = NULL;
    collection->lacks_tables = false;
    return JUMBLED_OK;
}

jumbled_status jumbled_collection_load(const uint8_t *bytes, size_t size, jumbled_collection **collection,
                                       jumbled_error *error) {
    *collection = NULL;
    jb_file_header header = {.magic = JB_MAGIC};
    JB_TRY(jb_expect_at(error, 0,
                        size >= sizeof header.magic && memcmp(bytes, header.magic, sizeof header.magic) == 0,
                        "the magic number is missing, so this is not a saved index"));
    JB_TRY(jb_expect_at(error, size, size >= sizeof header + sizeof(uint32_t), CUT_OFF));
    memcpy(&header, bytes, sizeof header);
    jumbled_status status =
        header.size ? load_format_1(bytes, size, &header, collection, error)
                    : load_format_2(&(jumbled_file){size, read_memory, (void *)bytes}, collection, error);
    if (status == JUMBLED_OK) status = jumbled_collection_seal(*collection);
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
        collection->pieces[0].length == collection->records[0].length) {
        *index = collection->pieces[0].index;
        collection->piece_count = 0;
    }
    jumbled_collection_free(collection);
    return *index ? JUMBLED_OK
                  : jb_fail(error, JUMBLED_BAD_INPUT, "saved index, byte", 0,
                            "the file holds several records or pieces; open it as a collection");
}
