/* The fields of a log's line: those between blanks, and the named ones of an access log. */
#include "rows/tokenize.h"

/* In the order of ACCESS_FIELDS in js/src/reading/formats/logs/access.ts, which is the slow twin. */
enum { CLIENT, USER, TIME, REQUEST, STATUS, BYTES, REFERER, AGENT, ACCESS_FIELDS };

/* The size of a response that is written as a dash. The rest is for reading a vector at a time. */
static const uint8_t NO_BYTES[JB_TEXT_PADDING] = "0";

JB_INLINE const uint8_t *find(const uint8_t *at, const uint8_t *end, uint32_t byte) {
    return jb_find_either(at, end, byte, byte);
}

/* The text between the quotes that follow the blank at `at`. Returns the place after them, or NULL. */
static const uint8_t *cut_quoted(const uint8_t *at, const uint8_t *end, jb_cell *cell) {
    if (at[0] != ' ' || at[1] != '"') return NULL;
    *cell = (jb_cell){at + 2, jb_find_either(at + 2, end, '"', '\\')};
    return *cell->end == '"' && cell->end[1] <= ' ' ? cell->end + 1 : NULL;
}

/* Cuts the named fields up to `last`. */
static bool cut_access(jb_cell line, uint32_t last, jb_cell *fields) {
    const uint8_t *at = find(line.start, line.end, ' ');
    if (at == line.start) return false;
    fields[CLIENT] = (jb_cell){line.start, find(line.start, at, ',')};
    while (at < line.end && at[-1] == ',') at = find(at + 1, line.end, ' ');
    const uint8_t *user = find(at + 1, line.end, ' ') + 1;
    const uint8_t *opening = find(user, line.end, '[');
    const uint8_t *closing = find(opening, line.end, ']');
    if (closing + 2 >= line.end || opening <= user || closing[2] != '"') return false;
    fields[USER] = (jb_cell){user, opening - 1};
    fields[TIME] = (jb_cell){opening + 1, closing};
    at = closing + 1;
    for (uint32_t field = REQUEST; field <= last; field++) {
        if (at == line.end) return false;
        if (field == STATUS || field == BYTES) {
            fields[field] = (jb_cell){at + 1, find(at + 1, line.end, ' ')};
            at = fields[field].end;
        } else {
            at = cut_quoted(at, line.end, &fields[field]);
            if (!at) return false;
        }
    }
    return true;
}

/* The first place from `from` on at which the line contains a text, or NULL. It compares the first and the
 * last byte at 16 places at once. */
static const uint8_t *find_text(const jb_row_plan *plan, jb_pooled text, const uint8_t *from,
                                const uint8_t *end) {
    const jb_u8x16 first = jb_u8x16_splat(plan->pool[text.start]);
    const jb_u8x16 last = jb_u8x16_splat(plan->pool[text.start + text.length - 1]);
    for (const uint8_t *at = from; end - at >= (ptrdiff_t)text.length; at += 16) {
        uint32_t places = jb_u8x16_mask(
            (jb_u8x16)((jb_u8x16_load(at) == first) & (jb_u8x16_load(at + text.length - 1) == last)));
        for (; places; places &= places - 1) {
            const uint8_t *place = at + jb_lowest_bit(places);
            if (end - place >= (ptrdiff_t)text.length && jb_is_at(plan, text, place)) return place;
        }
    }
    return NULL;
}

static bool has_word(const jb_row_plan *plan, jb_pooled word, jb_cell line) {
    for (const uint8_t *at = find_text(plan, word, line.start, line.end); at;
         at = find_text(plan, word, at + 1, line.end))
        if ((at == line.start || at[-1] <= ' ') && at[word.length] <= ' ') return true;
    return false;
}

static bool anchor_holds(const jb_row_plan *plan, const jb_wanted_cell *anchor, jb_cell field, jb_cell line) {
    if (anchor->role == JB_WORD_ANCHOR)
        return (field.end - field.start == (ptrdiff_t)anchor->text.length &&
                jb_is_at(plan, anchor->text, field.start)) ||
               !has_word(plan, anchor->text, line);
    return field.start < field.end && (anchor->role == JB_START_ANCHOR ? field.start[0] : field.end[-1]) ==
                                          plan->pool[anchor->text.start];
}

static bool cut_named(const jb_row_plan *plan, const jb_wanted_cell *wanted, jb_cell line, jb_cell *cell) {
    jb_cell fields[ACCESS_FIELDS];
    const uint32_t field = wanted->column - plan->width;
    if (field >= ACCESS_FIELDS || !cut_access(line, field, fields)) return false;
    *cell = fields[field];
    if (field != BYTES || cell->end != cell->start + 1 || *cell->start != '-') return true;
    *cell = (jb_cell){NO_BYTES, NO_BYTES + 1};
    return wanted->role == JB_VALUE_CELL;
}

bool jb_cut_log(const jb_row_plan *plan, jb_cell line, jb_cell *cells) {
    if (*line.start == '#') return false;
    if (plan->stop_text.length && find_text(plan, plan->stop_text, line.start, line.end)) return false;
    jb_cell field = {line.start, line.start};
    uint32_t passed = 0;
    for (uint32_t at = 0; at < plan->cell_count; at++) {
        const jb_wanted_cell *wanted = &plan->cells[at];
        const bool is_anchor = wanted->role >= JB_WORD_ANCHOR;
        if (wanted->column >= plan->width && !is_anchor) {
            if (!cut_named(plan, wanted, line, &cells[at])) return false;
            continue;
        }
        if (wanted->column + 1 < passed) {
            field.end = line.start;
            passed = 0;
        }
        for (; passed <= wanted->column; passed++) {
            field.start = jb_after_blanks(field.end);
            field.end = jb_find_either(field.start, line.end, ' ', '\t');
        }
        if (is_anchor ? !anchor_holds(plan, wanted, field, line) : field.start == line.end) return false;
        cells[at] = field;
    }
    return true;
}
