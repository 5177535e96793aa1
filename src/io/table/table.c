#include "io/table/table.h"

#include <limits.h>
#include <string.h>
#include <strings.h>

#include "base/number.h"
#include "io/table/numerals.h"
#include "io/workbook/cells.h"

enum {
    MOST_BYTES = 1 << 30,
    MOST_CELLS = 1 << 27,
    SLAB = 1 << 16
};

/* A table whose size is not known yet. */
typedef struct {
    cb_table *table;
    size_t most_rows;
    cb_text cells; /* a pointer for each, from the header on */
    cb_text lines; /* a long for each row */
    char *slab;    /* where the next row's text goes */
    size_t room;
    size_t bytes;
} growing;

static void keep_row(growing *state, const cb_row *row) {
    size_t length = row->bytes.length;
    if (length > state->room) {
        state->room = length > SLAB ? length : SLAB;
        state->slab = CB_NEW(&state->table->pool, char, state->room);
    }
    if (!state->slab) {
        return;
    }
    memcpy(state->slab, row->bytes.bytes, length);
    for (int column = 0; column < row->count; column++) {
        const char *cell = state->slab + cb_row_offset(row, column);
        cb_text_append(&state->cells, (const char *)&cell, sizeof cell);
    }
    state->slab += length;
    state->room -= length;
    state->bytes += length;
}

static const char *likely_remedy(const growing *state, const cb_rows *rows) {
    const cb_table *table = state->table;
    if (rows->row.count == table->columns + 1 && rows->origin.line == table->header_line + 1) {
        return ". Give every column a name, and put quotes round a cell with a comma in it";
    }
    bool commas = rows->separator == ',' && rows->row.count > table->columns;
    return commas ? ". Put quotes round a cell with a comma in it" : "";
}

static cb_status check_row(const growing *state, const cb_rows *rows, cb_error *error) {
    const cb_table *table = state->table;
    if (rows->row.count != table->columns) {
        return CB_REJECT(error, rows->origin,
                         "the row that starts '%.40s' has %d cells; expected %d, as in the header "
                         "on line %ld%s",
                         cb_row_cell(&rows->row, 0), rows->row.count, table->columns,
                         table->header_line, likely_remedy(state, rows));
    }
    return CB_OK;
}

static cb_status check_size(const growing *state, const cb_rows *rows, cb_error *error) {
    if (state->table->pool.failed || state->cells.failed || state->lines.failed) {
        return CB_OUT_OF_MEMORY(error);
    }
    if (state->bytes > MOST_BYTES || state->cells.length / sizeof(char *) > MOST_CELLS) {
        return CB_REJECT(error, rows->origin,
                         "the table is past the limit of 1 GiB of text or %d million cells",
                         MOST_CELLS / 1000000);
    }
    return CB_OK;
}

static cb_status gather(growing *state, cb_rows *rows, cb_error *error) {
    cb_table *table = state->table;
    table->columns = rows->ended ? 0 : rows->row.count;
    table->is_gis_layer = rows->type == &cb_gis_rows;
    table->sheet = rows->sheet ? cb_pool_copy(&table->pool, rows->sheet) : NULL;
    table->first_column = rows->first_column;
    table->header_line = rows->origin.line;
    cb_status shapes = CB_OK;
    while (!rows->ended && state->lines.length / sizeof(long) <= state->most_rows + 1) {
        cb_keep_first(&shapes, check_row(state, rows, error));
        keep_row(state, &rows->row);
        cb_text_append(&state->lines, (const char *)&rows->origin.line, sizeof(long));
        CB_TRY(check_size(state, rows, error));
        CB_TRY(cb_rows_next(rows, error));
    }
    CB_TRY(shapes);
    size_t count = state->lines.length / sizeof(long);
    table->header = CB_NEW_TABLE(&table->pool, const char *, count, table->columns);
    table->line = CB_NEW(&table->pool, long, count);
    CB_TRY(cb_pool_check(&table->pool, error));
    if (count > 0) {
        table->rows = (int)count - 1;
        memcpy((void *)table->header, state->cells.bytes, state->cells.length);
        memcpy(table->line, state->lines.bytes + sizeof(long), state->lines.length - sizeof(long));
        table->cells = table->header + table->columns;
    }
    return CB_OK;
}

