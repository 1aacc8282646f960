/* The sections of a saved file (docs/file-format.md). Loading trusts nothing: it allocates only what the
 * bytes in hand can fill, and what it accepts is safe to query. A section that fails to load is left fit to
 * be freed.
 */
#ifndef JB_STORAGE_H
#define JB_STORAGE_H

#include "collection/collection.h"
#include "storage/pages.h"

/* As in PNG, these bytes show a transfer that changed line ends or dropped high bits. */
#define JB_MAGIC                                                                                             \
    { 0x89, 'J', 'B', 'I', '\r', '\n', 0x1a, '\n' }
#define JB_FORMAT 2U
#define JB_LONE_NAME "sequence"

/* A side has a sample after each so many bits: whole words, and whole coded blocks. */
#define JB_SAMPLED_BITS (64 * JB_CODED_BLOCK)

/* These structures are the file's bytes, and leave no padding. */
typedef struct {
    uint8_t magic[8];
    uint32_t format;
    uint32_t kind; /* format 1: whether it is a collection; format 2: whether it is circular */
    uint64_t size; /* 0 in a file with pages */
} jb_file_header;

typedef struct {
    uint32_t length;
    uint32_t ones;
    uint8_t engine;
    uint8_t listing;
    uint8_t layout;
    uint8_t leaf_bits;
    uint32_t grammar[4];
    uint8_t tolerance[8];
} jb_index_head;

typedef struct {
    uint32_t offset;
    jb_index_head head;
    uint64_t section_sizes[3]; /* the two sides, each with its samples, and then text and levels */
    uint64_t table_bytes;
    uint64_t listing_bytes;
} jb_entry;

typedef struct {
    uint64_t directory_at;
    uint64_t record_count;
} jb_file_trailer;

static inline size_t jb_byte_count(uint64_t bits) {
    return (size_t)((bits + 7) / 8);
}

static inline size_t jb_class_bytes(uint32_t length) {
    return jb_byte_count((uint64_t)((length + JB_CODED_BLOCK - 1) / JB_CODED_BLOCK) * JB_CODED_CLASS_BITS);
}

/* vectors.c */
void jb_write_plain(jb_writer *writer, const jb_plain *plain);
/* Fills in the words of a vector that has been created, without sealing it. */
jumbled_status jb_read_plain_words(jb_reader *reader, jb_plain *plain);
jumbled_status jb_read_plain(jb_reader *reader, jb_plain *plain, uint32_t length);
void jb_write_side(jb_writer *writer, const jb_bitvector *side, uint32_t length);
jumbled_status jb_read_side(jb_reader *reader, jb_bitvector *side, uint32_t length, jumbled_layout layout);
jumbled_status jb_check_samples(jb_reader *reader, const jb_bitvector *side, uint32_t length);
/* Up to 60 bits from a section of `size` bytes; zeros past its end. */
uint64_t jb_bits_at(const uint8_t *bytes, size_t size, uint64_t position, uint32_t count);

/* index_file.c. An index has three sections: its sides, and its listing. */
#define JB_LISTING_SECTION 2U
jb_index_head jb_head_of(const jumbled_index *index);
void jb_write_section(jb_writer *writer, const jumbled_index *index, uint32_t section);
jumbled_status jb_check_head(const jb_reader *reader, const jb_index_head *head);
/* All but the sections. */
jumbled_index jb_index_of(const jb_index_head *head);
jumbled_status jb_read_section(jb_reader *reader, const jb_index_head *head, jumbled_index *index,
                               uint32_t section);

/* directory.c, for both formats. The collection checks what is added to it, and from a file a refusal means
 * damage. */
jumbled_status jb_check_format(const jb_file_header *header, uint32_t expected, jumbled_error *error);
jumbled_status jb_read_record(jb_reader *reader, jumbled_collection *collection);
jumbled_status jb_place_piece(const jb_reader *reader, jumbled_collection *collection, jb_piece piece);

/* A file of format 2, and where each index lies in it. */
typedef struct {
    jb_entry entry;
    uint64_t position;
    bool is_ring;
    jumbled_index *held;
    uint32_t copies; /* of sections, since its text was last held */
} jb_stored;

typedef struct {
    jb_store store;
    jb_stored *stored;
    size_t capacity;
    uint32_t count;
    uint64_t held_symbols;
    jb_file_pages pages;
} jb_directory;

/* Gives an unsealed collection whose pieces are on its store. It can be freed, also on failure. */
jumbled_status jb_directory_open(const jumbled_file *file, jumbled_collection **collection,
                                 jumbled_error *error);
/* Reads the sections from `first_section` on into `held`. */
jumbled_status jb_directory_hold(jb_directory *directory, uint32_t number, uint32_t first_section);
void jb_directory_drop(jb_directory *directory, uint32_t number);

#endif
