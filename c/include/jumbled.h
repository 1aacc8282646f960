/*
 * jumbled-index: an index for binary jumbled pattern matching.
 *
 * Throughout, n is the text's length, m a window's length and c its number of ones. Positions are 0-based
 * and ranges half-open.
 *
 * The library does no I/O and has no global state. Any number of threads may use a handle that is passed as
 * const; every other handle belongs to one thread at a time. A function that fails leaves NULL in its result
 * handle, and every *_free function accepts NULL.
 */
#ifndef JUMBLED_H
#define JUMBLED_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The longest text, in symbols. */
#define JUMBLED_MAX_LENGTH 2147483647U

/* ---- Errors ---- */

typedef enum jumbled_status {
    JUMBLED_OK = 0,
    JUMBLED_BAD_ARGUMENT = 1,
    JUMBLED_BAD_INPUT = 2,
    JUMBLED_BAD_GRAMMAR = 3,
    JUMBLED_CORRUPT_INDEX = 4,
    JUMBLED_UNSUPPORTED = 5,
    JUMBLED_TOO_LARGE = 6,
    JUMBLED_OUT_OF_MEMORY = 7,
    JUMBLED_NO_TEXT = 8
} jumbled_status;

/* What was wrong with some input, and where. It reads as "<unit> <place>: <cause>". The strings are static.
 * Every function that takes one accepts NULL, and fills it in on any failure but JUMBLED_OUT_OF_MEMORY. */
typedef struct jumbled_error {
    const char *cause;
    const char *unit;
    size_t place;
} jumbled_error;

/* A short static description of a status. */
const char *jumbled_status_message(jumbled_status status);

/* ---- Texts ---- */

/* An immutable binary string. It keeps the form it was given in, and its own copy of the data. */
typedef struct jumbled_text jumbled_text;

/* A grammar in Chomsky normal form under a top-level sequence. Symbols 0 and 1 are the terminals;
 * pairs[2k] and pairs[2k + 1] define symbol k + 2. */
typedef struct jumbled_rules {
    const uint32_t *pairs;
    size_t rule_count;
    const uint32_t *top;
    size_t top_count;
} jumbled_rules;

/* From `length` bytes, each 0 or 1. */
jumbled_status jumbled_text_from_symbols(const uint8_t *symbols, size_t length, jumbled_text **text,
                                         jumbled_error *error);

/* From (length + 7) / 8 bytes; symbol i is (packed[i / 8] >> (i % 8)) & 1. Spare bits are ignored. */
jumbled_status jumbled_text_from_packed(const uint8_t *packed, size_t length, jumbled_text **text,
                                        jumbled_error *error);

/* From the lengths of alternating runs, the first of symbol `first`. A run may be empty. */
jumbled_status jumbled_text_from_runs(const uint32_t *runs, size_t run_count, bool first, jumbled_text **text,
                                      jumbled_error *error);

/* The same from `size` bytes that hold each length in LEB128: seven bits to a byte, lowest first, with the
 * top bit set in all but its last. */
jumbled_status jumbled_text_from_coded_runs(const uint8_t *codes, size_t size, bool first,
                                            jumbled_text **text, jumbled_error *error);

/* From a grammar. Rules may come in any order and need not be used, but none may be undefined or cyclic. */
jumbled_status jumbled_text_from_rules(const jumbled_rules *rules, jumbled_text **text, jumbled_error *error);

uint32_t jumbled_text_length(const jumbled_text *text);
uint32_t jumbled_text_ones(const jumbled_text *text);

/* Writes the text to (length + 7) / 8 bytes, as jumbled_text_from_packed reads them. */
jumbled_status jumbled_text_pack(const jumbled_text *text, uint8_t *packed);

/* The grammar of a text that has that form: only the rules in use, each after the rules it uses. The arrays
 * live as long as the text. JUMBLED_BAD_ARGUMENT for a text of another form. */
jumbled_status jumbled_text_rules(const jumbled_text *text, jumbled_rules *rules);

/* Cuts a text in grammar form as the grammar engine does: into at most 2n / block_length + 1 blocks, none
 * longer than `block_length`. Writes the first `capacity` of them; equal blocks get equal identities. */
jumbled_status jumbled_text_blocks(const jumbled_text *text, uint32_t block_length, uint32_t *identities,
                                   uint32_t *lengths, size_t capacity, size_t *count);

void jumbled_text_free(jumbled_text *text);

/* ---- Work that can pause ----
 *
 * Each *_step function works until it has spent about `effort` and then returns, so that the caller can
 * report progress or give up by freeing the handle. A unit of effort is roughly a microsecond. Results do not
 * depend on how the effort is divided. After a step fails, the handle can only be freed. */

/* Finds a grammar for a text, which must outlive the compressor. */
typedef struct jumbled_compressor jumbled_compressor;

