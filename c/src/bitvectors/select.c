#include "bitvectors/select.h"

#define GROUP 64U
#define LONG_SPAN (64U * 64U)

jumbled_status jb_select_create(jb_select *select, const jb_plain *bits) {
    uint32_t position = jb_bits_run_end(bits->words, bits->length, 0, false);
    while (position < bits->length) {
        const size_t first = select->positions.count;
        JB_TRY(jb_list_push(&select->groups, (uint32_t)first));
        for (uint32_t member = 0; member < GROUP && position < bits->length; member++) {
            JB_TRY(jb_list_push(&select->positions, position));
            position = jb_bits_run_end(bits->words, bits->length, position + 1, false);
        }
        if (position - select->positions.items[first] < LONG_SPAN) select->positions.count = first + 1;
    }
    return jb_list_push(&select->groups, (uint32_t)select->positions.count);
}

uint32_t jb_select_one(const jb_select *select, const jb_plain *bits, uint32_t rank) {
    const uint32_t *group = &select->groups.items[rank / GROUP];
    uint32_t skip = rank % GROUP;
    if (group[1] - group[0] > skip) return select->positions.items[group[0] + skip];
    for (uint32_t position = select->positions.items[group[0]];; position += 64) {
        uint64_t word = jb_bits_read(bits->words, position);
        if (skip >= jb_popcount(word)) {
            skip -= jb_popcount(word);
            continue;
        }
        for (; skip; skip--) word &= word - 1;
        return position + jb_lowest_bit(word);
    }
}

size_t jb_select_bytes(const jb_select *select) {
    return (select->groups.capacity + select->positions.capacity) * sizeof(uint32_t);
}

void jb_select_free(jb_select *select) {
    jb_list_free(&select->groups);
    jb_list_free(&select->positions);
}
