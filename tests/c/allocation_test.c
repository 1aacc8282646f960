/* Fails each allocation of a job in turn. The linker sends the library's calls through the wrappers here. */
#include <string.h>

#include "base/base.h"
#include "letters_check.h"
#include "rehearse.h"
#include "series_check.h"

static size_t calls;
static size_t failing_call; /* 0 for none */
static size_t live_blocks;

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker dictates these names. */
void *__real_realloc(void *block, size_t size);
void __real_free(void *block);

void *__wrap_realloc(void *block, size_t size) {
    if (++calls == failing_call) return NULL;
    live_blocks += !block;
    return __real_realloc(block, size);
}

void *__wrap_malloc(size_t size) {
    return __wrap_realloc(NULL, size);
}

void *__wrap_calloc(size_t count, size_t size) {
    void *block = __wrap_malloc(count * size);
    return block ? memset(block, 0, count * size) : NULL;
}

void __wrap_free(void *block) {
    live_blocks -= block != NULL;
    __real_free(block);
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

/* What the jobs work on, and what they must give. */
static struct {
    uint8_t *symbols;
    uint32_t length;
    jumbled_text *text;
    jumbled_options options;
    jumbled_index *earlier;
    uint8_t *saved;
    size_t saved_size;
} given;

/* Giving back spare room may fail harmlessly, so a job may also succeed; it checks its own result. */
static void fail_each(jumbled_status (*job)(void)) {
    const size_t blocks_before = live_blocks;
    size_t failures = 0;
    for (size_t call = 1; call == 1 || calls >= call - 1; call++) {
        calls = 0;
        failing_call = call;
        const jumbled_status status = job();
        failing_call = 0;
        CHECK(status == JUMBLED_OK || (status == JUMBLED_OUT_OF_MEMORY && calls >= call));
        CHECK(live_blocks == blocks_before);
        failures += status != JUMBLED_OK;
    }
    CHECK(failures > 0);
}

static jumbled_status check_and_free(jumbled_status status, jumbled_index *index) {
    CHECK((status == JUMBLED_OK) == (index != NULL));
    for (uint32_t m = 0; index && m <= given.length; m++)
        CHECK(jumbled_index_min(index, m) == jumbled_index_min(given.earlier, m) &&
              jumbled_index_max(index, m) == jumbled_index_max(given.earlier, m));
    jumbled_index_free(index);
    return status;
}

static jumbled_status build(void) {
    jumbled_index *index;
    const jumbled_status status = jumbled_index_build(given.text, &given.options, &index);
    return check_and_free(status, index);
}

static jumbled_status build_by_rare_paths(void) {
    jumbled_index *index;
    const jumbled_status status = rehearse(given.text, &given.options, &index);
    return check_and_free(status, index);
}

static jumbled_status load(void) {
    jumbled_index *index;
    const jumbled_status status = jumbled_index_load(given.saved, given.saved_size, &index, NULL);
    return check_and_free(status, index);
}

static jumbled_status seek_and_save(void) {
    jumbled_collection *all[3] = {0};
    jumbled_saver *saver = NULL;
    jumbled_bytes part = {.size = 1};
    jumbled_status status = jumbled_collection_open(
        &(jumbled_file){given.saved_size, read_memory, (void *)given.saved}, &all[0], NULL);
    if (!status) status = jumbled_collection_verify(all[0]);
    if (!status) status = jumbled_collection_load(given.saved, given.saved_size, &all[1], NULL);
    if (!status) status = jumbled_saver_create(&saver);
    while (!status && part.size) status = jumbled_saver_add(saver, all[1], &part);
    if (!status) status = jumbled_saver_finish(saver, &part);
    if (!status) status = jumbled_collection_create(&all[2]);
    if (!status) status = jumbled_collection_add_record(all[2], &(jumbled_record){.length = given.length});
    if (!status) status = jumbled_collection_add_text(all[2], 0, 0, given.text);
    jumbled_saver_free(saver);
    for (size_t at = 0; at < 3; at++) jumbled_collection_free(all[at]);
    return status;
}

static jumbled_status copy_parts(void) {
    jumbled_collection *all[3] = {0};
    const jumbled_view whole = {.index = given.earlier};
    jumbled_status status = jumbled_collection_open(
        &(jumbled_file){given.saved_size, read_memory, (void *)given.saved}, &all[0], NULL);
    if (!status) status = jumbled_view_within(&(jumbled_view){.collection = all[0]}, 13, 700, NULL, &all[1]);
    if (!status) status = jumbled_view_within(&whole, 13, 700, &(jumbled_options){0}, &all[2]);
    double shares[3] = {0};
    for (size_t at = 0; !status && at < 3; at++)
        status = jumbled_view_track(&(jumbled_view){.collection = all[at]}, 687, 13, 1, 1, &shares[at]);
    CHECK(status || (shares[0] == shares[1] && shares[1] == shares[2]));
    for (size_t at = 0; at < 3; at++) jumbled_collection_free(all[at]);
    return status;
}

static jumbled_status rank_windows(void) {
    jumbled_stretch best[100];
    size_t count;
    return jumbled_view_top(&(jumbled_view){.index = given.earlier}, 20, JUMBLED_SIDE_MAX, best, 100, &count);
}

static jumbled_status import_texts(void) {
    jumbled_text *texts[4] = {0};
    const jumbled_rules rules = {(uint32_t[]){3, 1, 0, 1}, 2, (uint32_t[]){2, 3, 2}, 3};
    uint32_t numbers[2][8];
    size_t count;
    jumbled_status status = jumbled_text_from_symbols(given.symbols, given.length, &texts[0], NULL);
    if (!status) status = jumbled_text_from_packed(given.symbols, given.length, &texts[1], NULL);
    if (!status) status = jumbled_text_from_runs((uint32_t[]){3, 4, 5}, 3, false, &texts[2], NULL);
    if (!status) status = jumbled_text_from_rules(&rules, &texts[3], NULL);
    if (!status) status = jumbled_text_blocks(texts[3], 2, numbers[0], numbers[1], 8, &count);
    if (!status) status = jumbled_text_pack(texts[3], (uint8_t[1]){0});
    for (size_t at = 0; at < 4; at++) jumbled_text_free(texts[at]);
    return status;
}

static jumbled_status compress(void) {
    jumbled_compressor *compressor;
    jumbled_text *result = NULL;
    jumbled_status status = jumbled_compressor_create(given.text, &compressor);
    while (!status && !result) status = jumbled_compressor_step(compressor, 0, &result);
    jumbled_compressor_free(compressor);
    jumbled_text_free(result);
    return status;
}

static jumbled_status index_labels(void) {
    int32_t parents[300];
    for (int32_t node = 0; node < 300; node++) parents[node] = node / 2 - 1;
    for (size_t dimensions = 0; dimensions <= 2; dimensions += 2) {
        const jumbled_labelled input = {given.symbols, 300, parents, (uint32_t[]){15, 20}, dimensions, 4};
        jumbled_parikh *index;
        jumbled_status status = jumbled_parikh_create(&input, &index, NULL);
        for (double progress = 0; !status && progress < 1;) status = jumbled_parikh_step(index, 0, &progress);
        jumbled_parikh_free(index);
        JB_TRY(status);
    }
    return JUMBLED_OK;
}

static jumbled_status add_up_series(void) {
    static double values[6000];
    if (values[1] == 0) make_rhythm(values, 6000, 3, 500, false);
    JB_TRY(check_series(values, 6000, 1999));
    static double beat[1501];
    make_beat(beat, 1501, 1000000);
    JB_TRY(check_series(beat, 1501, 499));
    jumbled_events *events;
    jumbled_events *part = NULL;
    int64_t times[200];
    for (int64_t at = 0; at < 200; at++) times[at] = at * at % 97;
    jumbled_status status = jumbled_events_create_records(times, (uint32_t[]){3, 197}, 2, &events, NULL);
    if (!status) status = jumbled_events_within(events, 5, 50, &part);
    if (!status) status = jumbled_events_top(part, 3, (jumbled_stretch[1]){0}, 1, &(size_t){0});
    jumbled_events_free(part);
    jumbled_events_free(events);
    return status;
}

static jumbled_status scan_letters(void) {
    uint8_t labels[400];
    for (uint32_t at = 0; at < sizeof labels; at++) labels[at] = (uint8_t)(at * at / 7 % 7);
    JB_TRY(check_letters(labels, sizeof labels, 31));
    return check_prefix(&(jumbled_morphism){(uint8_t[]){0, 1, 0}, (uint32_t[]){2, 3}, 2, (uint8_t[]){0}, 1},
                        9);
}

static void test_builds(jumbled_options options) {
    given.options = options;
    CHECK_OK(jumbled_index_build(given.text, &options, &given.earlier));
    given.saved = saved_bytes(given.earlier, &given.saved_size);
    fail_each(build);
    if (options.engine == JUMBLED_ENGINE_PRUNE || options.engine == JUMBLED_ENGINE_GRAMMAR)
        fail_each(build_by_rare_paths);
    fail_each(load);
    fail_each(seek_and_save);
    fail_each(rank_windows);
    fail_each(copy_parts);
    if (!options.circular) check_bounds(given.earlier, given.symbols, given.length, options.tolerance);
    free(given.saved);
    jumbled_index_free(given.earlier);
}

static void test_text(uint32_t kind, uint32_t length) {
    given.symbols = make_symbols(kind, length);
    given.length = length;
    fail_each(import_texts);
    fail_each(index_labels);
    jumbled_text *bits = make_text(given.symbols, length);
    jumbled_text *forms[] = {bits, make_grammar(bits)};
    for (size_t form = 0; form < 2; form++) {
        given.text = forms[form];
        fail_each(compress);
        for (uint32_t engine = 0; engine <= JUMBLED_ENGINE_QUADRATIC; engine++)
            test_builds((jumbled_options){.engine = engine});
        test_builds((jumbled_options){.listing = JUMBLED_LISTING_SEGMENTS, .circular = form});
        test_builds((jumbled_options){.layout = JUMBLED_LAYOUT_CORNERS, .tolerance = 0.05});
        jumbled_text_free(forms[form]);
    }
    free(given.symbols);
}

/* Long enough for `prune` to follow a trend and to find a period, and for `auto` to change engines. */
static void test_long_text(uint32_t kind, jumbled_engine engine) {
    given.length = 60000;
    given.symbols = make_symbols(kind, given.length);
    given.text = make_text(given.symbols, given.length);
    given.options = (jumbled_options){.engine = engine};
    CHECK_OK(jumbled_index_build(given.text, &(jumbled_options){.engine = JUMBLED_ENGINE_QUADRATIC},
                                 &given.earlier));
    fail_each(build);
    jumbled_index_free(given.earlier);
    jumbled_text_free(given.text);
    free(given.symbols);
}

int main(void) {
    fail_each(add_up_series);
    fail_each(scan_letters);
    test_text(1, 4200);
    test_text(7, 4200);
    test_text(5, 8500);
    test_text(9, 4200);
    for (uint32_t kind = 3; kind < 9; kind++)
        test_long_text(kind, kind < 7 ? JUMBLED_ENGINE_PRUNE : JUMBLED_ENGINE_AUTO);
    return 0;
}