jumbled_status jumbled_compressor_create(const jumbled_text *text, jumbled_compressor **compressor);

/* Sets *result to a new text in grammar form when the work is done, and to NULL until then. */
jumbled_status jumbled_compressor_step(jumbled_compressor *compressor, uint32_t effort,
                                       jumbled_text **result);

void jumbled_compressor_free(jumbled_compressor *compressor);

/* ---- Building ---- */

typedef struct jumbled_index jumbled_index;

/* Every engine gives the same table. */
typedef enum jumbled_engine {
    JUMBLED_ENGINE_AUTO = 0,
    JUMBLED_ENGINE_GRAMMAR = 1,
    JUMBLED_ENGINE_PRUNE = 2,
    JUMBLED_ENGINE_RUNS = 3,
    JUMBLED_ENGINE_QUADRATIC = 4
} jumbled_engine;

typedef enum jumbled_listing {
    JUMBLED_LISTING_SCAN = 0,     /* keep the text, and scan it for matches */
    JUMBLED_LISTING_SEGMENTS = 1, /* also index its segments, so that time follows the number of matches */
    JUMBLED_LISTING_NONE = 2      /* keep the table alone */
} jumbled_listing;

typedef enum jumbled_layout {
    JUMBLED_LAYOUT_BITVECTORS = 0, /* constant-time queries */
    JUMBLED_LAYOUT_CORNERS = 1     /* O(log n) queries; 4 bytes per length at which a side changes slope */
} jumbled_layout;

/* Start from {0}, which means the defaults, as does a NULL pointer: later versions add fields. */
/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): programs may give the fields by position. */
typedef struct jumbled_options {
    jumbled_engine engine;
    jumbled_listing listing;
    jumbled_layout layout;
    /* From 0, which is exact, to 1. The minimum and maximum are then outer bounds, each within tolerance * m
     * of the truth, so `has` may err towards yes. Locating stays exact. */
    double tolerance;
    /* The text is a ring: a window may run past its end into its start, and every start below n counts. */
    bool circular;
} jumbled_options;

/* How a table was built. The last four fields are 0 unless the engine is JUMBLED_ENGINE_GRAMMAR. */
typedef struct jumbled_origin {
    jumbled_engine engine; /* never JUMBLED_ENGINE_AUTO */
    uint32_t rules;
    uint32_t block_length;
    uint32_t blocks;
    uint32_t distinct_blocks;
} jumbled_origin;

/* Builds an index in one call. The index does not refer to the text. */
jumbled_status jumbled_index_build(const jumbled_text *text, const jumbled_options *options,
                                   jumbled_index **index);

/* The same in steps. The text must outlive the builder. */
typedef struct jumbled_builder jumbled_builder;

jumbled_status jumbled_builder_create(const jumbled_text *text, const jumbled_options *options,
                                      jumbled_builder **builder);

/* Sets *index to the finished index when the work is done, and to NULL until then. */
jumbled_status jumbled_builder_step(jumbled_builder *builder, uint32_t effort, jumbled_index **index);

/* Rises from 0 to 1. */
double jumbled_builder_progress(const jumbled_builder *builder);

void jumbled_builder_free(jumbled_builder *builder);

/* ---- Building on several threads ----
 *
 * Each side of the table is (n + 63) / 64 bands. Band b is one word whose bit k says whether the side rises
 * from length 64b + k to the next. Threads compute any ranges of bands, each with a sweep of its own, and one
 * builder takes the results. */

typedef enum jumbled_side { JUMBLED_SIDE_MAX = 0, JUMBLED_SIDE_MIN = 1 } jumbled_side;

typedef struct jumbled_sweep jumbled_sweep;

/* The text must outlive the sweep. */
jumbled_status jumbled_sweep_create(const jumbled_text *text, const jumbled_options *options,
                                    jumbled_sweep **sweep);

/* Aims the sweep at `count` bands of one side from band `first`; the steps write them to `bands`. A sweep
 * keeps its workspace while it stays on one side. */
jumbled_status jumbled_sweep_aim(jumbled_sweep *sweep, jumbled_side side, uint32_t first, uint32_t count,
                                 uint64_t *bands);

/* Sets *written to the number of the aimed-at bands that are complete. */
jumbled_status jumbled_sweep_step(jumbled_sweep *sweep, uint32_t effort, uint32_t *written);

/* The engine that computed most of the sweep's bands in the first eighth of a side. */
void jumbled_sweep_origin(const jumbled_sweep *sweep, jumbled_origin *origin);

void jumbled_sweep_free(jumbled_sweep *sweep);

/* Appends the next `count` bands to one side, before the first step. `origin` is recorded if these are the
 * first bands of the maximum side. The steps then compute whatever is missing. */
