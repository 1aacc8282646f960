/* The parts of a saved file. Loading trusts nothing: it allocates only what the bytes in hand can fill, and
 * what it accepts is safe to query. A part that fails to load is left fit to be freed. */
#ifndef JB_STORAGE_H
#define JB_STORAGE_H

#include "index/index.h"
#include "storage/stream.h"

void jb_write_plain(jb_writer *writer, const jb_plain *plain);

/* Fills in the words of a vector that has been created, without sealing it. */
jumbled_status jb_read_plain_words(jb_reader *reader, jb_plain *plain);
jumbled_status jb_read_plain(jb_reader *reader, jb_plain *plain, uint32_t length);

void jb_write_side(jb_writer *writer, const jb_bitvector *side);
jumbled_status jb_read_side(jb_reader *reader, jb_bitvector *side, uint32_t length, jumbled_layout layout);

void jb_write_index(jb_writer *writer, const jumbled_index *index);
jumbled_status jb_read_index(jb_reader *reader, jumbled_index **index);

#endif
