/* The pages of format 2 (docs/file-format.md). Each has its own checksum, so any section can be read alone.
 * Positions count the contents and leave the checksums out. */
#ifndef JB_STORAGE_PAGES_H
#define JB_STORAGE_PAGES_H

#include "storage/checksum.h"
#include "storage/stream.h"

#define JB_FILE_PAGE 4096U
#define JB_FILE_PAYLOAD (JB_FILE_PAGE - 4)
#define JB_CACHED_FILE_PAGES 16U

/* With `bytes` NULL it only measures, and with `crc` NULL it makes no pages. */
typedef struct {
    uint8_t *bytes; /* where the next one goes */
    uint64_t position;
    const jb_crc *crc;
    uint32_t checksum; /* of the open page so far */
} jb_writer;

void jb_write_bytes(jb_writer *writer, const void *bytes, size_t count);
void jb_write_u32(jb_writer *writer, uint32_t value);
void jb_write_end(jb_writer *writer);

/* The size of a file with such contents. */
static inline uint64_t jb_paged_size(uint64_t contents) {
    return contents + 4 * ((contents + JB_FILE_PAYLOAD - 1) / JB_FILE_PAYLOAD);
}

typedef struct {
    jumbled_file file;
    jumbled_error *error;
    jb_crc crc;
    uint64_t held[JB_CACHED_FILE_PAGES]; /* a page's number plus 1 */
    uint8_t cache[JB_CACHED_FILE_PAGES][JB_FILE_PAGE];
} jb_file_pages;

/* The size of the contents. */
static inline uint64_t jb_contents_size(const jb_file_pages *pages) {
    const uint64_t rest = pages->file.size % JB_FILE_PAGE;
    return pages->file.size / JB_FILE_PAGE * JB_FILE_PAYLOAD + (rest > 4 ? rest - 4 : 0);
}

jumbled_status jb_file_copy(jb_file_pages *pages, uint64_t position, void *target, size_t count);

/* A reader of a section that lies within the contents. The caller frees its bytes, also on failure. */
jumbled_status jb_file_fetch(jb_file_pages *pages, uint64_t position, uint64_t count, jb_reader *reader);

#endif