jumbled_status jumbled_builder_supply(jumbled_builder *builder, jumbled_side side, const uint64_t *bands,
                                      uint32_t count, const jumbled_origin *origin);

/* ---- Queries ---- */

typedef struct jumbled_stats {
    uint32_t length;
    uint32_t ones;
    size_t table_bytes; /* both sides, with their rank support */
    size_t text_bytes;
    size_t listing_bytes;
    jumbled_origin origin;
    double tolerance;
    bool circular;
} jumbled_stats;

void jumbled_index_stats(const jumbled_index *index, jumbled_stats *stats);

/* Is there a window of length m with exactly c ones? False where m > n. Constant time. */
bool jumbled_index_has(const jumbled_index *index, uint32_t m, uint32_t c);

/* The fewest and the most ones in a window of length m; UINT32_MAX where m > n. Constant time. */
uint32_t jumbled_index_min(const jumbled_index *index, uint32_t m);
uint32_t jumbled_index_max(const jumbled_index *index, uint32_t m);

/* answers[i] = jumbled_index_has(index, lengths[i], ones[i]) for i below `count`. */
void jumbled_index_has_many(const jumbled_index *index, const uint32_t *lengths, const uint32_t *ones,
                            size_t count, uint8_t *answers);

/* Writes `count` rows, for the lengths from, from + step, ..., to each of `min` and `max`.
 * JUMBLED_BAD_ARGUMENT if step is 0 or a length exceeds n. */
jumbled_status jumbled_index_profile(const jumbled_index *index, uint32_t from, uint32_t step, size_t count,
                                     uint32_t *min, uint32_t *max);

/* Writes symbols [from, from + count) of the prefix normal form, as the characters '0' and '1' with no
 * terminator. Its prefix of length m has as many of `symbol` as any window of that length.
 * JUMBLED_BAD_ARGUMENT if the range goes past n, or the index is approximate. */
jumbled_status jumbled_index_prefix_normal_form(const jumbled_index *index, bool symbol, uint32_t from,
                                                uint32_t count, char *characters);

/* The same for the text itself. JUMBLED_NO_TEXT with JUMBLED_LISTING_NONE. */
jumbled_status jumbled_index_extract(const jumbled_index *index, uint32_t from, uint32_t count,
                                     char *characters);

/* Writes the starts of matching windows, from `from` on and ascending, until `capacity` of them are written.
 * *count is how many were; the rest of `starts` may be overwritten. JUMBLED_BAD_ARGUMENT if m is 0;
 * JUMBLED_NO_TEXT with JUMBLED_LISTING_NONE. */
jumbled_status jumbled_index_locate(const jumbled_index *index, uint32_t m, uint32_t c, uint32_t from,
                                    uint32_t *starts, size_t capacity, size_t *count);

/* The number of matching windows. It fails as jumbled_index_locate does, and allocates nothing. */
jumbled_status jumbled_index_count(const jumbled_index *index, uint32_t m, uint32_t c, uint32_t *count);

/* Returns the size of the saved index, and writes that many bytes unless `bytes` is NULL. */
uint64_t jumbled_index_save(const jumbled_index *index, uint8_t *bytes);

/* Opens a saved index, or a saved collection that is one record in one piece. The bytes need not be trusted
 * or aligned, and are not kept. */
jumbled_status jumbled_index_load(const uint8_t *bytes, size_t size, jumbled_index **index,
                                  jumbled_error *error);

void jumbled_index_free(jumbled_index *index);

/* ---- Collections ----
 *
 * Named records, each covered by indexed pieces. No window crosses a piece's end, and what lies between
 * pieces is unknown. Add the records and pieces, seal the collection, and only then query or save it. */

typedef struct jumbled_collection jumbled_collection;

typedef struct jumbled_record {
    const char *name; /* UTF-8, with no terminator */
    uint32_t name_size;
    uint32_t length;
} jumbled_record;

typedef struct jumbled_totals {
    uint64_t length; /* of the pieces */
    uint64_t ones;
    uint32_t records;
    uint32_t pieces;
    jumbled_stats stats; /* summed sizes, the greatest tolerance, and the rest of the longest piece */
} jumbled_totals;

jumbled_status jumbled_collection_create(jumbled_collection **collection);

/* Makes each record a ring; call it before adding a piece. A piece that is its whole record must then be
 * circular, and no other may be. A record's last piece may run past the record's end into its start. */
jumbled_status jumbled_collection_make_circular(jumbled_collection *collection);

/* Records are numbered from 0 as they are added. The name is copied. */
jumbled_status jumbled_collection_add_record(jumbled_collection *collection, const jumbled_record *record);

/* Pieces come in the order of the text and lie inside their record. The collection takes the index over, and
 * frees it if the call fails. */
