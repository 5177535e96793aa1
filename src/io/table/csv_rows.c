/* The rows of a CSV file, which is read a block at a time. */
#include <string.h>

#include "io/file/decoder.h"
#include "io/table/layout.h"
#include "io/table/rows.h"
#include "io/table/splitter.h"
#include "io/table/write_table.h"

enum {
    LONGEST_LINE = 32 << 20,
    LARGEST_SAMPLE = 4 << 20,
    MOST_LINES_A_ROW = 1000,
    MOST_SEPARATORS_BY_CHANCE = 3 /* as in the second line of an address */
};

typedef struct {
    cb_decoder decoder;
    cb_splitter splitter;
    cb_text text;
    size_t used; /* of the text */
    long lines;  /* that were used */
} csv_file;

/* Reads on until the unused text has a whole line. Its length is 0 at the end of the file. */
static cb_status find_line(cb_rows *rows, size_t *length, cb_error *error) {
    csv_file *file = rows->state;
    size_t searched = file->used;
    for (;;) {
        const char *text = cb_text_string(&file->text);
        const char *end = memchr(text + searched, '\n', file->text.length - searched);
        if (end || file->decoder.file.ended) {
            *length = end ? (size_t)(end - text) + 1 - file->used : 0;
            return CB_OK;
        }
        cb_text_drop(&file->text, file->used);
        file->used = 0;
        searched = file->text.length;
        if (searched > LONGEST_LINE) {
            return CB_REJECT(error, ((cb_origin){rows->origin.file, file->lines + 1}),
                             "the line is longer than the limit of %d MiB; expected a table",
                             LONGEST_LINE >> 20);
        }
        CB_TRY(cb_decoder_read(&file->decoder, &file->text, error));
    }
}

static cb_status reject_quotes(const cb_rows *rows, cb_error *error) {
    return CB_REJECT(error, rows->origin,
                     "a quotation mark (\") is out of place or never closed; expected quotes round "
                     "whole cells");
}

static cb_status feed_line(csv_file *file, size_t length, cb_row_state *state, cb_error *error) {
    file->lines++;
    *state = cb_splitter_feed(&file->splitter, file->text.bytes + file->used, length);
    file->used += length;
    return *state == CB_ROW_NO_MEMORY ? CB_OUT_OF_MEMORY(error) : CB_OK;
}

static long count_separators(const csv_file *file, size_t length) {
    long count = 0;
    for (size_t k = 0; k < length; k++) {
        count += file->text.bytes[file->used + k] == file->splitter.separator;
    }
    return count;
}

/* Reads the further lines of a row that has a line break inside quotes. Two stray quotation marks
 * look just like that, except that the lines between them are as wide as rows. */
static cb_status finish_row(cb_rows *rows, cb_error *error) {
    csv_file *file = rows->state;
    long lines = 0;
    long separators = 0;
    for (cb_row_state state = CB_ROW_OPEN; state == CB_ROW_OPEN;) {
        size_t length = 0;
        CB_TRY(find_line(rows, &length, error));
        if (length == 0 || file->lines - rows->origin.line > MOST_LINES_A_ROW ||
            rows->row.bytes.length > LONGEST_LINE) {
            return reject_quotes(rows, error);
        }
        lines += length > 1;
        separators += count_separators(file, length);
        CB_TRY(feed_line(file, length, &state, error));
        CB_TRY(state == CB_ROW_BAD_QUOTES ? reject_quotes(rows, error) : CB_OK);
    }
    if (separators > MOST_SEPARATORS_BY_CHANCE && separators >= lines * (rows->row.count - 1)) {
        return CB_REJECT(error, rows->origin,
                         "a quotation mark (\") here is not closed until line %ld, and would hide "
                         "the rows between; expected quotes round whole cells",
                         file->lines);
    }
    return CB_OK;
}

static cb_status next_row(cb_rows *rows, cb_error *error) {
    csv_file *file = rows->state;
    do {
        size_t length = 0;
        CB_TRY(find_line(rows, &length, error));
        if (length == 0) {
            rows->ended = true;
            return CB_OK;
        }
        cb_row_state state = CB_ROW_WHOLE;
        CB_TRY(feed_line(file, length, &state, error));
        rows->origin.line = file->lines;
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
    csv_file *file = rows->state;
    size_t length = 0;
    CB_TRY(find_line(rows, &length, error));
    while (!file->decoder.file.ended && file->text.length < LARGEST_SAMPLE &&
           count_lines(cb_text_string(&file->text)) < CB_LAYOUT_LINES) {
        CB_TRY(cb_decoder_read(&file->decoder, &file->text, error));
    }
    return CB_OK;
}

static cb_status open_file(cb_rows *rows, const cb_table_location *location, cb_error *error) {
    csv_file *file = rows->state;
    CB_TRY(cb_decoder_open(&file->decoder, location->path, location->named_at, error));
    CB_TRY(read_sample(rows, error));
    cb_layout layout = {0};
    CB_TRY(cb_layout_guess(cb_text_string(&file->text), &layout, error));
    CB_TRY(cb_write_table_mend(&file->text, &layout, error));
    /* R writes no marks between thousands, so its points are read as they are beside commas. */
    bool has_points = layout.separator == ' ' && !strchr(cb_text_string(&file->text), ',');
    rows->separator = (char)(has_points ? ',' : layout.separator);
    rows->single_pass = file->decoder.file.size == 0;
    cb_splitter_start(&file->splitter, &rows->row, layout.separator);
    for (; file->lines + 1 < layout.header_line; file->lines++) {
        file->used += strcspn(file->text.bytes + file->used, "\n") + 1;
    }
    return CB_OK;
}

static double share_read(const cb_rows *rows) {
    const cb_bytes *bytes = &((const csv_file *)rows->state)->decoder.file;
    return bytes->size > 0 ? bytes->taken / bytes->size : 0;
}

static void close_file(cb_rows *rows) {
    csv_file *file = rows->state;
    rows->input = file->decoder.file.input;
    cb_splitter_release(&file->splitter);
    cb_text_release(&file->text);
    cb_decoder_close(&file->decoder);
}

const cb_rows_type cb_csv_rows = {
    .state_size = sizeof(csv_file),
    .open = open_file,
    .next = next_row,
    .share_read = share_read,
    .close = close_file,
};
