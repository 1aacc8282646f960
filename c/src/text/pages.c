#include "text/pages.h"

/* Longer blocks take more memory each, and shorter ones more in their list. */
#define BLOCK_LENGTH 2048U

/* Passes one item. With `words` it also writes the item's part of the page at `start`. */
static void pass_item(const jb_pages *pages, jb_page_mark *mark, uint32_t start, uint64_t *words) {
    const uint8_t *codes = pages->text->codes;
    const jb_block *block = codes ? NULL : &pages->blocks.distinct[pages->blocks.order.items[mark->item++]];
    const uint8_t *next = codes ? codes + mark->item : NULL;
    const uint32_t written = codes ? jb_next_code(&next) : block->length;
    const uint32_t length = written + (codes ? jb_next_code(&next) : 0);
    if (codes) mark->item = (uint32_t)(next - codes);
    const uint32_t from = jb_max(start, mark->position);
    const uint32_t to = jb_min(start + JB_PAGE, mark->position + written);
    if (words && from < to && codes) jb_bits_set(words, from - start, to - from);
    if (words && from < to && !codes)
        jb_bits_copy(words, from - start, pages->blocks.words, block->position + (from - mark->position),
                     to - from);
    mark->position += length;
}

jumbled_status jb_pages_open(jb_pages *pages, const jumbled_text *text) {
    *pages = (jb_pages){.text = text};
    if (text->form == JB_FORM_BITS) return JUMBLED_OK;
    if (text->form == JB_FORM_GRAMMAR) {
        jb_grammar copy = {0};
        jumbled_status status = jb_grammar_copy(&copy, &text->grammar);
        if (status == JUMBLED_OK) status = jb_blocks_cut(&pages->blocks, &copy, BLOCK_LENGTH);
        jb_grammar_free(&copy);
        JB_TRY(status);
    }
    pages->marks = jb_allocate(text->length / JB_PAGE + 1, sizeof *pages->marks);
    if (!pages->marks) return JUMBLED_OUT_OF_MEMORY;
    jb_page_mark next = {0};
    for (uint32_t page = 0; next.position < text->length;) {
        const jb_page_mark mark = next;
        pass_item(pages, &next, 0, NULL);
        while (page * JB_PAGE < next.position) pages->marks[page++] = mark;
    }
    return JUMBLED_OK;
}

uint32_t jb_pages_read(const jb_pages *pages, uint32_t page, uint64_t *words) {
    const jumbled_text *text = pages->text;
    const uint32_t start = page * JB_PAGE;
    memset(words, 0, (JB_PAGE_WORDS + 1) * sizeof *words);
    if (start >= text->length) return 0;
    const uint32_t count = jb_min(JB_PAGE, text->length - start);
    if (text->form == JB_FORM_BITS)
        memcpy(words, text->words + start / 64, jb_word_count(count) * sizeof *words);
    else
        for (jb_page_mark mark = pages->marks[page]; mark.position < start + count;)
            pass_item(pages, &mark, start, words);
    return count;
}

void jb_pages_close(jb_pages *pages) {
    jb_blocks_free(&pages->blocks);
    free(pages->marks);
    pages->marks = NULL;
}

jumbled_status jb_run_reader_open(jb_run_reader *reader, const jumbled_text *text) {
    *reader = (jb_run_reader){.text = text, .codes = text->codes, .left = text->length};
    return text->form == JB_FORM_GRAMMAR ? jb_pages_open(&reader->pages, text) : JUMBLED_OK;
}

static uint32_t run_end(jb_run_reader *reader, uint32_t position, bool symbol) {
    const jumbled_text *text = reader->text;
    if (text->words) return jb_bits_run_end(text->words, text->length, position, symbol);
    for (;;) {
        const uint32_t start = position - position % JB_PAGE;
        if (reader->page != start / JB_PAGE + 1)
            jb_pages_read(&reader->pages, start / JB_PAGE, reader->words);
        reader->page = start / JB_PAGE + 1;
        position = start + jb_bits_run_end(reader->words, jb_min(JB_PAGE, text->length - start),
                                           position - start, symbol);
        if (position < start + JB_PAGE || position == text->length) return position;
    }
}

uint32_t jb_run_reader_next(jb_run_reader *reader, bool symbol) {
    if (!reader->left) return 0;
    const uint32_t position = reader->text->length - reader->left;
    const uint32_t run =
        reader->codes ? jb_next_code(&reader->codes) : run_end(reader, position, symbol) - position;
    reader->left -= run;
    return run;
}