jumbled_status jumbled_collection_add_piece(jumbled_collection *collection, uint32_t record, uint32_t offset,
                                            jumbled_index *index);

/* Adds a copy of a text as a piece without a table. Each length that is asked then takes a pass over it. */
jumbled_status jumbled_collection_add_text(jumbled_collection *collection, uint32_t record, uint32_t offset,
                                           const jumbled_text *text);

/* If this fails, the collection can only be freed. */
jumbled_status jumbled_collection_seal(jumbled_collection *collection);

void jumbled_collection_stats(const jumbled_collection *collection, jumbled_totals *totals);

/* `number` is below the number of records. The name lives as long as the collection. */
void jumbled_collection_record(const jumbled_collection *collection, uint32_t number, jumbled_record *record);

/* These four are as for an index, with n the length of the longest piece. A match is records[i] and
 * starts[i]. */
bool jumbled_collection_has(const jumbled_collection *collection, uint32_t m, uint32_t c);
jumbled_status jumbled_collection_profile(const jumbled_collection *collection, uint32_t from, uint32_t step,
                                          size_t count, uint32_t *min, uint32_t *max);
jumbled_status jumbled_collection_locate(const jumbled_collection *collection, uint32_t m, uint32_t c,
                                         uint32_t from_record, uint32_t from_start, uint32_t *records,
                                         uint32_t *starts, size_t capacity, size_t *count);
jumbled_status jumbled_collection_count(const jumbled_collection *collection, uint32_t m, uint32_t c,
                                        uint64_t *count);

/* As for an index, within one record. What no piece covers reads as '?'. */
jumbled_status jumbled_collection_extract(const jumbled_collection *collection, uint32_t record,
                                          uint32_t from, uint32_t count, char *characters);

/* As for an index. A saved index opens as one record named "sequence". Saving gives 0 for a collection
 * that has a piece without a table, or that was opened by seeking. */
uint64_t jumbled_collection_save(const jumbled_collection *collection, uint8_t *bytes);
jumbled_status jumbled_collection_load(const uint8_t *bytes, size_t size, jumbled_collection **collection,
                                       jumbled_error *error);

void jumbled_collection_free(jumbled_collection *collection);

/* ---- Large files ---- */

/* `read` fills `bytes` from that position on. If it fails, its status is passed on. */
typedef struct jumbled_file {
    uint64_t size;
    jumbled_status (*read)(void *context, uint64_t position, uint8_t *bytes, size_t count);
    void *context;
} jumbled_file;

/* Reads only the directory of a file of format 2. Each question then reads and checks what it needs, so any
 * may fail: ask through a view, whose functions all give a status, and from one thread at a time. The file's
 * context and `error` are in use until the collection is freed. A page of another index would pass its own
 * checksum, so `read` must fail once the file has been overwritten. */
jumbled_status jumbled_collection_open(const jumbled_file *file, jumbled_collection **collection,
                                       jumbled_error *error);

/* Reads and checks all of an opened file, one piece at a time. Any other collection passes. */
jumbled_status jumbled_collection_verify(const jumbled_collection *collection);

/* A saver joins the records of one or more collections into one file, so that none need wait in memory. Each
 * call gives the file's next bytes, which are valid until the next call. Add a collection again and again
 * until that gives no bytes; then add the next, or finish. */
typedef struct jumbled_saver jumbled_saver;

typedef struct jumbled_bytes {
    const uint8_t *bytes;
    size_t size;
} jumbled_bytes;

jumbled_status jumbled_saver_create(jumbled_saver **saver);
jumbled_status jumbled_saver_add(jumbled_saver *saver, const jumbled_collection *collection,
                                 jumbled_bytes *output);
jumbled_status jumbled_saver_finish(jumbled_saver *saver, jumbled_bytes *output);
void jumbled_saver_free(jumbled_saver *saver);

/* ---- Questions ----
 *
 * A view is an index, a collection or one of its records, so that each question has one function. It owns
 * nothing. An index is record 0. Whatever gives windows fails with JUMBLED_NO_TEXT under
 * JUMBLED_LISTING_NONE, and with JUMBLED_BAD_ARGUMENT if m is 0. */

#define JUMBLED_ALL_RECORDS UINT32_MAX

/* Either {.index = index}, or {.collection = collection, .record = a number or JUMBLED_ALL_RECORDS}. */
typedef struct jumbled_view {
    const jumbled_index *index;
    const jumbled_collection *collection;
    uint32_t record;
} jumbled_view;

/* The windows of length m with from `at_least` to `at_most` ones, both included. */
typedef struct jumbled_windows {
    uint32_t m;
    uint32_t at_least;
    uint32_t at_most;
} jumbled_windows;

