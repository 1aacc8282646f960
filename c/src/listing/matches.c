#include "listing/matches.h"

void jb_add_region(jb_matches *matches, uint32_t start, uint32_t end) {
    jumbled_stretch *next = matches->regions + matches->count;
    if (matches->count && next[-1].record == matches->record && start <= next[-1].end) {
        next[-1].end = end;
    } else if (matches->count < matches->capacity) {
        *next = (jumbled_stretch){matches->record, start, end, 0};
        matches->count++;
    } else {
        matches->is_full = true;
    }
}

/* One step per region and not per window: a hit with no other in the m starts before it begins a region. */
void jb_add_region_hits(jb_matches *matches, uint32_t first, uint64_t hits) {
    const uint32_t m = matches->windows.m;
    uint64_t later_begins = 0;
    if (m < 63) {
        uint64_t covered = hits;
        for (uint32_t width = 1; width < m; width *= 2) covered |= covered << jb_min(width, m - width);
        later_begins = hits & (hits - 1) & ~(covered << 1);
    }
    for (; hits; later_begins &= later_begins - 1) {
        const uint64_t own = hits & (later_begins - 1) & ~later_begins;
        jb_add_region(matches, first + jb_lowest_bit(own), first + jb_bit_width(own) - 1 + m);
        hits ^= own;
    }
}

void jb_add_run(jb_matches *matches, uint32_t first, uint32_t count) {
    first += matches->shift;
    if (matches->regions) {
        jb_add_region(matches, first, first + count - 1 + matches->windows.m);
    } else if (!matches->starts) {
        matches->count += count;
    } else {
        for (; count && matches->count < matches->capacity; count--)
            matches->starts[matches->count++] = first++;
        matches->is_full = matches->count == matches->capacity;
    }
}
