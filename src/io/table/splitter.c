#include "io/table/splitter.h"

#include <string.h>

enum {
    PARSER_BLOCK = 1 << 16
};

static int is_space(unsigned char byte) {
    return byte == ' ';
}

static void start_parser(cb_splitter *splitter) {
    csv_init(&splitter->parser, CSV_STRICT | CSV_REPALL_NL);
    csv_set_delim(&splitter->parser, (unsigned char)splitter->separator);
    csv_set_space_func(&splitter->parser, is_space);
    csv_set_blk_size(&splitter->parser, PARSER_BLOCK);
    splitter->in_quotes = false;
}

void cb_splitter_start(cb_splitter *splitter, cb_row *row, char separator) {
    *splitter = (cb_splitter){.row = row, .separator = separator};
    start_parser(splitter);
}

void cb_splitter_release(cb_splitter *splitter) {
    csv_free(&splitter->parser);
}

static void take_cell(void *bytes, size_t length, void *context) {
    cb_row_add(((cb_splitter *)context)->row, bytes, length);
}

static void end_row(int terminator, void *context) {
    (void)terminator;
    ((cb_splitter *)context)->in_quotes = false;
}

/* libcsv is several times slower than this, so it takes over only at a cell that is in quotes.
 * Returns where that is, or the line's length. */
static size_t split_plain(cb_row *row, char separator, const char *line, size_t length) {
    cb_text_append(&row->bytes, line, length);
    if (row->bytes.failed) {
        return length;
    }
    char *cell = row->bytes.bytes;
    char *last = cell + length - 1;
    while (cell <= last) {
        char *end = cell;
        while (*end == ' ') {
            end++;
        }
        if (*end == '"') {
            row->bytes.length = (size_t)(cell - row->bytes.bytes);
            return row->bytes.length;
        }
        end = memchr(end, separator, (size_t)(last - end));
        end = end ? end : last;
        cb_row_mark_cell(row, cell, end);
        cell = end + 1;
    }
    return length;
}

cb_row_state cb_splitter_feed(cb_splitter *splitter, const char *line, size_t length) {
    size_t done = 0;
    if (!splitter->in_quotes) {
        cb_row_clear(splitter->row);
        done = split_plain(splitter->row, splitter->separator, line, length);
        splitter->in_quotes = done < length;
    }
    if (splitter->in_quotes && csv_parse(&splitter->parser, line + done, length - done, take_cell,
                                         end_row, splitter) != length - done) {
        bool bad_quotes = csv_error(&splitter->parser) == CSV_EPARSE;
        csv_free(&splitter->parser);
        start_parser(splitter);
        return bad_quotes ? CB_ROW_BAD_QUOTES : CB_ROW_NO_MEMORY;
    }
    if (cb_row_failed(splitter->row)) {
        return CB_ROW_NO_MEMORY;
    }
    return splitter->in_quotes ? CB_ROW_OPEN : CB_ROW_WHOLE;
}