/* On a ring, `end` may be above the record's length. */
typedef struct jumbled_stretch {
    uint32_t record;
    uint32_t start;
    uint32_t end;
    uint32_t ones; /* 0 in a region */
} jumbled_stretch;

/* These five are as for a collection. `records` may be NULL. */
jumbled_status jumbled_view_stats(const jumbled_view *view, jumbled_totals *totals);
jumbled_status jumbled_view_has(const jumbled_view *view, const jumbled_windows *windows, bool *answer);
jumbled_status jumbled_view_profile(const jumbled_view *view, uint32_t from, uint32_t step, size_t count,
                                    uint32_t *min, uint32_t *max);
jumbled_status jumbled_view_locate(const jumbled_view *view, const jumbled_windows *windows,
                                   uint32_t from_record, uint32_t from_start, uint32_t *records,
                                   uint32_t *starts, size_t capacity, size_t *count);
jumbled_status jumbled_view_count(const jumbled_view *view, const jumbled_windows *windows, uint64_t *count);

/* Merges the windows that overlap or touch, and writes up to `capacity` regions, ascending. For the next
 * ones, pass the last region's record and end. A region across a ring's origin is its record's last. */
jumbled_status jumbled_view_regions(const jumbled_view *view, const jumbled_windows *windows,
                                    uint32_t from_record, uint32_t from_start, jumbled_stretch *regions,
                                    size_t capacity, size_t *count);

/* Writes the window with the most or fewest ones, then the best that overlaps none written, and so on, up to
 * `capacity`. Ties go to the leftmost. It is exact under a tolerance, and allocates. */
jumbled_status jumbled_view_top(const jumbled_view *view, uint32_t m, jumbled_side side,
                                jumbled_stretch *best, size_t capacity, size_t *count);

/* The longest window whose share of ones is at least `share` (JUMBLED_SIDE_MAX) or at most that, and the
 * shortest that holds `ones` ones, which is not 0. Each is the leftmost of its length, and all zeros if there
 * is none. JUMBLED_BAD_ARGUMENT under a tolerance, since the length comes from the table. */
jumbled_status jumbled_view_longest(const jumbled_view *view, jumbled_side side, double share,
                                    jumbled_stretch *window);
jumbled_status jumbled_view_shortest(const jumbled_view *view, uint32_t ones, jumbled_stretch *window);

/* These two are for an index or one record, and fail with JUMBLED_NO_TEXT under JUMBLED_LISTING_NONE. */

/* Copies symbols [from, to) to a sealed collection of one record of length `to`, where they keep their
 * positions and all before them is unknown. It is no ring. Its table is built with `table`; with NULL it has
 * none. Of an opened file only that part is read. */
jumbled_status jumbled_view_within(const jumbled_view *view, uint32_t from, uint32_t to,
                                   const jumbled_options *table, jumbled_collection **part);

/* Writes the share of ones among the known symbols, or NaN if there are none, for `count` windows of length m
 * at from, from + step, ... Each starts within the record, and is cut short by its end; on a ring it runs
 * on past the origin instead, for up to one turn. */
jumbled_status jumbled_view_track(const jumbled_view *view, uint32_t m, uint32_t from, uint32_t step,
                                  size_t count, double *values);

/* ---- Series ----
 *
 * The same table for numbers: the least and greatest sum of m values in a row. Values with few enough digits
 * are added exactly, as decimals; whole numbers are while their magnitudes add up to less than 2^53. Any
 * other sum is within 10^-14 of that total.
 *
 * A new series answers at once, by a pass over its values for each question. Step it until *progress is 1 to
 * get the table, and constant time. It must not be asked anything in between.
 *
 * For several records, lay them end to end with a NaN between each two. */

#define JUMBLED_MAX_VALUES 100000000U

typedef struct jumbled_series jumbled_series;

typedef struct jumbled_sum {
    double sum;     /* NaN if there is no such window */
    uint32_t start; /* of the first window that has it */
} jumbled_sum;

typedef struct jumbled_series_window {
    double sum;
    uint32_t start;
    uint32_t end; /* 0 if there is no such window */
} jumbled_series_window;

/* No window holds a NaN. An infinite value is JUMBLED_BAD_INPUT. The values are not kept. */
jumbled_status jumbled_series_create(const double *values, size_t count, jumbled_series **series,
                                     jumbled_error *error);

/* Before the first step: the table stops at this length, which takes O(n * max_length) time at worst. A
 * longer window then takes a pass, as without a table. A part of the series has the same limit. */
void jumbled_series_limit_table(jumbled_series *series, uint32_t max_length);
jumbled_status jumbled_series_step(jumbled_series *series, uint32_t effort, double *progress);

/* The most values in a row without a NaN. */
uint32_t jumbled_series_longest(const jumbled_series *series);

