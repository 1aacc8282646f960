/* The values of some keys in a line that is one JSON object. All of the line is looked at, since a key may
 * come again, or a second object may follow. */
#include "rows/tokenize.h"

/* Anything deeper is left to the general reader, which has the limit. */
#define DEEPEST 32U

typedef struct {
    const uint8_t *end;
    jb_cell *cells;
    uint32_t found; /* a bit for each cell */
} search;

/* The closing quote, or `end`. */
JB_INLINE const uint8_t *string_end(const uint8_t *opening, const uint8_t *end) {
    const uint8_t *at = jb_find_either(opening + 1, end, '"', '\\');
    while (*at == '\\') at = at + 2 < end ? jb_find_either(at + 2, end, '"', '\\') : end;
    return at;
}

/* Just past a JSON value, or `end`. */
JB_INLINE const uint8_t *value_end(const uint8_t *at, const uint8_t *end) {
    if (*at == '"') {
        at = string_end(at, end);
        return at + (at < end);
    }
    if (*at != '{' && *at != '[') {
        while (*at > ' ' && *at != ',' && *at != '}') at++;
        return at;
    }
    for (uint32_t depth = 0; at < end && depth < DEEPEST; at++) {
        if (*at == '"') at = string_end(at, end);
        depth += (uint32_t)(*at == '{' || *at == '[') - (uint32_t)(*at == '}' || *at == ']');
        if (!depth && at < end) return at + 1;
    }
    return end;
}

/* Of the `candidates`, the cells whose key at that depth is `key`. Those for which it is the last key are
 * also put into *ending. */
JB_INLINE uint32_t cells_with_key(const jb_row_plan *plan, uint32_t candidates, uint32_t depth, jb_cell key,
                                  uint32_t *ending) {
    uint32_t matching = *ending = 0;
    for (; candidates; candidates &= candidates - 1) {
        const uint32_t cell = jb_lowest_bit(candidates);
        const jb_pooled keys = plan->cells[cell].text;
        const uint8_t *own = plan->pool + keys.start;
        for (uint32_t left = depth; left; own++) left -= *own == 0;
        const uint8_t *at = key.start;
        for (; at < key.end && *own && *at == *own; at++) own++;
        if (at < key.end || *own) continue;
        matching |= 1U << cell;
        *ending |= (uint32_t)(own + 1 == plan->pool + keys.start + keys.length) << cell;
    }
    return matching;
}

/* Gives the value at `at` to those cells. */
static bool take_value(search *self, uint32_t cells, const uint8_t *at) {
    if (*at == '{' || *at == '[') return false;
    const jb_cell value = *at == '"' ? (jb_cell){at + 1, jb_find_either(at + 1, self->end, '"', '\\')}
                                     : (jb_cell){at, value_end(at, self->end)};
    self->found |= cells;
    for (; cells; cells &= cells - 1) self->cells[jb_lowest_bit(cells)] = value;
    return value.end < self->end && *value.end != '\\';
}

/* The key after the brace or comma at `at`. Returns the start of its value, or NULL. */
JB_INLINE const uint8_t *cut_key(const uint8_t *at, const uint8_t *end, jb_cell *key) {
    const uint8_t *opening = jb_after_blanks(at + 1);
    if (*opening != '"') return NULL;
    *key = (jb_cell){opening + 1, jb_find_either(opening + 1, end, '"', '\\')};
    if (*key->end != '"') return NULL;
    at = jb_after_blanks(key->end + 1);
    return *at == ':' ? jb_after_blanks(at + 1) : NULL;
}

bool jb_cut_json(const jb_row_plan *plan, jb_cell line, jb_cell *cells) {
    const uint32_t all = (1U << plan->cell_count) - 1;
    search self = {line.end, cells, 0};
    /* For each object that is open: the cells whose keys lead into it, and those whose next key has come. */
    uint32_t inside[DEEPEST];
    uint32_t met[DEEPEST];
    uint32_t depth = 0;
    inside[0] = all;
    met[0] = 0;
    const uint8_t *at = jb_after_blanks(line.start);
    if (*at != '{') return false;
    for (;;) {
        jb_cell key;
        uint32_t ending;
        at = cut_key(at, line.end, &key);
        if (!at) return false;
        const uint32_t matching = cells_with_key(plan, inside[depth], depth, key, &ending);
        if (matching & met[depth] || (ending && !take_value(&self, ending, at))) return false;
        met[depth] |= matching;
        if (matching != ending) {
            if (*at != '{' || ++depth == DEEPEST) return false;
            inside[depth] = matching;
            met[depth] = 0;
            continue;
        }
        at = jb_after_blanks(value_end(at, line.end));
        for (; *at == '}' && depth; depth--) at = jb_after_blanks(at + 1);
        if (*at != ',') break;
    }
    if (*at != '}') return false;
    /* Within an array, a comma follows. */
    at = jb_after_blanks(at + 1);
    return self.found == all && jb_after_blanks(at + (*at == ',')) == line.end;
}
