/* Collects bands, from its own sweep or from the caller's, straight into the table's final form. */
#include "index/builder.h"

static uint32_t bands_left(const jumbled_builder *builder, jumbled_side side) {
    return builder->band_count - builder->index->sides[side].words_written;
}

static jumbled_status set_up(jumbled_builder *builder, const jumbled_text *text,
                             const jumbled_options *options) {
    builder->text = text;
    builder->band_count = jb_word_count(text->length);
    JB_TRY(jumbled_sweep_create(text, options, &builder->sweep));
    builder->options = builder->sweep->options;
    builder->leaf_bits = JB_LEAF_BITS;
    jumbled_index *index = builder->index = jb_allocate(1, sizeof *index);
    if (!index) return JUMBLED_OUT_OF_MEMORY;
    index->length = text->length;
    index->ones = text->ones;
    index->tolerance = builder->options.tolerance;
    JB_TRY(jb_bitvector_create(&index->sides[0], text->length, text->ones, builder->options.layout));
    return jb_bitvector_create(&index->sides[1], text->length, text->ones, builder->options.layout);
}

jumbled_status jumbled_builder_create(const jumbled_text *text, const jumbled_options *options,
                                      jumbled_builder **builder) {
    *builder = jb_allocate(1, sizeof **builder);
    const jumbled_status status = *builder ? set_up(*builder, text, options) : JUMBLED_OUT_OF_MEMORY;
    if (status != JUMBLED_OK) {
        jumbled_builder_free(*builder);
        *builder = NULL;
    }
    return status;
}

jumbled_status jb_index_keep_text(jumbled_index *index, const jumbled_text *text) {
    JB_TRY(jb_plain_create(&index->text, index->length));
    JB_TRY(jb_text_write_bits(text, index->text.words));
    jb_plain_seal(&index->text);
    return JUMBLED_OK;
}

/* A whole side adds up to the text's ones, which catches bands that are missing, doubled or misplaced. */
static jumbled_status append(jumbled_builder *builder, jumbled_side side, const uint64_t *bands,
                             uint32_t count) {
    if (count > bands_left(builder, side)) return JUMBLED_BAD_ARGUMENT;
    uint32_t ones = builder->side_ones[side];
    for (uint32_t at = 0; at < count; at++) ones += jb_popcount(bands[at]);
    if (count && count == bands_left(builder, side)) {
        const uint64_t spare = ~jb_low_bits(builder->text->length - 64 * (builder->band_count - 1));
        if (ones != builder->text->ones || bands[count - 1] & spare) return JUMBLED_BAD_ARGUMENT;
    }
    builder->side_ones[side] = ones;
    return jb_bitvector_append(&builder->index->sides[side], bands, count);
}

jumbled_status jumbled_builder_supply(jumbled_builder *builder, jumbled_side side, const uint64_t *bands,
                                      uint32_t count, const jumbled_origin *origin) {
    if ((uint32_t)side > JUMBLED_SIDE_MIN || !builder->sweep || builder->sweep->bands)
        return JUMBLED_BAD_ARGUMENT;
    if (side == JUMBLED_SIDE_MAX && !builder->index->sides[side].words_written && origin) {
        if ((uint32_t)origin->engine > JUMBLED_ENGINE_QUADRATIC) return JUMBLED_BAD_ARGUMENT;
        builder->index->origin = *origin;
    }
    return append(builder, side, bands, count);
}

static jumbled_status fill_side(jumbled_builder *builder, jumbled_side side, jb_work limit, jb_work *work) {
    jumbled_sweep *sweep = builder->sweep;
    while (bands_left(builder, side) && *work < limit) {
        if (sweep->written == sweep->count)
            JB_TRY(jumbled_sweep_aim(sweep, side, builder->index->sides[side].words_written,
                                     jb_min(JB_CHUNK_BANDS, bands_left(builder, side)), builder->chunk));
        JB_TRY(jb_sweep_run(sweep, limit, work));
        if (sweep->written == sweep->count) JB_TRY(append(builder, side, builder->chunk, sweep->count));
    }
    return JUMBLED_OK;
}

