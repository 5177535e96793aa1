#include "io/table/splitter.h"

#include <string.h>

enum {
    PARSER_BLOCK = 1 << 16
};

static int is_space(unsigned char byte) {
    return byte == ' ';
}

static void start_parser(cb_splitter *row) {
    csv_init(&row->parser, CSV_STRICT | CSV_REPALL_NL);
    csv_set_delim(&row->parser, (unsigned char)row->separator);
    csv_set_space_func(&row->parser, is_space);
    csv_set_blk_size(&row->parser, PARSER_BLOCK);
    row->in_quotes = false;
}

void cb_splitter_start(cb_splitter *row, char separator) {
    *row = (cb_splitter){.separator = separator};
    start_parser(row);
}

void cb_splitter_release(cb_splitter *row) {
    csv_free(&row->parser);
    cb_text_release(&row->bytes);
    cb_text_release(&row->starts);
}

/* The width of the space, tab or no-break space at `at`, or 0. */
static int blank_at(const char *at, const char *end) {
    if (*at == ' ' || *at == '\t') {
        return 1;
    }
    return *at == '\xC2' && at + 1 < end && at[1] == '\xA0' ? 2 : 0;
}

/* Lists the cell that is in row->bytes from `start` up to `end`. */
static inline void list_cell(cb_splitter *row, char *start, char *end) {
    while (start < end && blank_at(start, end)) {
        start += blank_at(start, end);
    }
    while (start < end &&
           (blank_at(end - 1, end) || (end - start > 1 && blank_at(end - 2, end) == 2))) {
        end -= blank_at(end - 1, end) ? 1 : 2;
    }
    *end = '\0';
    size_t offset = (size_t)(start - row->bytes.bytes);
    cb_text *starts = &row->starts;
    if (starts->length + sizeof offset < starts->capacity ||
        cb_text_reserve(starts, sizeof offset)) {
        memcpy(starts->bytes + starts->length, &offset, sizeof offset);
        starts->length += sizeof offset;
        row->count++;
        row->filled += start < end;
    }
}

static void take_cell(void *bytes, size_t length, void *context) {
    cb_splitter *row = context;
    size_t start = row->bytes.length;
    cb_text_append(&row->bytes, bytes, length);
    cb_text_append(&row->bytes, "", 1);
    if (!row->bytes.failed) {
        list_cell(row, row->bytes.bytes + start, row->bytes.bytes + start + length);
    }
}

static void end_row(int terminator, void *context) {
    (void)terminator;
    ((cb_splitter *)context)->in_quotes = false;
}

/* libcsv is several times slower than this, so it takes over only at a cell that is in quotes.
 * Returns where that is, or the line's length. */
static size_t split_plain(cb_splitter *row, const char *line, size_t length) {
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
        end = memchr(end, row->separator, (size_t)(last - end));
        end = end ? end : last;
        list_cell(row, cell, end);
        cell = end + 1;
    }
    return length;
}

cb_row_state cb_splitter_feed(cb_splitter *row, const char *line, size_t length) {
    size_t done = 0;
    if (!row->in_quotes) {
        row->count = 0;
        row->filled = 0;
        row->bytes.length = 0;
        row->starts.length = 0;
        done = split_plain(row, line, length);
        row->in_quotes = done < length;
    }
    if (row->in_quotes && csv_parse(&row->parser, line + done, length - done, take_cell, end_row,
                                    row) != length - done) {
        bool bad_quotes = csv_error(&row->parser) == CSV_EPARSE;
        csv_free(&row->parser);
        start_parser(row);
        return bad_quotes ? CB_ROW_BAD_QUOTES : CB_ROW_NO_MEMORY;
    }
    if (row->bytes.failed || row->starts.failed) {
        return CB_ROW_NO_MEMORY;
    }
    return row->in_quotes ? CB_ROW_OPEN : CB_ROW_WHOLE;
}
