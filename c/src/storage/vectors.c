/* Bitvectors in a file: their bits or codes, and for a side a sparse sample of its counters. */
#include "storage/storage.h"

static jumbled_status expect_room(const jb_reader *reader, uint64_t bits) {
    return jb_expect(reader, jb_byte_count(bits) <= reader->end - reader->at,
                     "the file is too short for its length");
}

void jb_write_plain(jb_writer *writer, const jb_plain *plain) {
    jb_write_bytes(writer, plain->words, jb_byte_count(plain->length));
}

jumbled_status jb_read_plain_words(jb_reader *reader, jb_plain *plain) {
    const uint8_t *bytes;
    JB_TRY(jb_read_bytes(reader, jb_byte_count(plain->length), &bytes));
    memcpy(plain->words, bytes, jb_byte_count(plain->length));
    return jb_expect(reader, !jb_bits_read(plain->words, plain->length),
                     "bits are set past the end of a bitvector");
}

jumbled_status jb_read_plain(jb_reader *reader, jb_plain *plain, uint32_t length) {
    JB_TRY(expect_room(reader, length));
    JB_TRY(jb_plain_create(plain, length));
    JB_TRY(jb_read_plain_words(reader, plain));
    jb_plain_seal(plain);
    return JUMBLED_OK;
}

static uint32_t block_count(uint32_t length) {
    return (length + JB_CODED_BLOCK - 1) / JB_CODED_BLOCK;
}

static void write_coded(jb_writer *writer, const jb_coded *coded) {
    const uint32_t blocks = block_count(coded->length);
    if (!writer->bytes) writer->position += jb_class_bytes(coded->length);
    for (uint32_t first = 0; writer->bytes && first < blocks; first += 8) {
        const uint32_t count = jb_min(8, blocks - first);
        uint64_t classes = 0;
        for (uint32_t at = 0; at < count; at++)
            classes |= (uint64_t)jb_coded_class(coded, first + at) << at * JB_CODED_CLASS_BITS;
        jb_write_bytes(writer, &classes, (count * JB_CODED_CLASS_BITS + 7) / 8);
    }
    jb_write_bytes(writer, coded->offsets, jb_byte_count(coded->written.offset_bits));
}

uint64_t jb_bits_at(const uint8_t *bytes, size_t size, uint64_t position, uint32_t count) {
    uint64_t words[2] = {0, 0};
    const size_t first = (size_t)(position / 8);
    if (first + sizeof words <= size)
        memcpy(words, bytes + first, sizeof words);
    else if (first < size)
        memcpy(words, bytes + first, size - first);
    return jb_bits_read(words, position % 8) & jb_low_bits(count);
}

static jumbled_status read_coded(jb_reader *reader, jb_coded *coded, uint32_t length) {
    const uint32_t blocks = block_count(length);
    const size_t class_bytes = jb_class_bytes(length);
    const uint8_t *classes;
    JB_TRY(jb_read_bytes(reader, class_bytes, &classes));
    JB_TRY(jb_coded_create(coded, length));
    const uint8_t *offsets = reader->bytes + reader->at;
    for (uint32_t block = 0; block < blocks; block++) {
        const uint32_t ones = (uint32_t)jb_bits_at(
            classes, class_bytes, (uint64_t)block * JB_CODED_CLASS_BITS, JB_CODED_CLASS_BITS);
        const uint64_t choices = jb_coded_choices(ones);
        const uint64_t offset = jb_bits_at(offsets, reader->end - reader->at, coded->written.offset_bits,
                                           jb_bit_width(choices - 1));
        JB_TRY(jb_expect(reader, offset < choices, "a block's offset is too large for its class"));
        JB_TRY(jb_coded_append_code(coded, ones, offset));
    }
    JB_TRY(jb_read_bytes(reader, jb_byte_count(coded->written.offset_bits), &offsets));
    JB_TRY(jb_coded_seal(coded));
    return jb_expect(reader, jb_coded_rank(coded, length) == coded->written.ones,
                     "bits are set past the end of a bitvector");
}

static void write_corners(jb_writer *writer, const jb_corners *corners) {
    jb_write_u32(writer, corners->count);
    for (uint32_t run = 0; run < corners->count; run++) {
        jb_write_u32(writer, jb_corners_start(corners, run));
        jb_write_u32(writer, corners->runs[run].end);
    }
}

static jumbled_status read_corners(jb_reader *reader, jb_corners *corners, uint32_t length) {
    uint32_t count;
    JB_TRY(jb_read_u32(reader, &count));
    for (uint32_t run = 0, start = 0, end = 0; run < count; run++) {
        const uint32_t earliest = run ? end + 1 : 0;
        JB_TRY(jb_read_u32(reader, &start));
        JB_TRY(jb_read_u32(reader, &end));
        JB_TRY(
            jb_expect(reader, earliest <= start && start < end && end <= length, "corners are out of order"));
        JB_TRY(jb_corners_append_run(corners, start, end - start));
    }
    jb_corners_seal(corners);
    return JUMBLED_OK;
}

static uint32_t sample_count(const jb_bitvector *side, uint32_t length) {
    return side->encoding == JB_CORNERS ? 0 : length / JB_SAMPLED_BITS;
}

static jb_coded_counts sample_of(const jb_bitvector *side, uint32_t number) {
    if (side->encoding == JB_CODED) return jb_coded_counts_before(&side->coded, 64 * (number + 1));
    return (jb_coded_counts){jb_plain_rank(&side->plain, JB_SAMPLED_BITS * (number + 1)), 0};
}

jumbled_status jb_check_samples(jb_reader *reader, const jb_bitvector *side, uint32_t length) {
    for (uint32_t at = 0; at < sample_count(side, length); at++) {
        const jb_coded_counts right = sample_of(side, at);
        jb_coded_counts found;
        JB_TRY(jb_read_into(reader, &found, sizeof found));
        JB_TRY(jb_expect(reader, found.ones == right.ones && found.offset_bits == right.offset_bits,
                         "a sample is wrong"));
    }
    return JUMBLED_OK;
}

void jb_write_side(jb_writer *writer, const jb_bitvector *side, uint32_t length) {
    jb_write_u32(writer, side->encoding);
    if (side->encoding == JB_PLAIN)
        jb_write_plain(writer, &side->plain);
    else if (side->encoding == JB_CODED)
        write_coded(writer, &side->coded);
    else
        write_corners(writer, &side->corners);
    for (uint32_t at = 0; at < sample_count(side, length); at++) {
        const jb_coded_counts sample = sample_of(side, at);
        jb_write_bytes(writer, &sample, sizeof sample);
    }
}

jumbled_status jb_read_side(jb_reader *reader, jb_bitvector *side, uint32_t length, jumbled_layout layout) {
    uint32_t encoding;
    JB_TRY(jb_read_u32(reader, &encoding));
    JB_TRY(jb_expect(reader, layout == JUMBLED_LAYOUT_CORNERS ? encoding == JB_CORNERS : encoding <= JB_CODED,
                     "the layout has no such encoding"));
    side->encoding = (jb_encoding)encoding;
    if (encoding == JB_PLAIN) return jb_read_plain(reader, &side->plain, length);
    return encoding == JB_CODED ? read_coded(reader, &side->coded, length)
                                : read_corners(reader, &side->corners, length);
}
