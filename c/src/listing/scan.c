/* A window's count changes by at most one per start, so a count that is d away from the range's nearest end
 * settles the next d starts, and rank jumps over them. Closer in, a vector step tests 128. */
#include "listing/scan.h"

#include "listing/step.h"

void jb_scan(const jb_plain *text, uint32_t from, uint32_t to, jb_matches *matches) {
    if (from >= to) return;
    const uint32_t m = matches->windows.m;
    const uint32_t ahead = from + m > text->length ? m - text->length : m;
    /* An end that no count can pass is infinitely far. */
    const int64_t low = matches->windows.at_least ? matches->windows.at_least : -(int64_t)UINT32_MAX;
    const int64_t high = matches->windows.at_most < m ? matches->windows.at_most : 2 * (int64_t)UINT32_MAX;
    int64_t ones = jb_window_ones(text, from, m);
    for (uint32_t start = from; start < to && !matches->is_full;) {
        const int64_t outside = jb_max64(low - ones, ones - high);
        if (outside >= JB_STEP || -outside >= JB_STEP) {
            const uint32_t settled = (uint32_t)jb_min64(to - start, outside > 0 ? outside : 1 - outside);
            if (outside < 0) jb_add_run(matches, start, settled);
            start += settled;
            if (start < to) ones = jb_window_ones(text, start, m);
            continue;
        }
        const jb_u64x2 leaving = {jb_bits_read(text->words, start), jb_bits_read(text->words, start + 64)};
        const jb_u64x2 entering = {jb_bits_read(text->words, start + ahead),
                                   jb_bits_read(text->words, start + ahead + 64)};
        const jb_u64x2 hits = jb_hits_in_step(entering, leaving, ones, low, high);
        if (hits[0] | hits[1]) {
            jb_add_hits(matches, start, hits[0] & jb_low_bits(to - start));
            if (to - start > 64) jb_add_hits(matches, start + 64, hits[1] & jb_low_bits(to - start - 64));
        }
        ones += (int64_t)jb_step_ones(entering) - jb_step_ones(leaving);
        start += JB_STEP;
    }
}
