/* A node passes its key to its parent once all its children have done so. That needs no stack and no order.
 */
#include "parikh/parts.h"

#define DONE UINT32_MAX

static jumbled_status pass_keys_up(jb_parts *parts, const int32_t *parents, uint32_t *waiting,
                                   jumbled_error *error) {
    const size_t words = parts->layout.words;
    for (uint32_t node = 0; node < parts->count; node++) {
        if (parents[node] < -1 || parents[node] >= (int64_t)parts->count)
            return jb_fail(error, JUMBLED_BAD_INPUT, "node", node, "its parent is neither a node nor -1");
        if (parents[node] >= 0) waiting[parents[node]]++;
    }
    for (uint32_t first = 0; first < parts->count; first++) {
        for (size_t node = first; !waiting[node];) {
            waiting[node] = DONE;
            if (parents[node] < 0) break;
            const size_t parent = (size_t)parents[node];
            jb_key_add(&parts->layout, parts->sums + parent * words, parts->sums + node * words);
            waiting[parent]--;
            node = parent;
        }
    }
    for (uint32_t node = 0; node < parts->count; node++)
        if (waiting[node] != DONE)
            return jb_fail(error, JUMBLED_BAD_INPUT, "node", node,
                           "it is its own ancestor, so this is not a tree");
    return JUMBLED_OK;
}

jumbled_status jb_sum_subtrees(jb_parts *parts, const jumbled_labelled *forest, jumbled_error *error) {
    const size_t words = parts->layout.words;
    parts->sums = jb_allocate(parts->count, words * sizeof *parts->sums);
    if (!parts->sums) return JUMBLED_OUT_OF_MEMORY;
    for (uint32_t node = 0; node < parts->count; node++)
        jb_key_add_letter(&parts->layout, parts->sums + node * words, forest->labels[node], 1);
    uint32_t *waiting = jb_allocate(parts->count, sizeof *waiting);
    const jumbled_status status =
        waiting ? pass_keys_up(parts, forest->parents, waiting, error) : JUMBLED_OUT_OF_MEMORY;
    free(waiting);
    return status;
}
