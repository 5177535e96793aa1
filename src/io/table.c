#include "io/table.h"

#include <csv.h>
#include <string.h>
#include <strings.h>

#include "base/number.h"
#include "io/file.h"

typedef struct {
    cb_table *table;
    char *free_byte;
    const char **row; /* where the cells of the row being read start */
    int filled;       /* how many of them there are */
    bool has_content; /* in any of them */
    long line;        /* on which that row started */
    cb_status status;
    cb_error *error;
} parsing;

static void take_cell(void *bytes, size_t length, void *context) {
    parsing *state = context;
    char *cell = state->free_byte;
    state->free_byte += length + 1;
    if (length > 0) {
        memcpy(cell, bytes, length);
        bool padded = cell[0] == ' ' || cell[length - 1] == ' ';
        cell = padded ? cb_trim(cell) : cell;
    }
    state->row[state->filled++] = cell;
    state->has_content |= *cell != '\0';
}

static void take_header(parsing *state) {
    cb_table *table = state->table;
    table->header = state->row;
    table->header_line = state->line;
    table->columns = state->filled;
    table->cells = state->row + state->filled;
    state->row = table->cells;
}

static void take_row(parsing *state) {
    cb_table *table = state->table;
    if (state->filled != table->columns) {
        state->status =
            CB_REJECT(state->error, ((cb_origin){table->input.path, state->line}),
                      "the row that starts '%.40s' has %d cells; expected %d, as in the header on "
                      "line %ld",
                      state->row[0], state->filled, table->columns, table->header_line);
        return;
    }
    table->line[table->rows++] = state->line;
    state->row += table->columns;
}

static void end_row(int terminator, void *context) {
    (void)terminator;
    parsing *state = context;
    if (state->has_content && state->table->header) {
        take_row(state);
    } else if (state->has_content) {
        take_header(state);
    }
    state->filled = 0;
    state->has_content = false;
    state->line = 0;
}

static cb_status reject_quotes(const parsing *state, struct csv_parser *parser) {
    if (csv_error(parser) != CSV_EPARSE) {
        return CB_OUT_OF_MEMORY(state->error);
    }
    return CB_REJECT(state->error, ((cb_origin){state->table->input.path, state->line}),
                     "a quotation mark (\") is out of place or never closed; expected quotes round "
                     "whole cells, with commas between the cells");
}

/* libcsv does not count lines, so it is fed one at a time. */
static cb_status parse_lines(parsing *state, struct csv_parser *parser, const cb_text *text) {
    const char *end = text->bytes + text->length;
    long line = 1;
    for (const char *at = text->bytes; at < end; line++) {
        size_t length = (size_t)((const char *)memchr(at, '\n', (size_t)(end - at)) - at) + 1;
        state->line = state->line ? state->line : line;
        if (csv_parse(parser, at, length, take_cell, end_row, state) != length) {
            return reject_quotes(state, parser);
        }
        at += length;
    }
    if (csv_fini(parser, take_cell, end_row, state) != 0) {
        return reject_quotes(state, parser);
    }
    return state->status;
}

static cb_status parse(cb_table *table, const cb_text *text, cb_error *error) {
    size_t commas = 0;
    size_t lines = 0;
    for (size_t k = 0; k < text->length; k++) {
        commas += text->bytes[k] == ',';
        lines += text->bytes[k] == '\n';
    }
    table->line = CB_NEW(&table->pool, long, lines);
    parsing state = {
        .table = table,
        .free_byte = CB_NEW(&table->pool, char, text->length + 1),
        .row = CB_NEW(&table->pool, const char *, commas + lines),
        .error = error,
    };
    CB_TRY(cb_pool_check(&table->pool, error));
    struct csv_parser parser;
    csv_init(&parser, CSV_STRICT | CSV_STRICT_FINI | CSV_REPALL_NL);
    cb_status status = parse_lines(&state, &parser, text);
    csv_free(&parser);
    return status;
}

static cb_status check_separator(const char *text, const char *path, cb_error *error) {
    const char *header = text + strspn(text, "\n");
    size_t length = strcspn(header, "\n");
    size_t other = strcspn(header, ";\t|");
    if (other >= length || memchr(header, ',', length)) {
        return CB_OK;
    }
    const char *name = header[other] == ';' ? "semicolons" : header[other] == '|' ? "bars" : "tabs";
    return CB_REJECT(error, ((cb_origin){path, 1 + (header - text)}),
                     "the columns are separated by %s; expected commas, and points in decimals",
                     name);
}

static cb_status check_rows(const cb_table *table, cb_error *error) {
    if (table->rows == 0) {
        return CB_REJECT(error, ((cb_origin){table->input.path, 0}),
                         "the table is empty; expected a header and at least one row");
    }
    int last = table->rows - 1;
    for (int column = 0; column < table->columns; column++) {
        const char *cell = cb_cell(table, last, column);
        if (cb_word_rank("total totals total: sum", cell) >= 0 ||
            strcasecmp(cell, "grand total") == 0) {
            return cb_reject_cell(table, last, column, "data only. Remove the row of totals",
                                  error);
        }
    }
    return CB_OK;
}

cb_status cb_table_read(cb_table *table, const char *path, cb_origin named_at, cb_error *error) {
    *table = (cb_table){0};
    cb_text text = {0};
    cb_status status = cb_file_read(path, named_at, &text, &table->input, error);
    if (status == CB_OK) {
        status = check_separator(text.bytes, path, error);
    }
    if (status == CB_OK) {
        status = parse(table, &text, error);
    }
    cb_text_release(&text);
    return status == CB_OK ? check_rows(table, error) : status;
}

cb_status cb_reject_cell(const cb_table *table, int row, int column, const char *expected,
                         cb_error *error) {
    return CB_REJECT(error, cb_row_origin(table, row), "column '%.60s' holds '%.80s'; expected %s",
                     table->header[column], cb_cell(table, row, column), expected);
}

cb_status cb_cell_number(const cb_table *table, int row, int column, cb_range range, double *value,
                         cb_error *error) {
    bool is_number = cb_parse_number(cb_cell(table, row, column), value);
    if (is_number && *value >= range.least && *value <= range.most) {
        return CB_OK;
    }
    return cb_reject_cell(table, row, column, range.expected, error);
}

cb_status cb_cell_count(const cb_table *table, int row, int column, int *count, cb_error *error) {
    static const cb_range range = {0, 1e6, "a whole number, zero or more"};
    double value = 0;
    CB_TRY(cb_cell_number(table, row, column, range, &value, error));
    *count = (int)value;
    return *count == value ? CB_OK : cb_reject_cell(table, row, column, range.expected, error);
}

cb_status cb_column_numbers(const cb_table *table, int column, cb_range range, double *values,
                            cb_error *error) {
    cb_status status = CB_OK;
    for (int row = 0; row < table->rows; row++) {
        cb_keep_first(&status, cb_cell_number(table, row, column, range, &values[row], error));
    }
    return status;
}
