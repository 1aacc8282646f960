#include "index/segment_builder.h"

/* Hashing, copying and opening an engine, per word of a segment. */
#define WORK_PER_WORD 30U

static uint32_t stride_of(const jb_segment_builder *builder) {
    return 1U << (builder->segments->leaf_bits + builder->level);
}

static uint32_t length_at(const jb_segment_builder *builder, uint32_t start) {
    return jb_min(2 * stride_of(builder), builder->text->length - start);
}

static uint64_t *table_at(const jb_segment_builder *builder, jumbled_side side, uint32_t start) {
    return builder->segments->levels[builder->level][side].words + start / 64;
}

static uint32_t band_count(const jb_segment_builder *builder) {
    return jb_word_count(jb_min(stride_of(builder), builder->text->length - builder->start));
}

static void next_segment(jb_segment_builder *builder) {
    jumbled_sweep_free(builder->sweep);
    builder->sweep = NULL;
    jb_text_release(&builder->part);
    builder->start += stride_of(builder);
    if (builder->start < builder->text->length) return;
    builder->start = 0;
    builder->level++;
    jb_map_clear(&builder->built);
}

/* Copies the tables of an equal segment that is already built, if there is one. */
static jumbled_status reuse(jb_segment_builder *builder, bool *is_reused) {
    const uint32_t length = length_at(builder, builder->start);
    const uint64_t *words = builder->bits->words + builder->start / 64;
    uint64_t hash = jb_mix(length);
    for (uint32_t word = 0; word < jb_word_count(length); word++) hash = jb_mix(hash ^ words[word]);
    uint32_t *earlier = jb_map_at(&builder->built, hash);
    if (!earlier) return JUMBLED_OUT_OF_MEMORY;
    if (!*earlier) *earlier = builder->start + 1;
    const uint32_t replica = *earlier - 1;
    *is_reused =
        replica != builder->start && length_at(builder, replica) == length &&
        memcmp(words, builder->bits->words + replica / 64, jb_word_count(length) * sizeof *words) == 0;
    for (jumbled_side side = JUMBLED_SIDE_MAX; *is_reused && side <= JUMBLED_SIDE_MIN; side++)
        memcpy(table_at(builder, side, builder->start), table_at(builder, side, replica),
               band_count(builder) * sizeof *words);
    return JUMBLED_OK;
}

/* As in the paper, a grammar is restricted to the segments that are longer than it is. */
static jumbled_status cut_part(jb_segment_builder *builder) {
    const uint32_t start = builder->start;
    const uint32_t length = length_at(builder, start);
    const uint32_t ones = jb_plain_rank(builder->bits, start + length) - jb_plain_rank(builder->bits, start);
    builder->part = (jumbled_text){.form = JB_FORM_BITS, .length = length, .ones = ones};
    if (builder->text->form == JB_FORM_GRAMMAR && jb_grammar_size(&builder->text->grammar) < length) {
        builder->part.form = JB_FORM_GRAMMAR;
        return jb_grammar_restrict(&builder->part.grammar, &builder->text->grammar, start, start + length);
    }
    builder->part.words = jb_bits_allocate(length);
    if (!builder->part.words) return JUMBLED_OUT_OF_MEMORY;
    jb_bits_copy(builder->part.words, 0, builder->bits->words, start, length);
    return JUMBLED_OK;
}

static jumbled_status aim(jb_segment_builder *builder, jumbled_side side) {
    return jumbled_sweep_aim(builder->sweep, side, 0, band_count(builder),
                             table_at(builder, side, builder->start));
}

static jumbled_status begin_segment(jb_segment_builder *builder) {
    bool is_reused;
    JB_TRY(reuse(builder, &is_reused));
    if (is_reused) {
        next_segment(builder);
        return JUMBLED_OK;
    }
    JB_TRY(cut_part(builder));
    JB_TRY(jumbled_sweep_create(&builder->part, &builder->options, &builder->sweep));
    return aim(builder, JUMBLED_SIDE_MAX);
}

jumbled_status jb_segment_builder_run(jb_segment_builder *builder, jb_work limit, jb_work *work) {
    while (!jb_segment_builder_is_done(builder) && *work < limit) {
        jumbled_sweep *sweep = builder->sweep;
        if (!sweep) {
            *work += (jb_work)WORK_PER_WORD * jb_word_count(length_at(builder, builder->start));
            JB_TRY(begin_segment(builder));
        } else if (sweep->written < sweep->count) {
            JB_TRY(jb_sweep_run(sweep, limit, work));
        } else if (sweep->side == JUMBLED_SIDE_MAX) {
            JB_TRY(aim(builder, JUMBLED_SIDE_MIN));
        } else {
            next_segment(builder);
        }
    }
    return JUMBLED_OK;
}

void jb_segment_builder_free(jb_segment_builder *builder) {
    jumbled_sweep_free(builder->sweep);
    jb_text_release(&builder->part);
    jb_map_free(&builder->built);
}
