#include "parikh/keys.h"

void jb_key_layout_init(jb_key_layout *layout, const uint8_t *labels, size_t count, uint32_t largest) {
    *layout = (jb_key_layout){0};
    for (size_t at = 0; at < count; at++) layout->most[labels[at]] += layout->most[labels[at]] < largest;
    uint32_t used = 0;
    for (uint32_t letter = 0; letter < JUMBLED_LETTERS; letter++) {
        const uint32_t width = jb_bit_width(layout->most[letter]);
        if (!width) continue;
        if (used % 64 + width > 64) used += 64 - used % 64;
        layout->offset[letter] = (uint16_t)used;
        used += width;
    }
    layout->words = jb_max(1, jb_word_count(used));
}

bool jb_key_from_counts(const jb_key_layout *layout, const uint32_t *counts, size_t letters, uint64_t *key) {
    memset(key, 0, layout->words * sizeof *key);
    for (size_t letter = 0; letter < letters; letter++) {
        if (!counts[letter]) continue;
        if (letter >= JUMBLED_LETTERS || counts[letter] > layout->most[letter]) return false;
        jb_key_add_letter(layout, key, letter, counts[letter]);
    }
    return true;
}
