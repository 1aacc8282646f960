/* A box's key comes from the prefix sums at its 2^d corners, by inclusion and exclusion. A string is an array
 * of one dimension. */
#include "parikh/parts.h"

jumbled_status jb_sum_boxes(jb_parts *parts, const jumbled_labelled *array) {
    const size_t words = parts->layout.words;
    size_t total = words;
    for (uint32_t axis = parts->dimensions; axis-- > 0;) {
        parts->axes[axis].stride = total;
        total *= parts->axes[axis].size + 1;
    }
    uint64_t *sums = parts->sums = jb_allocate(total, sizeof *sums);
    if (!sums) return JUMBLED_OUT_OF_MEMORY;
    for (size_t cell = 0; cell < array->count; cell++) {
        size_t at = 0;
        for (size_t axis = parts->dimensions, rest = cell; axis-- > 0; rest /= parts->axes[axis].size)
            at += (rest % parts->axes[axis].size + 1) * parts->axes[axis].stride;
        jb_key_add_letter(&parts->layout, sums + at, array->labels[cell], 1);
    }
    for (uint32_t axis = 0; axis < parts->dimensions; axis++) {
        const size_t stride = parts->axes[axis].stride;
        const size_t span = stride * (parts->axes[axis].size + 1);
        for (size_t first = 0; first < total; first += span)
            for (size_t at = first + stride; at < first + span; at++) sums[at] += sums[at - stride];
    }
    return JUMBLED_OK;
}

void jb_box_key(const jb_parts *parts, const jb_place *box, uint64_t *key) {
    const uint32_t dimensions = parts->dimensions;
    for (uint32_t corner = 0; corner < 1U << dimensions; corner++) {
        const uint64_t *sum = parts->sums;
        for (uint32_t axis = 0; axis < dimensions; axis++)
            sum += (box->numbers[axis] + (corner >> axis & 1 ? 0 : box->numbers[dimensions + axis])) *
                   parts->axes[axis].stride;
        const bool is_excluded = jb_popcount(corner) % 2;
        for (uint32_t word = 0; word < parts->layout.words; word++)
            key[word] = (corner ? key[word] : 0) + (is_excluded ? 0 - sum[word] : sum[word]);
    }
}

jb_place jb_first_box(const jb_parts *parts) {
    jb_place box = {0};
    for (uint32_t axis = 0; axis < parts->dimensions; axis++) box.numbers[parts->dimensions + axis] = 1;
    return box;
}

void jb_next_box(const jb_parts *parts, jb_place *box) {
    uint32_t *starts = box->numbers;
    uint32_t *extents = box->numbers + parts->dimensions;
    for (uint32_t axis = parts->dimensions; axis-- > 0; extents[axis] = 1)
        if (++extents[axis] <= jb_min(parts->axes[axis].max_extent, parts->axes[axis].size - starts[axis]))
            return;
    for (uint32_t axis = parts->dimensions; axis-- > 0; starts[axis] = 0)
        if (++starts[axis] < parts->axes[axis].size) return;
}

/* The intervals of the shortest extent and of the longest make one row, those of the next two another, and so
 * on. All rows are equally long, so numbers have no gaps and one division undoes them. */
static uint32_t row_length(const jb_axis *axis) {
    return 2 * axis->size - axis->max_extent + 1;
}

uint32_t jb_box_number(const jb_parts *parts, const jb_place *box) {
    uint32_t number = 0;
    for (uint32_t at = 0; at < parts->dimensions; at++) {
        const jb_axis *axis = &parts->axes[at];
        const uint32_t extent = box->numbers[parts->dimensions + at];
        const uint32_t row = jb_min(extent - 1, axis->max_extent - extent);
        const uint32_t column = box->numbers[at] + (row == extent - 1 ? 0 : axis->size - row);
        number = number * axis->intervals + row * row_length(axis) + column;
    }
    return number;
}

void jb_box_of(const jb_parts *parts, uint32_t number, jb_place *box) {
    for (uint32_t at = parts->dimensions; at-- > 0;) {
        const jb_axis *axis = &parts->axes[at];
        const uint32_t row = number % axis->intervals / row_length(axis);
        const uint32_t column = number % axis->intervals % row_length(axis);
        const bool is_short = column < axis->size - row;
        box->numbers[at] = is_short ? column : column - (axis->size - row);
        box->numbers[parts->dimensions + at] = is_short ? row + 1 : axis->max_extent - row;
        number /= axis->intervals;
    }
}
