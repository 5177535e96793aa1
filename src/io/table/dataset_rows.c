/* The rows of a table in memory. The header is on line 0, so a row's line is its number from 1. */
#include <stdlib.h>
#include <string.h>

#include "io/file/bytes.h"
#include "io/table/dataset.h"
#include "io/table/rows.h"

typedef struct {
    const cb_dataset_table *table;
    const char **next_cell; /* of each column */
    size_t next_line;
    struct sha256_ctx checksum;
} cursor;

static cb_status open_table(cb_rows *rows, const cb_table_location *location, cb_error *error) {
    cursor *at = rows->state;
    at->table = cb_dataset_find(location->dataset, location->path);
    at->next_cell = (const char **)calloc(at->table->columns, sizeof *at->next_cell);
    if (!at->next_cell) {
        return CB_OUT_OF_MEMORY(error);
    }
    const char **cell = at->next_cell;
    for (const cb_dataset_column *column = at->table->first; column; column = column->next) {
        *cell++ = column->text;
    }
    sha256_init(&at->checksum);
    return CB_OK;
}

static void take_line(cursor *at, cb_row *row) {
    cb_row_clear(row);
    for (size_t column = 0; column < at->table->columns; column++) {
        const char *cell = at->next_cell[column];
        size_t length = strlen(cell);
        cb_row_add(row, cell, length);
        sha256_update(&at->checksum, length + 1, (const uint8_t *)cell);
        at->next_cell[column] += length + 1;
    }
    sha256_update(&at->checksum, 1, (const uint8_t *)"\n");
    at->next_line++;
}

static cb_status next_row(cb_rows *rows, cb_error *error) {
    cursor *at = rows->state;
    while (at->next_line <= at->table->rows) {
        rows->origin.line = (long)at->next_line;
        take_line(at, &rows->row);
        if (cb_row_failed(&rows->row)) {
            return CB_OUT_OF_MEMORY(error);
        }
        /* Even a blank header is the header, or the first row would be lost in its place. */
        if (rows->row.filled > 0 || rows->origin.line == 0) {
            return CB_OK;
        }
    }
    rows->ended = true;
    return CB_OK;
}

static double share_read(const cb_rows *rows) {
    const cursor *at = rows->state;
    return (double)at->next_line / (double)(at->table->rows + 1);
}

static void close_table(cb_rows *rows) {
    cursor *at = rows->state;
    if (rows->ended) {
        cb_checksum_finish(&at->checksum, &rows->input);
    }
    free((void *)at->next_cell);
}

const cb_rows_type cb_dataset_rows = {
    .state_size = sizeof(cursor),
    .open = open_table,
    .next = next_row,
    .share_read = share_read,
    .close = close_table,
};
