#include "base/bits.h"

void jb_bits_copy(uint64_t *to, uint64_t to_position, const uint64_t *from, uint64_t from_position,
                  uint64_t count) {
    for (uint64_t done = 0; done < count; done += 64)
        jb_bits_or(to, to_position + done,
                   jb_bits_read(from, from_position + done) & jb_low_bits(count - done));
}

void jb_bits_set(uint64_t *words, uint64_t position, uint64_t count) {
    for (const uint64_t end = position + count; position < end; position += 64 - position % 64)
        words[position / 64] |= jb_low_bits(end - position) << position % 64;
}

void jb_bits_flip(uint64_t *words, uint32_t length) {
    for (uint32_t done = 0; done < length; done += 64) words[done / 64] ^= jb_low_bits(length - done);
}

uint32_t jb_bits_count(const uint64_t *words, uint64_t position, uint64_t count) {
    uint32_t ones = 0;
    for (uint64_t done = 0; done < count; done += 64)
        ones += jb_popcount(jb_bits_read(words, position + done) & jb_low_bits(count - done));
    return ones;
}

uint32_t jb_bits_run_end(const uint64_t *words, uint32_t length, uint32_t position, bool symbol) {
    const uint64_t flip = symbol ? UINT64_MAX : 0;
    for (; position < length; position += 64) {
        const uint64_t others = jb_bits_read(words, position) ^ flip;
        if (others) return jb_min(length, position + jb_lowest_bit(others));
    }
    return length;
}
