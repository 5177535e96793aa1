#include "io/table/rows.h"

#include <string.h>

#include "io/table/layout.h"

enum {
    LONGEST_LINE = 32 << 20,
    LARGEST_SAMPLE = 4 << 20,
    MOST_LINES_A_ROW = 1000,
    MOST_SEPARATORS_BY_CHANCE = 3 /* as in the second line of an address */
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

static cb_status feed_line(cb_rows *rows, size_t length, cb_row_state *state, cb_error *error) {
    rows->lines++;
    *state = cb_splitter_feed(&rows->row, rows->text.bytes + rows->used, length);
    rows->used += length;
    return *state == CB_ROW_NO_MEMORY ? CB_OUT_OF_MEMORY(error) : CB_OK;
}

static long count_separators(const cb_rows *rows, size_t length) {
    long count = 0;
    for (size_t k = 0; k < length; k++) {
        count += rows->text.bytes[rows->used + k] == rows->row.separator;
    }
    return count;
}

/* Reads the further lines of a row that has a line break inside quotes. Two stray quotation marks
 * look just like that, except that the lines between them are as wide as rows. */
static cb_status finish_row(cb_rows *rows, cb_error *error) {
    long lines = 0;
    long separators = 0;
    for (cb_row_state state = CB_ROW_OPEN; state == CB_ROW_OPEN;) {
        size_t length = 0;
        CB_TRY(find_line(rows, &length, error));
        if (length == 0 || rows->lines - rows->origin.line > MOST_LINES_A_ROW ||
            rows->row.bytes.length > LONGEST_LINE) {
            return reject_quotes(rows, error);
        }
        lines += length > 1;
        separators += count_separators(rows, length);
        CB_TRY(feed_line(rows, length, &state, error));
        CB_TRY(state == CB_ROW_BAD_QUOTES ? reject_quotes(rows, error) : CB_OK);
    }
    if (separators > MOST_SEPARATORS_BY_CHANCE && separators >= lines * (rows->row.count - 1)) {
        return CB_REJECT(error, rows->origin,
                         "a quotation mark (\") here is not closed until line %ld, and would hide "
                         "the rows between; expected quotes round whole cells",
                         rows->lines);
    }
    return CB_OK;
}

cb_status cb_rows_next(cb_rows *rows, cb_error *error) {
    do {
        size_t length = 0;
        CB_TRY(find_line(rows, &length, error));
        if (length == 0) {
            rows->ended = true;
            return CB_OK;
        }
        cb_row_state state = CB_ROW_WHOLE;
        CB_TRY(feed_line(rows, length, &state, error));
        rows->origin.line = rows->lines;
        if (state == CB_ROW_BAD_QUOTES) {
            rows->row.count = 0;
            return rows->forgiving ? CB_OK : reject_quotes(rows, error);
        }
        CB_TRY(state == CB_ROW_OPEN ? finish_row(rows, error) : CB_OK);
    } while (rows->row.filled == 0);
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
