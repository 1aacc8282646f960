#include "series/engine/keys.h"

/* Up to so many quanta, a product of doubles is nearest to the right one. */
#define MOST_QUANTA 0x1p49
/* A longer line has no memory to spare. */
#define LONGEST_LINE 40000000U

jumbled_status jb_keys_create(jb_keys *keys, const jb_line *line) {
    *keys = (jb_keys){.per_quantum = 1 / (double)line->quantum};
    if (!line->is_exact || line->length > LONGEST_LINE) return JUMBLED_OK;
    uint32_t *items = malloc((line->length + (size_t)1) * sizeof *items);
    if (!items) return JUMBLED_OUT_OF_MEMORY;
    const jb_keys own = *keys;
    uint64_t sizes = 0;
    for (uint32_t at = 0; at <= line->length; at++) {
        sizes |= (uint64_t)llabs(line->sums[at]);
        items[at] = jb_key_of(&own, line->sums[at]);
    }
    if ((double)sizes * own.per_quantum < MOST_QUANTA)
        keys->items = items;
    else
        free(items);
    return JUMBLED_OK;
}
