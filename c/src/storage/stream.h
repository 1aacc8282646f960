/* Little-endian bytes in and out, and the envelope that every saved file has (docs/file-format.md). */
#ifndef JB_STREAM_H
#define JB_STREAM_H

#include "base/base.h"

/* Flags. Format 1 has only the first. */
typedef uint32_t jb_file_kind;
#define JB_FILE_COLLECTION 1U
#define JB_FILE_CIRCULAR 2U

/* With `bytes` NULL it only measures. */
typedef struct {
    uint8_t *bytes;
    uint64_t size;
} jb_writer;

void jb_write_bytes(jb_writer *writer, const void *bytes, size_t count);
void jb_write_u32(jb_writer *writer, uint32_t value);

/* Space for `count` bytes, zeroed; NULL when measuring. */
uint8_t *jb_write_space(jb_writer *writer, size_t count);

void jb_write_header(jb_writer *writer, jb_file_kind kind);

/* Records the size and appends the checksum. */
void jb_write_trailer(jb_writer *writer);

typedef struct {
    const uint8_t *bytes;
    size_t at;
    size_t end;
    jumbled_error *error;
} jb_reader;

/* Checks the envelope, and leaves the reader at the contents. */
jumbled_status jb_read_header(jb_reader *reader, const uint8_t *bytes, size_t size, jb_file_kind *kind,
                              jumbled_error *error);

/* Points at the next `count` bytes and passes them. */
jumbled_status jb_read_bytes(jb_reader *reader, uint64_t count, const uint8_t **bytes);
jumbled_status jb_read_u32(jb_reader *reader, uint32_t *value);

/* JUMBLED_CORRUPT_INDEX at the reader's place, unless `holds`. */
jumbled_status jb_expect(const jb_reader *reader, bool holds, const char *cause);

#endif
