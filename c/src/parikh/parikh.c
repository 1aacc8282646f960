/* The last section of the paper: a perfect hash table over the Parikh vectors of all subtrees or boxes. */
#include "parikh/perfect_hash.h"

struct jumbled_parikh {
    jb_parts parts;
    jb_perfect_hash hash;
};

static bool is_shape_right(const jumbled_labelled *input) {
    if (input->dimensions > JUMBLED_MAX_DIMENSIONS) return false;
    double cells = 1;
    for (size_t axis = 0; axis < input->dimensions; axis++) cells *= input->shape[axis];
    return !input->dimensions || cells == (double)input->count;
}

/* Sets all but the sums, and returns the bytes needed. The counts are right only if those are few enough. */
static double measure(jb_parts *parts, const jumbled_labelled *input) {
    /* An array without cells is as good as a forest without nodes. */
    *parts = (jb_parts){.dimensions = input->count ? (uint32_t)input->dimensions : 0};
    double count = parts->dimensions ? 1 : (double)input->count;
    double sums = count;
    double largest = count;
    for (uint32_t axis = 0; axis < parts->dimensions; axis++) {
        const uint32_t size = input->shape[axis];
        const uint32_t extent = input->max_extent ? jb_min(input->max_extent, size) : size;
        const uint64_t intervals = (uint64_t)extent * size - (uint64_t)extent * (extent - 1) / 2;
        parts->axes[axis] = (jb_axis){.size = size, .max_extent = extent, .intervals = (uint32_t)intervals};
        count *= (double)intervals;
        sums *= size + 1.0;
        largest *= extent;
    }
    jb_key_layout_init(&parts->layout, input->labels, input->count,
                       largest < UINT32_MAX ? (uint32_t)largest : UINT32_MAX);
    if (count <= UINT32_MAX) parts->count = (uint32_t)count;
    return count * JB_BYTES_PER_PART + sums * parts->layout.words * sizeof(uint64_t);
}

double jumbled_parikh_bytes(const jumbled_labelled *input) {
    jb_parts parts;
    return is_shape_right(input) ? measure(&parts, input) : 0;
}

static jumbled_status set_up(jumbled_parikh *self, const jumbled_labelled *input, jumbled_error *error) {
    if (!is_shape_right(input))
        return jb_fail(error, JUMBLED_BAD_ARGUMENT, "dimensions", input->dimensions,
                       "there are too many, or their sizes do not multiply to the number of labels");
    if (measure(&self->parts, input) > JUMBLED_MAX_PARIKH_BYTES)
        return jb_fail(error, JUMBLED_TOO_LARGE, "labels", input->count, "their table would take over 2 GiB");
    self->hash.parts = &self->parts;
    return self->parts.dimensions ? jb_sum_boxes(&self->parts, input)
                                  : jb_sum_subtrees(&self->parts, input, error);
}

jumbled_status jumbled_parikh_create(const jumbled_labelled *input, jumbled_parikh **index,
                                     jumbled_error *error) {
    *index = jb_allocate(1, sizeof **index);
    const jumbled_status status = *index ? set_up(*index, input, error) : JUMBLED_OUT_OF_MEMORY;
    if (status != JUMBLED_OK) {
        jumbled_parikh_free(*index);
        *index = NULL;
    }
    return status;
}

jumbled_status jumbled_parikh_step(jumbled_parikh *index, uint32_t effort, double *progress) {
    const jb_work limit = (jb_work)effort * JB_WORK_PER_EFFORT;
    for (jb_work work = 0; index->hash.phase != JB_READY && work <= limit; work += JB_QUANTUM)
        JB_TRY(jb_perfect_hash_advance(&index->hash));
    *progress = jb_perfect_hash_progress(&index->hash);
    return JUMBLED_OK;
}

jumbled_status jumbled_parikh_locate(const jumbled_parikh *index, const uint32_t *counts, size_t letters,
                                     uint32_t skip, uint32_t *places, size_t capacity, uint32_t *total) {
    const jb_parts *parts = &index->parts;
    uint64_t key[JB_MAX_KEY_WORDS];
    const uint32_t *numbers = NULL;
    *total = 0;
    if (index->hash.phase != JB_READY) return JUMBLED_BAD_ARGUMENT;
    if (!jb_key_from_counts(&parts->layout, counts, letters, key)) return JUMBLED_OK;
    *total = jb_perfect_hash_find(&index->hash, key, &numbers);
    const size_t width = jb_max(1, 2 * parts->dimensions);
    for (uint32_t at = skip; at < *total && at - skip < capacity; at++, places += width) {
        jb_place place = {{numbers[at]}};
        jb_box_of(parts, numbers[at], &place);
        memcpy(places, place.numbers, width * sizeof *places);
    }
    return JUMBLED_OK;
}

/* Each slot in use has a vector of its own. */
jumbled_status jumbled_parikh_distinct(const jumbled_parikh *index, uint32_t *distinct, size_t sizes) {
    const jb_perfect_hash *hash = &index->hash;
    if (hash->phase != JB_READY) return JUMBLED_BAD_ARGUMENT;
    uint8_t letters[JUMBLED_LETTERS];
    uint32_t letter_count = 0;
    for (uint32_t letter = 0; letter < JUMBLED_LETTERS; letter++)
        if (index->parts.layout.most[letter]) letters[letter_count++] = (uint8_t)letter;
    for (size_t size = 0; size < sizes; size++) distinct[size] = 0;
    for (size_t slot = 0; slot + 1 < hash->slots.count; slot++) {
        if (hash->slots.items[slot] == hash->slots.items[slot + 1]) continue;
        uint64_t buffer[JB_MAX_KEY_WORDS];
        const uint64_t *key = jb_part_key(&index->parts, hash->numbers[hash->slots.items[slot]], buffer);
        uint32_t size = 0;
        for (uint32_t at = 0; at < letter_count; at++)
            size += jb_key_count(&index->parts.layout, key, letters[at]);
        if (size < sizes) distinct[size]++;
    }
    return JUMBLED_OK;
}

void jumbled_parikh_free(jumbled_parikh *index) {
    if (!index) return;
    jb_perfect_hash_free(&index->hash);
    free(index->parts.sums);
    free(index);
}
