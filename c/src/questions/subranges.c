/* A part of a record, and the values of the windows along it. A part is a copy, so every question works on it
 * as on any collection, and costs what the part's length does. */
#include "questions/subranges.h"

#include "questions/target.h"
#include "text/text.h"

static jumbled_status open_record(jb_target *target, const jumbled_view *view, uint32_t *length) {
    JB_TRY(jb_target_open_text(target, view, 1));
    if (target->is_whole && target->collection->record_count != 1) return JUMBLED_BAD_ARGUMENT;
    *length = jb_record_length(target, target->is_whole ? 0 : view->record);
    return JUMBLED_OK;
}

static uint32_t first_ending_after(const jb_target *target, uint32_t position) {
    return target->count ? jb_first_piece(target->pieces, target->count, target->pieces->record, position)
                         : 0;
}

static jumbled_status copy_text(const jb_target *target, const jb_piece *piece, uint32_t from,
                                jumbled_text *text) {
    const uint32_t first = from - piece->offset + piece->skip;
    if (piece->index) {
        jb_bits_copy(text->words, 0, piece->index->text.words, first, text->length);
    } else {
        jb_store *store = target->collection->store;
        JB_TRY(store->copy(store, piece->number, first, text->length, text->words));
    }
    text->ones = jb_bits_count(text->words, 0, text->length);
    return JUMBLED_OK;
}

/* About a millisecond. */
#define STEP_EFFORT 1000U

typedef struct {
    const jumbled_options *options; /* NULL for no table */
    double effort_left;
} table_plan;

/* *index stays NULL if the effort runs out. The first step is free, so that short pieces cost none. */
static jumbled_status build_within(table_plan *plan, const jumbled_text *text, jumbled_index **index) {
    jumbled_options options = *plan->options;
    options.circular = false;
    jumbled_builder *builder;
    jumbled_status status = jumbled_builder_create(text, &options, &builder);
    while (status == JUMBLED_OK && !*index && plan->effort_left >= 0) {
        status = jumbled_builder_step(builder, STEP_EFFORT, index);
        if (!*index) plan->effort_left -= STEP_EFFORT;
    }
    jumbled_builder_free(builder);
    return status;
}

static jumbled_status add_copy(jumbled_collection *subrange, uint32_t offset, const jumbled_text *text,
                               table_plan *table) {
    if (!table->options) return jumbled_collection_add_text(subrange, 0, offset, text);
    jumbled_index *index = NULL;
    JB_TRY(build_within(table, text, &index));
    return index ? jumbled_collection_add_piece(subrange, 0, offset, index) : JUMBLED_OK;
}

static jumbled_status fill(jumbled_collection *subrange, const jb_target *target, uint32_t from, uint32_t to,
                           table_plan *table) {
    JB_TRY(jumbled_collection_add_record(subrange, &(jumbled_record){.length = to}));
    for (uint32_t at = first_ending_after(target, from); at < target->count; at++) {
        const jb_piece *piece = &target->pieces[at];
        const uint32_t start = jb_max(from, piece->offset);
        if (start >= to || table->effort_left < 0) break;
        jumbled_text text = {.form = JB_FORM_BITS, .length = jb_min(to, piece->offset + piece->span) - start};
        text.words = jb_bits_allocate(text.length);
        jumbled_status status = text.words ? copy_text(target, piece, start, &text) : JUMBLED_OUT_OF_MEMORY;
        if (status == JUMBLED_OK) status = add_copy(subrange, start, &text, table);
        free(text.words);
        JB_TRY(status);
    }
    return jumbled_collection_seal(subrange);
}

jumbled_status jb_view_within(const jumbled_view *view, uint32_t from, uint32_t to,
                              const jumbled_options *table, double effort, jumbled_collection **subrange) {
    *subrange = NULL;
    jb_target target;
    uint32_t length;
    JB_TRY(open_record(&target, view, &length));
    if (from > to || to > length) return JUMBLED_BAD_ARGUMENT;
    JB_TRY(jumbled_collection_create(subrange));
    table_plan plan = {table, effort * (to - from + 1.0)};
    const jumbled_status status = fill(*subrange, &target, from, to, &plan);
    if (status != JUMBLED_OK || plan.effort_left < 0) {
        jumbled_collection_free(*subrange);
        *subrange = NULL;
    }
    return status;
}

jumbled_status jumbled_view_within(const jumbled_view *view, uint32_t from, uint32_t to,
                                   const jumbled_options *table, jumbled_collection **subrange) {
    return jb_view_within(view, from, to, table, __builtin_inf(), subrange);
}

/* One end of the sliding window, with the symbols that it has passed. */
typedef struct {
    uint32_t piece;
    uint32_t position;
    uint32_t known;
    uint32_t ones;
} edge;

static jumbled_status advance(const jb_target *target, edge *self, uint32_t goal) {
    for (; self->piece < target->count; self->piece++) {
        const jb_piece *piece = &target->pieces[self->piece];
        const uint32_t piece_end = piece->offset + piece->span;
        const uint32_t from = jb_max(self->position, piece->offset);
        const uint32_t to = jb_min(goal, piece_end);
        if (from < to) {
            const jumbled_index *index;
            JB_TRY(jb_piece_index(target, piece, &index));
            self->known += to - from;
            self->ones += jb_window_ones(&index->text, from - piece->offset + piece->skip, to - from);
        }
        if (goal < piece_end) break;
    }
    self->position = goal;
    return JUMBLED_OK;
}

jumbled_status jumbled_view_track(const jumbled_view *view, uint32_t m, uint32_t from, uint32_t step,
                                  size_t count, double *values) {
    jb_target target;
    uint32_t length;
    JB_TRY(open_record(&target, view, &length));
    if (!m || (count && !length) || !jb_rows_fit(length - 1, from, step, count)) return JUMBLED_BAD_ARGUMENT;
    target.keeps_texts = m > step;
    edge back = {.piece = first_ending_after(&target, from), .position = from};
    edge front = back;
    edge past_origin = {0};
    const uint32_t span = jb_min(m, length);
    for (uint32_t start = from; count; count--, start += step) {
        JB_TRY(advance(&target, &back, start));
        JB_TRY(advance(&target, &front, start + jb_min(span, length - start)));
        if (target.circular && start + span > length)
            JB_TRY(advance(&target, &past_origin, start + span - length));
        const uint32_t known = front.known - back.known + past_origin.known;
        const uint32_t ones = front.ones - back.ones + past_origin.ones;
        *values++ = known ? (double)ones / known : __builtin_nan("");
    }
    return JUMBLED_OK;
}
