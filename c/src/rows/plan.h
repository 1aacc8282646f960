/* What the fast path is given (a plan of how a row looks) and what it gives back (a batch of rows). */
#ifndef JB_PLAN_H
#define JB_PLAN_H

#include "base/bits.h"
#include "base/vector.h"

enum {
    JB_PLAN_CELLS = 16,
    JB_PLAN_STEPS = 32,
    JB_PLAN_POOL = 1024,
    JB_BATCH_ROWS = 4096, /* the most that one call takes */
    JB_BLOCK_ROWS = 64,   /* the most that go through one stage together */
    JB_LONGEST_TIMESTAMP = 64,
    JB_TEXT_GROUP = 32,   /* timestamp texts, of which the first is stored whole */
    JB_TEXT_PADDING = 128 /* bytes that may be read after the text */
};

enum { JB_TABLE, JB_LOG, JB_JSON_LINES };
enum {
    JB_TIME_CELL,
    JB_VALUE_CELL,
    JB_GROUP_CELL,
    JB_KEY_CELL,
    /* Anchors: fields of a log whose text shows that the fields near them have not moved. */
    JB_WORD_ANCHOR, /* it is that word, or the word is nowhere in the line */
    JB_START_ANCHOR,
    JB_END_ANCHOR
};
enum { JB_YEAR, JB_MONTH, JB_DAY, JB_HOUR, JB_MINUTE, JB_SECOND, JB_NANOSECOND, JB_TIME_FIELDS };
enum { JB_SAME_TEXT, JB_DIGITS, JB_FRACTION, JB_MILLISECONDS, JB_PLAIN_NUMBER };

/* Some bytes of the plan's pool. */
typedef struct {
    uint32_t start;
    uint32_t length;
} jb_pooled;

typedef struct {
    uint32_t role;
    uint32_t column;
    jb_pooled
        text; /* the JSON keys that lead to the cell, each ended by a 0; or a group key's or anchor's text */
} jb_wanted_cell;

/* One step of a timestamp: literal text, and then digits. A fraction may be left out together with its text.
 */
typedef struct {
    uint32_t reads;
    uint32_t field;
    uint32_t fewest_digits;
    uint32_t most_digits;
    uint32_t least;
    uint32_t greatest;
    jb_pooled text;
} jb_time_step;

/* js/src/reading/columns/fast-path.ts writes these fields in this order. */
typedef struct {
    double time;      /* of the row that the plan was made from, in whole milliseconds */
    double last_time; /* of the last row */
    uint32_t format;
    uint32_t separator; /* above 255 for a single column */
    uint32_t is_aligned;
    uint32_t has_quotes;
    uint32_t width;        /* in a log, the columns from here on are the named fields of an access log */
    jb_pooled stop_text;   /* a line that contains it is left to the general reader */
    uint32_t mark;         /* the decimal mark, or 0 */
    uint32_t is_mark_open; /* only numbers such as 1.234 may have the mark, and their rows are listed */
    jb_pooled symbol;      /* a currency or percent sign */
    uint32_t is_searched;  /* otherwise the time fills its cells */
    /* A searched time is at the first place that begins with the prefix, or else with a letter or with a
     * number that the given byte follows. */
    jb_pooled prefix;
    uint32_t begins_with_letter;
    uint32_t after_first_number;
    uint32_t is_dated;
    uint32_t follower;          /* the byte after a searched time */
    uint32_t is_follower_joint; /* a digit after that would be more of the time */
    /* If the follower is a blank, these may be more of the time: words of four bytes, padded with zeros, a
     * clock, and a UTC offset. */
    jb_pooled stop_words;
    uint32_t stops_at_clock;
    uint32_t stops_at_offset;
    uint32_t margins[2]; /* the bytes of a match before and after the timestamp's own text */
    uint32_t is_half_day;
    uint32_t fields[JB_TIME_FIELDS];
    uint32_t cell_count;
    uint32_t step_count; /* 0 if the rows have no times */
    jb_wanted_cell cells[JB_PLAN_CELLS];
    jb_time_step steps[JB_PLAN_STEPS];
    uint8_t pool[JB_PLAN_POOL + 16];
} jb_row_plan;

