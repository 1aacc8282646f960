/* The CRC-32 of gzip and PNG. The library links to nothing and has no global state, so it has its own. */
#ifndef JB_CHECKSUM_H
#define JB_CHECKSUM_H

#include "base/base.h"

/* The bytes that one step takes. */
enum { JB_CRC_BYTES = 8 };

typedef struct {
    uint32_t tables[JB_CRC_BYTES][256];
} jb_crc;

void jb_crc_set_up(jb_crc *self);

/* Goes on from the checksum of what came before, which is 0 at first. */
uint32_t jb_crc_add(const jb_crc *self, uint32_t crc, const void *data, size_t count);

#endif
