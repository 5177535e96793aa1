#include "io/rows.h"

#include <string.h>

#include "io/layout.h"

enum {
    LONGEST_LINE = 32 << 20,
    LARGEST_SAMPLE = 4 << 20,
    MOST_LINES_A_ROW = 1000
};

/* Reads on until the unused text has a whole line. Its length is 0 at the end of the file. */
static cb_status find_line(cb_rows *rows, size_t *length, cb_error *error) {
    size_t searched = rows->used;
    for (;;) {
        const char *text = cb_text_string(&rows->text);
        const char *end = memchr(text + searched, '\n', rows->text.length - searched);
        if (end || rows->decoder.file.ended) {
            *length = end ? (size_t)(end - text) + 1 - rows->used : 0;
            return CB_OK;
        }
        cb_text_drop(&rows->text, rows->used);
        rows->used = 0;
        searched = rows->text.length;
        if (searched > LONGEST_LINE) {
            return CB_REJECT(error, ((cb_origin){rows->origin.file, rows->lines + 1}),
                             "the line is longer than the limit of %d MiB; expected a table",
                             LONGEST_LINE >> 20);
        }
        CB_TRY(cb_decoder_read(&rows->decoder, &rows->text, error));
    }
}

static cb_status reject_quotes(const cb_rows *rows, cb_error *error) {
    return CB_REJECT(error, rows->origin,
                     "a quotation mark (\") is out of place or never closed; expected quotes round "
                     "whole cells");
}

cb_status cb_rows_next(cb_rows *rows, cb_error *error) {
    cb_row_state state = CB_ROW_WHOLE;
    do {
        size_t length = 0;
        CB_TRY(find_line(rows, &length, error));
        if (length == 0) {
            rows->ended = true;
            return state == CB_ROW_OPEN ? reject_quotes(rows, error) : CB_OK;
        }
        rows->lines++;
        rows->origin.line = state == CB_ROW_OPEN ? rows->origin.line : rows->lines;
        state = cb_splitter_feed(&rows->row, rows->text.bytes + rows->used, length);
        rows->used += length;
        if (state == CB_ROW_NO_MEMORY) {
            return CB_OUT_OF_MEMORY(error);
        }
        if (state == CB_ROW_BAD_QUOTES || rows->lines - rows->origin.line > MOST_LINES_A_ROW ||
            rows->row.bytes.length > LONGEST_LINE) {
            return reject_quotes(rows, error);
        }
    } while (state == CB_ROW_OPEN || rows->row.filled == 0);
    return CB_OK;
}

static int count_lines(const char *text) {
    int count = 0;
    for (text = strchr(text, '\n'); text && count < CB_LAYOUT_LINES;
         text = strchr(text + 1, '\n')) {
        count++;
    }
    return count;
}

static cb_status read_sample(cb_rows *rows, cb_error *error) {
    size_t length = 0;
    CB_TRY(find_line(rows, &length, error));
    while (!rows->decoder.file.ended && rows->text.length < LARGEST_SAMPLE &&
           count_lines(cb_text_string(&rows->text)) < CB_LAYOUT_LINES) {
        CB_TRY(cb_decoder_read(&rows->decoder, &rows->text, error));
    }
    return CB_OK;
}

cb_status cb_rows_open(cb_rows *rows, const char *path, cb_origin named_at, cb_error *error) {
    *rows = (cb_rows){.origin.file = path};
    CB_TRY(cb_decoder_open(&rows->decoder, path, named_at, error));
    CB_TRY(read_sample(rows, error));
    cb_layout layout = {0};
    CB_TRY(cb_layout_guess(cb_text_string(&rows->text), &layout, error));
    cb_splitter_start(&rows->row, layout.separator);
    for (; rows->lines + 1 < layout.header_line; rows->lines++) {
        rows->used += strcspn(rows->text.bytes + rows->used, "\n") + 1;
    }
    return cb_rows_next(rows, error);
}

void cb_rows_close(cb_rows *rows) {
    cb_splitter_release(&rows->row);
    cb_text_release(&rows->text);
    cb_decoder_close(&rows->decoder);
}