typedef struct {
    uint32_t count;
    uint32_t next; /* where the first row that is not taken begins */
    uint32_t has_billionths;
    uint32_t open_count;
    uint32_t text_bytes;
    uint32_t group_count;
    double wholes[JB_BATCH_ROWS];
    double billionths[JB_BATCH_ROWS];
    double values[JB_BATCH_ROWS];
    double open_rows[JB_BATCH_ROWS];
    uint32_t keys[JB_BATCH_ROWS][2]; /* where the name of each row's record begins and ends */
    uint32_t groups[JB_BATCH_ROWS / JB_TEXT_GROUP + 1]; /* where each group begins in `texts` */
    /* For each row: how many bytes it shares with the one before, how many follow, and those. */
    uint8_t texts[JB_BATCH_ROWS * (2 + JB_LONGEST_TIMESTAMP) + JB_LONGEST_TIMESTAMP];
} jb_row_batch;

typedef struct {
    const uint8_t *start;
    const uint8_t *end;
} jb_cell;

/* Rows that have been cut into the cells that the plan wants, in its order. */
typedef struct {
    jb_cell lines[JB_BLOCK_ROWS];
    jb_cell cells[JB_BLOCK_ROWS][JB_PLAN_CELLS];
} jb_row_block;

JB_INLINE bool jb_is_digit(uint8_t byte) {
    return (uint8_t)(byte - '0') < 10;
}

JB_INLINE bool jb_is_at(const jb_row_plan *plan, jb_pooled wanted, const uint8_t *text) {
    const uint8_t *bytes = plan->pool + wanted.start;
    for (uint32_t left = wanted.length;; left -= 16, bytes += 16, text += 16) {
        const uint32_t differ = jb_u8x16_mask((jb_u8x16)(jb_u8x16_load(text) != jb_u8x16_load(bytes)));
        if (left <= 16) return !(differ & ((1U << left) - 1));
        if (differ) return false;
    }
}

/* Whether the cells that may name a group of rows, such as a site, are those of the plan's row. */
JB_INLINE bool jb_is_in_same_group(const jb_row_plan *plan, const jb_cell *cells) {
    for (uint32_t at = 0; at < plan->cell_count; at++) {
        const jb_pooled text = plan->cells[at].text;
        if (plan->cells[at].role != JB_GROUP_CELL) continue;
        if (cells[at].end - cells[at].start != (ptrdiff_t)text.length ||
            !jb_is_at(plan, text, cells[at].start))
            return false;
    }
    return true;
}

/* The first of two bytes from `at` on, or `end`. */
JB_INLINE const uint8_t *jb_find_either(const uint8_t *at, const uint8_t *end, uint32_t one, uint32_t other) {
    for (; at < end; at += 16) {
        const jb_u8x16 bytes = jb_u8x16_load(at);
        const uint32_t found =
            jb_u8x16_mask((jb_u8x16)((bytes == jb_u8x16_splat(one)) | (bytes == jb_u8x16_splat(other))));
        if (found) return at + jb_lowest_bit(found) < end ? at + jb_lowest_bit(found) : end;
    }
    return end;
}

JB_INLINE bool jb_is_blank(uint8_t byte) {
    return byte == ' ' || byte == '\t';
}

JB_INLINE const uint8_t *jb_after_blanks(const uint8_t *at) {
    while (jb_is_blank(*at)) at++;
    return at;
}

/* How many of their first 32 bytes are the same. */
JB_INLINE uint32_t jb_shared_bytes(const uint8_t *a, const uint8_t *b) {
    const uint64_t low = jb_u8x16_mask((jb_u8x16)(jb_u8x16_load(a) != jb_u8x16_load(b)));
    const uint64_t high = jb_u8x16_mask((jb_u8x16)(jb_u8x16_load(a + 16) != jb_u8x16_load(b + 16)));
    return jb_lowest_bit(low | high << 16 | (uint64_t)1 << 32);
}

#endif
