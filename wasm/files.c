/* JavaScript cannot hand over a function pointer, so an opened file reads through an import. */
#include "jumbled.h"

__attribute__((import_module("env"), import_name("read_file"))) jumbled_status
jb_host_read(void *file, double position, uint8_t *bytes, size_t count);

jumbled_status jb_open_host_file(void *file, double size, jumbled_collection **collection,
                                 jumbled_error *error);

static jumbled_status read_file(void *file, uint64_t position, uint8_t *bytes, size_t count) {
    return jb_host_read(file, (double)position, bytes, count);
}

jumbled_status jb_open_host_file(void *file, double size, jumbled_collection **collection,
                                 jumbled_error *error) {
    return jumbled_collection_open(&(jumbled_file){(uint64_t)size, read_file, file}, collection, error);
}