static jumbled_status begin_listing(jumbled_builder *builder) {
    jumbled_index *index = builder->index;
    if (builder->options.listing == JUMBLED_LISTING_NONE) return JUMBLED_OK;
    JB_TRY(jb_index_keep_text(index, builder->text));
    if (builder->options.listing == JUMBLED_LISTING_SCAN) return JUMBLED_OK;
    JB_TRY(jb_segments_create(&index->segments, index->length, builder->leaf_bits));
    builder->segments = (jb_segment_builder){.text = builder->text,
                                             .bits = &index->text,
                                             .options = builder->options,
                                             .segments = index->segments};
    builder->segments.options.circular = false;
    return JUMBLED_OK;
}

static jumbled_status fill_table(jumbled_builder *builder, jb_work limit, jb_work *work) {
    JB_TRY(fill_side(builder, JUMBLED_SIDE_MAX, limit, work));
    if (bands_left(builder, JUMBLED_SIDE_MAX)) return JUMBLED_OK;
    if (!builder->index->origin.engine) jumbled_sweep_origin(builder->sweep, &builder->index->origin);
    JB_TRY(fill_side(builder, JUMBLED_SIDE_MIN, limit, work));
    if (bands_left(builder, JUMBLED_SIDE_MIN)) return JUMBLED_OK;
    jumbled_sweep_free(builder->sweep);
    builder->sweep = NULL;
    JB_TRY(jb_bitvector_seal(&builder->index->sides[0]));
    JB_TRY(jb_bitvector_seal(&builder->index->sides[1]));
    if (builder->options.circular) JB_TRY(jb_index_close_ring(builder->index));
    return begin_listing(builder);
}

jumbled_status jumbled_builder_step(jumbled_builder *builder, uint32_t effort, jumbled_index **index) {
    *index = NULL;
    if (!builder->index) return JUMBLED_BAD_ARGUMENT;
    const jb_work limit = (jb_work)effort * JB_WORK_PER_EFFORT + 1;
    jb_work work = 0;
    if (builder->sweep) JB_TRY(fill_table(builder, limit, &work));
    if (builder->sweep) return JUMBLED_OK;
    if (builder->index->segments) {
        JB_TRY(jb_segment_builder_run(&builder->segments, limit, &work));
        if (!jb_segment_builder_is_done(&builder->segments)) return JUMBLED_OK;
        JB_TRY(jb_segments_seal(builder->index->segments));
    }
    *index = builder->index;
    builder->index = NULL;
    return JUMBLED_OK;
}

/* The table and each level of segments count alike. */
double jumbled_builder_progress(const jumbled_builder *builder) {
    if (!builder->index) return 1;
    if (!builder->band_count) return 0;
    const uint32_t length = builder->text->length;
    const bool has_segments = builder->options.listing == JUMBLED_LISTING_SEGMENTS;
    const double parts = 1 + (has_segments ? jb_segments_levels(length, builder->leaf_bits) : 0);
    const jumbled_sweep *sweep = builder->sweep;
    if (!sweep) return (1 + builder->segments.level + (double)builder->segments.start / length) / parts;
    const double left = (double)bands_left(builder, JUMBLED_SIDE_MAX) +
                        bands_left(builder, JUMBLED_SIDE_MIN) -
                        (sweep->written < sweep->count ? sweep->written : 0);
    return (1 - left / (2.0 * builder->band_count)) / parts;
}

void jumbled_builder_free(jumbled_builder *builder) {
    if (!builder) return;
    jumbled_sweep_free(builder->sweep);
    jb_segment_builder_free(&builder->segments);
    jumbled_index_free(builder->index);
    free(builder);
}

jumbled_status jumbled_index_build(const jumbled_text *text, const jumbled_options *options,
                                   jumbled_index **index) {
    *index = NULL;
    jumbled_builder *builder;
    jumbled_status status = jumbled_builder_create(text, options, &builder);
    while (status == JUMBLED_OK && !*index) status = jumbled_builder_step(builder, UINT32_MAX, index);
    jumbled_builder_free(builder);
    return status;
}
