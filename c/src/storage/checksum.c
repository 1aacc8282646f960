#include "storage/checksum.h"

void jb_crc_set_up(jb_crc *self) {
    for (uint32_t byte = 0; byte < 256; byte++) {
        uint32_t crc = byte;
        for (uint32_t bit = 0; bit < 8; bit++) crc = (crc >> 1) ^ (crc & 1 ? 0xedb88320U : 0);
        self->tables[0][byte] = crc;
    }
    for (uint32_t at = 256; at < JB_CRC_BYTES * 256; at++) {
        const uint32_t shorter = self->tables[at / 256 - 1][at % 256];
        self->tables[at / 256][at % 256] = (shorter >> 8) ^ self->tables[0][shorter & 0xff];
    }
}

/* The four bytes of a word, of which the last has `after` more bytes of its step behind it. */
JB_INLINE uint32_t word_crc(const jb_crc *self, uint32_t word, uint32_t after) {
    return self->tables[after + 3][word & 0xff] ^ self->tables[after + 2][word >> 8 & 0xff] ^
           self->tables[after + 1][word >> 16 & 0xff] ^ self->tables[after][word >> 24];
}

uint32_t jb_crc_add(const jb_crc *self, uint32_t crc, const void *data, size_t count) {
    const uint8_t *bytes = data;
    crc = ~crc;
    for (uint32_t words[2]; count >= sizeof words; count -= sizeof words, bytes += sizeof words) {
        memcpy(words, bytes, sizeof words);
        crc = word_crc(self, words[0] ^ crc, 4) ^ word_crc(self, words[1], 0);
    }
    for (; count; count--) crc = (crc >> 8) ^ self->tables[0][(crc ^ *bytes++) & 0xff];
    return ~crc;
}
