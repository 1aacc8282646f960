#include "morphism/morphism.h"

jumbled_status jb_morphism_check(const jumbled_morphism *morphism) {
    const size_t count = morphism->letter_count;
    if (!count || count > JUMBLED_LETTERS || !morphism->start_length ||
        morphism->start_length > JUMBLED_MAX_LENGTH)
        return JUMBLED_BAD_ARGUMENT;
    for (size_t letter = 0; letter < count; letter++)
        if (morphism->ends[letter] < jb_image_start(morphism, letter)) return JUMBLED_BAD_ARGUMENT;
    for (uint32_t at = 0; at < morphism->ends[count - 1]; at++)
        if (morphism->images[at] >= count) return JUMBLED_BAD_GRAMMAR;
    size_t matched = 0;
    for (size_t at = 0; at < morphism->start_length; at++) {
        const uint8_t letter = morphism->start[at];
        if (letter >= count) return JUMBLED_BAD_GRAMMAR;
        for (uint32_t next = 0; next < jb_image_length(morphism, letter) && matched < morphism->start_length;
             next++)
            if (jb_image(morphism, letter)[next] != morphism->start[matched++]) return JUMBLED_BAD_GRAMMAR;
    }
    return matched == morphism->start_length ? JUMBLED_OK : JUMBLED_BAD_GRAMMAR;
}

/* The word is its own image, so it is written by reading it. */
jumbled_status jumbled_morphism_expand(const jumbled_morphism *morphism, uint32_t length, uint8_t *letters) {
    JB_TRY(jb_morphism_check(morphism));
    for (uint32_t read = 0, written = 0; written < length; read++) {
        if (read >= morphism->start_length && read >= written) return JUMBLED_BAD_GRAMMAR;
        const uint8_t letter = read < morphism->start_length ? morphism->start[read] : letters[read];
        const uint8_t *image = jb_image(morphism, letter);
        for (uint32_t left = jb_min(jb_image_length(morphism, letter), length - written); left; left--)
            letters[written++] = *image++;
    }
    return JUMBLED_OK;
}