static cb_status check_rows(const cb_table *table, cb_error *error) {
    /* A failed download often leaves one line, such as "404: Not Found". */
    if (table->rows == 0 && table->columns == 1) {
        return CB_REJECT(
            error, cb_header_origin(table),
            "the table is empty but for the line '%.80s'; expected a header and at least one row",
            table->header[0]);
    }
    if (table->rows == 0) {
        return CB_REJECT(error, ((cb_origin){table->input.path, 0}),
                         "the table is empty; expected a header and at least one row");
    }
    return CB_OK;
}

static cb_status refuse_totals(const cb_table *table, cb_error *error) {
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

static cb_status read_rows(cb_table *table, int most, cb_table_location location, cb_error *error) {
    *table = (cb_table){0};
    growing state = {.table = table, .most_rows = (size_t)most};
    cb_rows rows;
    cb_status status = cb_rows_open(&rows, location, error);
    if (status == CB_OK) {
        status = gather(&state, &rows, error);
    }
    cb_rows_close(&rows);
    table->input = rows.input;
    cb_text_release(&state.cells);
    cb_text_release(&state.lines);
    CB_TRY(status);
    CB_TRY(check_rows(table, error));
    cb_cell_grid grid = {table->header, table->cells, table->rows, table->columns};
    table->ambiguous = cb_numerals_standardise(grid, rows.separator, &table->pool);
    return cb_pool_check(&table->pool, error);
}

cb_status cb_table_read_up_to(cb_table *table, int most, cb_table_location location,
                              cb_error *error) {
    CB_TRY(read_rows(table, most, location, error));
    return refuse_totals(table, error);
}

cb_status cb_table_read_with_totals(cb_table *table, cb_table_location location, cb_error *error) {
    return read_rows(table, INT_MAX, location, error);
}

cb_status cb_table_read(cb_table *table, const char *path, const char *role, cb_error *error) {
    return cb_table_read_up_to(table, INT_MAX, (cb_table_location){.path = path, .role = role},
                               error);
}

void cb_table_keep_rows(cb_table *table, const bool *keeps) {
    size_t width = (size_t)table->columns;
    int kept = 0;
    for (int row = 0; row < table->rows; row++) {
        if (keeps[row]) {
            memmove((void *)(table->cells + (size_t)kept * width),
                    (const void *)(table->cells + (size_t)row * width), width * sizeof(char *));
            table->line[kept++] = table->line[row];
        }
    }
    table->rows = kept;
}

cb_status cb_reject_cell(const cb_table *table, int row, int column, const char *expected,
                         cb_error *error) {
    if (table->sheet) {
        cb_cell_place place = {(int)table->line[row] - 1, table->first_column + column};
        return CB_REJECT(error, cb_row_origin(table, row),
                         "%s, in column '%.60s', holds '%.80s'; expected %s",
                         cb_name_cell(table->sheet, place).text, table->header[column],
                         cb_cell(table, row, column), expected);
    }
    return CB_REJECT(error, cb_row_origin(table, row), "column '%.60s' holds '%.80s'; expected %s",
                     table->header[column], cb_cell(table, row, column), expected);
}

cb_status cb_cell_number(const cb_table *table, int row, int column, cb_range range, double *value,
                         cb_error *error) {
    const char *cell = cb_cell(table, row, column);
    if (table->ambiguous[column] && cb_numeral_is_ambiguous(cell)) {
        return cb_reject_cell(
            table, row, column,
            "a number that is not in doubt: its comma or point could mark decimals or thousands. "
            "Save the table without marks between thousands, or with another number of decimals",
            error);
    }
    bool is_number = cb_parse_number(cell, value);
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