/* Writes `count` rows of one side, for the lengths from, from + step, ... */
void jumbled_series_profile(const jumbled_series *series, jumbled_side side, uint32_t from, uint32_t step,
                            size_t count, jumbled_sum *rows);

/* As jumbled_view_top. */
jumbled_status jumbled_series_top(const jumbled_series *series, uint32_t m, jumbled_side side,
                                  jumbled_sum *best, size_t capacity, size_t *count);

/* These three are as for a view, of the windows of length m whose sum is from `at_least` to `at_most`. Either
 * may be infinite. Where the table says that there are none, nothing is scanned. */
jumbled_status jumbled_series_count(const jumbled_series *series, uint32_t m, double at_least, double at_most,
                                    uint32_t *count);
jumbled_status jumbled_series_locate(const jumbled_series *series, uint32_t m, double at_least,
                                     double at_most, uint32_t from, uint32_t *starts, size_t capacity,
                                     size_t *count);
jumbled_status jumbled_series_regions(const jumbled_series *series, uint32_t m, double at_least,
                                      double at_most, uint32_t from, jumbled_stretch *regions,
                                      size_t capacity, size_t *count);

/* Whether there is one. It is m = 0 that has the sum 0. */
bool jumbled_series_has(const jumbled_series *series, uint32_t m, double at_least, double at_most);

/* The longest window whose mean is at least `mean` (JUMBLED_SIDE_MAX) or at most that, and the shortest whose
 * sum is at least `sum`. Each is the leftmost of its length. They allocate. */
jumbled_status jumbled_series_longest_window(const jumbled_series *series, jumbled_side side, double mean,
                                             jumbled_series_window *window);
jumbled_status jumbled_series_shortest_window(const jumbled_series *series, double sum,
                                              jumbled_series_window *window);

/* A new series of the values [from, to), whose positions count from there. Its sums are the very same. */
jumbled_status jumbled_series_within(const jumbled_series *series, uint32_t from, uint32_t to,
                                     jumbled_series **part);

/* As jumbled_view_track, with the mean of the known values. */
jumbled_status jumbled_series_track(const jumbled_series *series, uint32_t m, uint32_t from, uint32_t step,
                                    size_t count, double *values);

/* Writes the values [from, from + count). JUMBLED_BAD_ARGUMENT past the end. */
jumbled_status jumbled_series_extract(const jumbled_series *series, uint32_t from, uint32_t count,
                                      double *values);

void jumbled_series_free(jumbled_series *series);

/* ---- Events ----
 *
 * The busiest and the quietest window of every duration. Times are whole ticks, and equal ones all count. As
 * with a series, steps are needed only for the table, with which the first three questions take O(log n) or
 * less. */

typedef struct jumbled_events jumbled_events;

/* In any order, and less than 2^61 apart. The times are not kept. */
jumbled_status jumbled_events_create(const int64_t *times, size_t count, jumbled_events **events,
                                     jumbled_error *error);

/* The same for several records, which have `lengths` of the times in turn. No window holds events of two, so
 * each question gives the extreme over the records. Events are numbered record by record. */
jumbled_status jumbled_events_create_records(const int64_t *times, const uint32_t *lengths,
                                             size_t record_count, jumbled_events **events,
                                             jumbled_error *error);

/* As for a series: the table stops at windows of so many events. */
void jumbled_events_limit_table(jumbled_events *events, uint32_t max_length);
jumbled_status jumbled_events_step(jumbled_events *events, uint32_t effort, double *progress);

/* The least or the greatest time from the first to the last of k events in a row; -1 if there are none such.
 */
int64_t jumbled_events_span(const jumbled_events *events, jumbled_side side, uint32_t k);

/* The most events in any [t, t + duration). */
uint32_t jumbled_events_max(const jumbled_events *events, int64_t duration);

/* The fewest, for any real t after the first event with t + duration at most the last; UINT32_MAX if none is.
 */
uint32_t jumbled_events_min(const jumbled_events *events, int64_t duration);

/* The number, in order of time, of the event at which the first busiest window starts; UINT32_MAX if it is
 * empty. */
uint32_t jumbled_events_find(const jumbled_events *events, int64_t duration);

/* The time of an event by that number, and the number of events before a time. */
int64_t jumbled_events_time(const jumbled_events *events, uint32_t number);
uint32_t jumbled_events_before(const jumbled_events *events, int64_t time);

/* A window starts on an event, and is given as the numbers of its events. `top` writes the busiest, then the
 * busiest that overlaps none written, and so on; it allocates. `regions` merges the windows that hold enough
 * events and share one; for the next ones, pass the last region's end as `from`. */
jumbled_status jumbled_events_top(const jumbled_events *events, int64_t duration, jumbled_stretch *best,
                                  size_t capacity, size_t *count);
