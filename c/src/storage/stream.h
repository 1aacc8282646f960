/* Little-endian bytes in memory, read with a check on each step. */
#ifndef JB_STREAM_H
#define JB_STREAM_H

#include "base/base.h"

typedef struct {
    const uint8_t *bytes;
    size_t at;
    size_t end;
    uint64_t origin; /* where `bytes` lie in the file, for messages */
    jumbled_error *error;
} jb_reader;

/* Points at the next `count` bytes and passes them. */
jumbled_status jb_read_bytes(jb_reader *reader, uint64_t count, const uint8_t **bytes);
jumbled_status jb_read_into(jb_reader *reader, void *target, size_t count);
jumbled_status jb_read_u32(jb_reader *reader, uint32_t *value);

/* JUMBLED_CORRUPT_INDEX at a place in the file, or at the reader's, unless `holds`. */
jumbled_status jb_expect_at(jumbled_error *error, uint64_t place, bool holds, const char *cause);
jumbled_status jb_expect(const jb_reader *reader, bool holds, const char *cause);
jumbled_status jb_expect_end(const jb_reader *reader);

#endif
