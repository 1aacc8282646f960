#include "storage/checksum.h"

void jb_crc_set_up(jb_crc *self) {
    for (uint32_t byte = 0; byte < 256; byte++) {
        uint32_t crc = byte;
        for (uint32_t bit = 0; bit < 8; bit++) crc = (crc >> 1) ^ (crc & 1 ? 0xedb88320U : 0);
        self->tables[0][byte] = crc;
    }
    for (uint32_t at = 256; at < 4 * 256; at++) {
        const uint32_t shorter = self->tables[at / 256 - 1][at % 256];
        self->tables[at / 256][at % 256] = (shorter >> 8) ^ self->tables[0][shorter & 0xff];
    }
}

uint32_t jb_crc_add(const jb_crc *self, uint32_t crc, const void *data, size_t count) {
    const uint8_t *bytes = data;
    crc = ~crc;
    for (uint32_t word; count >= sizeof word; count -= sizeof word, bytes += sizeof word) {
        memcpy(&word, bytes, sizeof word);
        crc ^= word;
        crc = self->tables[3][crc & 0xff] ^ self->tables[2][crc >> 8 & 0xff] ^
              self->tables[1][crc >> 16 & 0xff] ^ self->tables[0][crc >> 24];
    }
    for (; count; count--) crc = (crc >> 8) ^ self->tables[0][(crc ^ *bytes++) & 0xff];
    return ~crc;
}