jumbled_status jumbled_events_regions(const jumbled_events *events, int64_t duration, uint32_t at_least,
                                      uint32_t from, jumbled_stretch *regions, size_t capacity,
                                      size_t *count);

/* Whether some window holds at least so many events. */
bool jumbled_events_has(const jumbled_events *events, int64_t duration, uint32_t at_least);

/* Writes each window that holds enough events and starts on the event numbered `from` or a later one. Events
 * with equal times start one window. For the next ones, pass the last window's start plus 1 as `from`. */
jumbled_status jumbled_events_locate(const jumbled_events *events, int64_t duration, uint32_t at_least,
                                     uint32_t from, jumbled_stretch *windows, size_t capacity, size_t *count);

/* Writes the first of the runs of k events that take the least time. False if no record has k events. */
bool jumbled_events_shortest(const jumbled_events *events, uint32_t k, jumbled_stretch *run);

/* A histogram of an index that has one record: windows[i] gets the numbers of the events whose times are in
 * [starts[i], ends[i]). The caller gives the bounds, since they are not evenly spaced on a clock with summer
 * time. Where they ascend, all `count` windows take one pass. */
jumbled_status jumbled_events_track(const jumbled_events *events, const int64_t *starts, const int64_t *ends,
                                    size_t count, jumbled_stretch *windows);

/* Events with amounts, such as the bytes of each request. The functions above still count events, except that
 * `jumbled_events_top` ranks by amount. NaN is an unknown amount, and no window holds one. Each record's
 * amounts are as exact as a series of them would be. */
jumbled_status jumbled_events_create_amounts(const int64_t *times, const double *amounts,
                                             const uint32_t *lengths, size_t record_count,
                                             jumbled_events **events, jumbled_error *error);

/* The total of the events with the numbers [from, to), which lie in one record; NaN if one is unknown.
 * Without amounts, each event counts as 1. */
double jumbled_events_amount(const jumbled_events *events, uint32_t from, uint32_t to);

/* Flags of `jumbled_events_extremes`: the duration is a fraction of a tick longer than it says; the totals
 * are divided by their numbers of events, and empty windows are left out. */
enum { JUMBLED_PART_OF_A_TICK = 1, JUMBLED_MEANS = 2 };

/* Writes by jumbled_side the first window with the greatest and with the least total, in one pass over events
 * that have amounts. A window is [t, t + duration), for any real t from a record's first time up to where it
 * just holds the last event. Where none fits, the record's total counts for the greatest alone. `sum` is NaN
 * if there is no window. */
jumbled_status jumbled_events_extremes(const jumbled_events *events, int64_t duration, uint32_t flags,
                                       jumbled_series_window extremes[2]);

/* `jumbled_events_locate`, or with `is_merged` `jumbled_events_regions`, for a bound on the total. */
jumbled_status jumbled_events_search(const jumbled_events *events, int64_t duration, double at_least,
                                     bool is_merged, uint32_t from, jumbled_stretch *found, size_t capacity,
                                     size_t *count);

/* A new index of the events with the numbers [from, to), which lie in one record. */
jumbled_status jumbled_events_within(const jumbled_events *events, uint32_t from, uint32_t to,
                                     jumbled_events **part);

void jumbled_events_free(jumbled_events *events);

/* ---- Parikh vectors ----
 *
 * For any small alphabet: which subtrees of a forest, or boxes of an array, have a given number of each
 * letter? A string is an array of one dimension. */

#define JUMBLED_LETTERS 256U
#define JUMBLED_MAX_DIMENSIONS 8U
#define JUMBLED_MAX_PARIKH_BYTES 2147483648.0

typedef struct jumbled_parikh jumbled_parikh;

/* Start from {0}. It is a forest if `dimensions` is 0, and otherwise an array in row-major order. */
typedef struct jumbled_labelled {
    const uint8_t *labels;
    size_t count;
    const int32_t *parents; /* of a forest's nodes; -1 for a root */
    const uint32_t *shape;  /* an array's size in each dimension */
    size_t dimensions;
    uint32_t max_extent; /* boxes with a longer side are left out; 0 for no limit */
} jumbled_labelled;

/* About how much memory the index takes; 0 if the shape is wrong. Over JUMBLED_MAX_PARIKH_BYTES it is
 * refused. */
double jumbled_parikh_bytes(const jumbled_labelled *input);

/* Begins an index, which does not refer to the input. Step it until *progress is 1, and only then query it.
 */
jumbled_status jumbled_parikh_create(const jumbled_labelled *input, jumbled_parikh **index,
                                     jumbled_error *error);
jumbled_status jumbled_parikh_step(jumbled_parikh *index, uint32_t effort, double *progress);

