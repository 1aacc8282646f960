#include "storage/stream.h"

jumbled_status jb_expect_at(jumbled_error *error, uint64_t place, bool holds, const char *cause) {
    if (holds) return JUMBLED_OK;
    const bool fits = place == (size_t)place;
    return jb_fail(error, JUMBLED_CORRUPT_INDEX, fits ? "saved index, byte" : "saved index, MiB",
                   (size_t)(fits ? place : place >> 20), cause);
}

jumbled_status jb_expect(const jb_reader *reader, bool holds, const char *cause) {
    return jb_expect_at(reader->error, reader->origin + reader->at, holds, cause);
}

jumbled_status jb_expect_end(const jb_reader *reader) {
    return jb_expect(reader, reader->at == reader->end, "there are bytes after the last part");
}

jumbled_status jb_read_bytes(jb_reader *reader, uint64_t count, const uint8_t **bytes) {
    JB_TRY(
        jb_expect(reader, count <= reader->end - reader->at, "a part is longer than the rest of the file"));
    *bytes = reader->bytes + reader->at;
    reader->at += (size_t)count;
    return JUMBLED_OK;
}

jumbled_status jb_read_into(jb_reader *reader, void *target, size_t count) {
    const uint8_t *bytes;
    JB_TRY(jb_read_bytes(reader, count, &bytes));
    memcpy(target, bytes, count);
    return JUMBLED_OK;
}

jumbled_status jb_read_u32(jb_reader *reader, uint32_t *value) {
    return jb_read_into(reader, value, sizeof *value);
}
