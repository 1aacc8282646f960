#include "storage/pages.h"

/* With its number in the checksum a page cannot move, and with this mark a file cannot lose whole pages. */
#define LAST_PAGE 0x80000000U

static void end_page(jb_writer *writer, uint32_t mark) {
    const uint32_t number = (uint32_t)((writer->position - 1) / JB_FILE_PAYLOAD) | mark;
    const uint32_t checksum = jb_crc_add(writer->crc, writer->checksum, &number, sizeof number);
    memcpy(writer->bytes, &checksum, sizeof checksum);
    writer->bytes += sizeof checksum;
    writer->checksum = 0;
}

/* A page is ended only once more follows, since the last has to be marked. */
void jb_write_bytes(jb_writer *writer, const void *bytes, size_t count) {
    for (size_t done = 0; writer->bytes && done < count;) {
        const uint32_t used = (uint32_t)(writer->position % JB_FILE_PAYLOAD);
        if (writer->crc && !used && writer->position) end_page(writer, 0);
        const size_t section = (size_t)jb_min64((int64_t)(count - done), JB_FILE_PAYLOAD - used);
        memcpy(writer->bytes, (const uint8_t *)bytes + done, section);
        if (writer->crc) writer->checksum = jb_crc_add(writer->crc, writer->checksum, writer->bytes, section);
        writer->bytes += section;
        writer->position += section;
        done += section;
    }
    if (!writer->bytes) writer->position += count;
}

void jb_write_u32(jb_writer *writer, uint32_t value) {
    jb_write_bytes(writer, &value, sizeof value);
}

void jb_write_end(jb_writer *writer) {
    if (writer->bytes) end_page(writer, LAST_PAGE);
}

static jumbled_status load_page(jb_file_pages *self, uint64_t number) {
    const uint64_t at = number * JB_FILE_PAGE;
    uint64_t *held = &self->held[number % JB_CACHED_FILE_PAGES];
    uint8_t *page = self->cache[number % JB_CACHED_FILE_PAGES];
    if (*held == number + 1) return JUMBLED_OK;
    *held = 0;
    const size_t size = (size_t)jb_min64(JB_FILE_PAGE, (int64_t)(self->file.size - at));
    JB_TRY(self->file.read(self->file.context, at, page, size));
    uint32_t checksum;
    const uint32_t mark = (uint32_t)number | (at + size == self->file.size ? LAST_PAGE : 0);
    memcpy(&checksum, page + size - sizeof mark, sizeof mark);
    memcpy(page + size - sizeof mark, &mark, sizeof mark);
    JB_TRY(jb_expect_at(self->error, at, checksum == jb_crc_add(&self->crc, 0, page, size),
                        "the checksum does not match, so the file is cut off or damaged"));
    *held = number + 1;
    return JUMBLED_OK;
}

jumbled_status jb_file_copy(jb_file_pages *self, uint64_t position, void *target, size_t count) {
    const uint64_t size = jb_contents_size(self);
    JB_TRY(jb_expect_at(self->error, self->file.size, position <= size && count <= size - position,
                        "the file is cut off"));
    for (size_t done = 0; done < count;) {
        const uint64_t number = (position + done) / JB_FILE_PAYLOAD;
        const uint32_t skipped = (uint32_t)((position + done) % JB_FILE_PAYLOAD);
        const size_t section = (size_t)jb_min64((int64_t)(count - done), JB_FILE_PAYLOAD - skipped);
        JB_TRY(load_page(self, number));
        memcpy((uint8_t *)target + done, self->cache[number % JB_CACHED_FILE_PAGES] + skipped, section);
        done += section;
    }
    return JUMBLED_OK;
}

jumbled_status jb_file_fetch(jb_file_pages *self, uint64_t position, uint64_t count, jb_reader *reader) {
    uint8_t *bytes = jb_allocate(count, 1);
    *reader = (jb_reader){bytes, 0, (size_t)count, jb_paged_size(position), self->error};
    return bytes ? jb_file_copy(self, position, bytes, (size_t)count) : JUMBLED_OUT_OF_MEMORY;
}