/* Finds what has counts[k] of letter k, for k below `letters`, and no other letter. Sets *total to the number
 * of matches, and writes up to `capacity` of them, ascending, after the first `skip`. A match is a node, or
 * 2 * dimensions numbers: a box's corner and then its extents. Nothing empty matches. */
jumbled_status jumbled_parikh_locate(const jumbled_parikh *index, const uint32_t *counts, size_t letters,
                                     uint32_t skip, uint32_t *places, size_t capacity, uint32_t *total);

/* Sets distinct[k], for k below `sizes`, to the number of different vectors that have k letters. */
jumbled_status jumbled_parikh_distinct(const jumbled_parikh *index, uint32_t *distinct, size_t sizes);

void jumbled_parikh_free(jumbled_parikh *index);

/* ---- Letters without a table ----
 *
 * A text over any small alphabet, in 3 bytes per letter. Each question is a scan of the windows that lie
 * inside [from, to). For several records, lay them end to end with an unknown letter between each two. */

typedef struct jumbled_letters jumbled_letters;

/* So many of a window's letters are among these; both ends are included. */
typedef struct jumbled_condition {
    const uint8_t *letters;
    size_t letter_count;
    uint32_t at_least;
    uint32_t at_most;
} jumbled_condition;

/* The windows of length m that meet every condition, of which there are at most JUMBLED_LETTERS. A
 * composition is one exact condition for each of its letters, and is found fastest. */
typedef struct jumbled_letter_windows {
    uint32_t from;
    uint32_t to;
    uint32_t m;
    const jumbled_condition *conditions;
    size_t condition_count;
} jumbled_letter_windows;

/* The letters from `known` on are unknown, and no window holds one. The labels are copied. */
jumbled_status jumbled_letters_create(const uint8_t *labels, size_t count, uint32_t known,
                                      jumbled_letters **letters);

/* These three are as for a view. For the next ones, raise `from`. */
jumbled_status jumbled_letters_count(const jumbled_letters *letters, const jumbled_letter_windows *windows,
                                     uint32_t *count);
jumbled_status jumbled_letters_locate(const jumbled_letters *letters, const jumbled_letter_windows *windows,
                                      uint32_t *starts, size_t capacity, size_t *count);
jumbled_status jumbled_letters_regions(const jumbled_letters *letters, const jumbled_letter_windows *windows,
                                       jumbled_stretch *regions, size_t capacity, size_t *count);

/* The number of different compositions of length m. It allocates up to about 6 bytes per letter. */
jumbled_status jumbled_letters_distinct(const jumbled_letters *letters, uint32_t from, uint32_t to,
                                        uint32_t m, uint32_t *distinct);

/* Masses are added exactly, to ten decimals, and are at most this. */
#define JUMBLED_MAX_MASS 1e8

/* The windows of any length whose letters' masses add up to within one of some ranges. */
typedef struct jumbled_mass_query {
    uint32_t from;
    uint32_t to;
    const double
        *masses; /* of all JUMBLED_LETTERS, unknown ones too: above 0, or NaN for one that no window holds */
    const double *ranges; /* the least and the greatest mass of each; both ascend from range to range */
    size_t range_count;
} jumbled_mass_query;

typedef struct jumbled_peptide {
    double mass;
    uint32_t start;
    uint32_t end;
    uint32_t range;
} jumbled_peptide;

/* Writes up to `capacity` of them, by start, then end, then range. `after` is NULL, or the last one of the
 * call before. It allocates. */
jumbled_status jumbled_letters_with_mass(const jumbled_letters *letters, const jumbled_mass_query *query,
                                         const jumbled_peptide *after, jumbled_peptide *found,
                                         size_t capacity, size_t *count);

void jumbled_letters_free(jumbled_letters *letters);

/* ---- Infinite words ----
 *
 * The word that a morphism grows from a start whose image begins with it. Letters are numbers below
 * `letter_count`. Both functions give JUMBLED_BAD_GRAMMAR if there is no such word, or if it ends too soon.
 */

typedef struct jumbled_morphism {
    const uint8_t *images; /* end to end; one may be empty */
    const uint32_t *ends;  /* of each letter's image */
    size_t letter_count;
    const uint8_t *start;
    size_t start_length;
} jumbled_morphism;

/* The length of a prefix that is proved to hold every window of the word up to length m. JUMBLED_TOO_LARGE if
 * that is over JUMBLED_MAX_LENGTH, and JUMBLED_UNSUPPORTED if letters that do not grow make the proof too
 * long. */
jumbled_status jumbled_morphism_exact_prefix(const jumbled_morphism *morphism, uint32_t m, uint32_t *length);

/* Writes the word's first `length` letters. */
jumbled_status jumbled_morphism_expand(const jumbled_morphism *morphism, uint32_t length, uint8_t *letters);

#ifdef __cplusplus
}
#endif

#endif
