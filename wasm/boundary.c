/* The modules export the public C interface as it is (*-exports.txt). JavaScript reads and writes its
 * structures as rows of 32-bit words, so a change to their layout must stop the build here. */
#include <assert.h>

#include "jumbled.h"
#include "rows/plan.h"
#include "series/engine/build.h"

#define WORD(type, member, word) static_assert(offsetof(type, member) == sizeof(uint32_t) * (word), #member)
#define WORDS(type, count) static_assert(sizeof(type) == sizeof(uint32_t) * (count), #type)

WORDS(jumbled_error, 3);
WORD(jumbled_error, unit, 1);
WORD(jumbled_error, place, 2);

WORDS(jumbled_rules, 4);
WORD(jumbled_rules, rule_count, 1);
WORD(jumbled_rules, top, 2);

WORDS(jumbled_options, 8);
WORD(jumbled_options, circular, 6);
WORD(jumbled_options, listing, 1);
WORD(jumbled_options, layout, 2);
WORD(jumbled_options, tolerance, 4);

WORDS(jumbled_origin, 5);
WORD(jumbled_origin, rules, 1);
WORD(jumbled_origin, block_length, 2);
WORD(jumbled_origin, blocks, 3);

WORDS(jumbled_stats, 14);
WORD(jumbled_stats, circular, 12);
WORD(jumbled_stats, ones, 1);
WORD(jumbled_stats, table_bytes, 2);
WORD(jumbled_stats, text_bytes, 3);
WORD(jumbled_stats, origin, 5);
WORD(jumbled_stats, tolerance, 10);

WORDS(jumbled_record, 3);
WORD(jumbled_record, name_size, 1);

WORDS(jumbled_totals, 20);
WORD(jumbled_totals, ones, 2);
WORD(jumbled_totals, records, 4);
WORD(jumbled_totals, stats, 6);

WORDS(jumbled_bytes, 2);
WORD(jumbled_bytes, size, 1);

WORDS(jumbled_view, 3);
WORD(jumbled_view, collection, 1);

WORDS(jumbled_windows, 3);
WORD(jumbled_windows, at_least, 1);

WORDS(jumbled_stretch, 4);
WORD(jumbled_stretch, start, 1);
WORD(jumbled_stretch, end, 2);

WORDS(jumbled_sum, 4);
WORD(jumbled_sum, start, 2);

WORDS(jumbled_series_window, 4);
WORD(jumbled_series_window, start, 2);

WORDS(jb_series_layout, 10);
WORD(jb_series_layout, min_starts, 2);
WORD(jb_series_layout, sum_count, 3);
WORD(jb_series_layout, row_count, 5);

WORDS(jumbled_labelled, 6);
WORD(jumbled_labelled, count, 1);
WORD(jumbled_labelled, parents, 2);
WORD(jumbled_labelled, shape, 3);
WORD(jumbled_labelled, dimensions, 4);

WORDS(jumbled_condition, 4);
WORD(jumbled_condition, at_least, 2);

WORDS(jumbled_letter_windows, 5);
WORD(jumbled_letter_windows, conditions, 3);

WORDS(jumbled_mass_query, 5);
WORD(jumbled_mass_query, masses, 2);

WORDS(jumbled_peptide, 6);
WORD(jumbled_peptide, start, 2);

WORDS(jumbled_morphism, 5);
WORD(jumbled_morphism, letter_count, 2);

WORD(jb_row_plan, format, 4);
WORD(jb_row_plan, cells, 39);
WORDS(jb_wanted_cell, 4);
WORDS(jb_time_step, 8);
WORDS(jb_row_plan, 39 + 16 * 4 + 32 * 8 + 1040 / 4 + 1);
WORD(jb_row_batch, wholes, 6);
WORD(jb_row_batch, texts, 6 + 5 * 2 * 4096 + 4096 / 32 + 1);
WORDS(jb_row_batch, 6 + 5 * 2 * 4096 + 4096 / 32 + 1 + (4096 * 66 + 64) / 4 + 1);
