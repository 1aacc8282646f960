#include "storage/stream.h"

#define FORMAT_VERSION 2U

#define VERSION_AT 8U
#define KIND_AT 12U
#define SIZE_AT 16U
#define HEADER_BYTES 24U
#define CHECKSUM_BYTES 4U

/* As in PNG, these bytes show a transfer that changed line ends or dropped high bits. */
static const uint8_t MAGIC[8] = {0x89, 'J', 'B', 'I', '\r', '\n', 0x1a, '\n'};

static uint32_t u32_at(const uint8_t *bytes) {
    uint32_t value;
    memcpy(&value, bytes, sizeof value);
    return value;
}

/* The CRC-32 of gzip and PNG, four bytes at a time. The library links to nothing, so it has its own. */
static uint32_t checksum(const uint8_t *bytes, size_t count) {
    uint32_t tables[4][256];
    for (uint32_t byte = 0; byte < 256; byte++) {
        uint32_t crc = byte;
        for (uint32_t bit = 0; bit < 8; bit++) crc = (crc >> 1) ^ (crc & 1 ? 0xedb88320U : 0);
        tables[0][byte] = crc;
    }
    for (uint32_t at = 256; at < 4 * 256; at++) {
        const uint32_t shorter = tables[at / 256 - 1][at % 256];
        tables[at / 256][at % 256] = (shorter >> 8) ^ tables[0][shorter & 0xff];
    }
    uint32_t crc = UINT32_MAX;
    for (; count >= 4; count -= 4, bytes += 4) {
        crc ^= u32_at(bytes);
        crc = tables[3][crc & 0xff] ^ tables[2][crc >> 8 & 0xff] ^ tables[1][crc >> 16 & 0xff] ^
              tables[0][crc >> 24];
    }
    for (; count; count--) crc = (crc >> 8) ^ tables[0][(crc ^ *bytes++) & 0xff];
    return ~crc;
}

uint8_t *jb_write_space(jb_writer *writer, size_t count) {
    writer->size += count;
    return writer->bytes ? memset(writer->bytes + writer->size - count, 0, count) : NULL;
}

void jb_write_bytes(jb_writer *writer, const void *bytes, size_t count) {
    if (writer->bytes && count) memcpy(writer->bytes + writer->size, bytes, count);
    writer->size += count;
}

void jb_write_u32(jb_writer *writer, uint32_t value) {
    jb_write_bytes(writer, &value, sizeof value);
}

void jb_write_header(jb_writer *writer, jb_file_kind kind) {
    jb_write_bytes(writer, MAGIC, sizeof MAGIC);
    jb_write_u32(writer, kind & JB_FILE_CIRCULAR ? 2 : 1);
    jb_write_u32(writer, kind);
    jb_write_space(writer, HEADER_BYTES - SIZE_AT);
}

void jb_write_trailer(jb_writer *writer) {
    const uint64_t size = writer->size + CHECKSUM_BYTES;
    if (writer->bytes) memcpy(writer->bytes + SIZE_AT, &size, sizeof size);
    jb_write_u32(writer, writer->bytes ? checksum(writer->bytes, (size_t)writer->size) : 0);
}

jumbled_status jb_expect(const jb_reader *reader, bool holds, const char *cause) {
    return holds ? JUMBLED_OK
                 : jb_fail(reader->error, JUMBLED_CORRUPT_INDEX, "saved index, byte", reader->at, cause);
}

/* The envelope is the same in every version, so damage is never taken for a newer version. */
jumbled_status jb_read_header(jb_reader *reader, const uint8_t *bytes, size_t size, jb_file_kind *kind,
                              jumbled_error *error) {
    *reader = (jb_reader){bytes, 0, size, error};
    JB_TRY(jb_expect(reader, size >= sizeof MAGIC && memcmp(bytes, MAGIC, sizeof MAGIC) == 0,
                     "the magic number is missing, so this is not a saved index"));
    uint64_t recorded = UINT64_MAX;
    if (size >= HEADER_BYTES + CHECKSUM_BYTES) memcpy(&recorded, bytes + SIZE_AT, sizeof recorded);
    reader->at = size;
    JB_TRY(jb_expect(reader, recorded <= size, "the file is cut off"));
    reader->at = (size_t)recorded;
    JB_TRY(jb_expect(reader, recorded == size, "there are bytes after the recorded end"));
    reader->at = reader->end = size - CHECKSUM_BYTES;
    JB_TRY(jb_expect(reader, u32_at(bytes + reader->end) == checksum(bytes, reader->end),
                     "the checksum does not match, so the file is damaged"));
    const uint32_t version = u32_at(bytes + VERSION_AT);
    if (version > FORMAT_VERSION)
        return jb_fail(error, JUMBLED_UNSUPPORTED, "saved index, format", version,
                       "this version reads formats up to 2; update jumbled-index");
    reader->at = VERSION_AT;
    JB_TRY(jb_expect(reader, version && u32_at(bytes + KIND_AT) >> 1 == version - 1,
                     "no such format or kind exists"));
    *kind = u32_at(bytes + KIND_AT);
    reader->at = HEADER_BYTES;
    return JUMBLED_OK;
}

jumbled_status jb_read_bytes(jb_reader *reader, uint64_t count, const uint8_t **bytes) {
    JB_TRY(
        jb_expect(reader, count <= reader->end - reader->at, "a part is longer than the rest of the file"));
    *bytes = reader->bytes + reader->at;
    reader->at += (size_t)count;
    return JUMBLED_OK;
}

jumbled_status jb_read_u32(jb_reader *reader, uint32_t *value) {
    const uint8_t *bytes;
    JB_TRY(jb_read_bytes(reader, sizeof *value, &bytes));
    *value = u32_at(bytes);
    return JUMBLED_OK;
}
