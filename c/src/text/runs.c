/* A text from run lengths. They are kept in a byte or two each, which is O(n H0) bits. */
#include "text/text.h"

/* Words or codes, from `at` to `end`. */
typedef struct {
    const uint32_t *words;
    const uint8_t *codes;
    size_t at;
    size_t end;
} given_runs;

/* Above UINT32_MAX for a code that is too long or cut off. */
static uint64_t next_given(given_runs *given) {
    if (given->words) return given->words[given->at++];
    uint64_t value = 0;
    for (uint32_t shift = 0; shift < 35 && given->at < given->end; shift += 7) {
        const uint64_t byte = given->codes[given->at++];
        value |= (byte & 0x7f) << shift;
        if (byte < 0x80) return value;
    }
    return UINT64_MAX;
}

/* If the draft has no buffer for the codes, this only measures them. */
static void put_run(jumbled_text *draft, uint32_t run, size_t *size) {
    draft->run_count++;
    do {
        if (draft->codes) draft->codes[*size] = (uint8_t)((run & 0x7f) | (run > 0x7f ? 0x80 : 0));
        ++*size;
    } while (run >>= 7);
}

static jumbled_status encode(jumbled_text *draft, given_runs given, bool symbol, size_t *size,
                             jumbled_error *error) {
    *draft = (jumbled_text){.form = JB_FORM_RUNS, .codes = draft->codes};
    *size = 0;
    uint32_t open = 0;
    for (size_t number = 0; given.at < given.end; number++, symbol = !symbol) {
        const uint64_t run = next_given(&given);
        if (run > UINT32_MAX)
            return jb_fail(error, JUMBLED_BAD_INPUT, "run", number, "its code is cut off or too long");
        if (run > JUMBLED_MAX_LENGTH - draft->length)
            return jb_fail(error, JUMBLED_TOO_LARGE, "run", number, jb_too_long);
        if (run && symbol == draft->run_count % 2) {
            put_run(draft, open, size);
            open = 0;
        }
        open += (uint32_t)run;
        draft->length += (uint32_t)run;
        if (symbol) draft->ones += (uint32_t)run;
    }
    put_run(draft, open, size);
    if (draft->run_count % 2) put_run(draft, 0, size);
    return JUMBLED_OK;
}

static jumbled_status from_given(given_runs given, bool first, jumbled_text **text, jumbled_error *error) {
    jumbled_text draft = {0};
    size_t size;
    jumbled_status status = encode(&draft, given, first, &size, error);
    if (status == JUMBLED_OK) {
        draft.codes = malloc(size);
        status = draft.codes ? encode(&draft, given, first, &size, error) : JUMBLED_OUT_OF_MEMORY;
    }
    return jb_text_publish(&draft, status, text);
}

jumbled_status jumbled_text_from_runs(const uint32_t *runs, size_t run_count, bool first, jumbled_text **text,
                                      jumbled_error *error) {
    return from_given((given_runs){.words = runs, .end = run_count}, first, text, error);
}

jumbled_status jumbled_text_from_coded_runs(const uint8_t *codes, size_t size, bool first,
                                            jumbled_text **text, jumbled_error *error) {
    return from_given((given_runs){.codes = codes, .end = size}, first, text, error);
}
