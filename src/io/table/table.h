/* A table that was read whole: a header and rows of as many cells, each row with its line. */
#ifndef CB_IO_TABLE_TABLE_H
#define CB_IO_TABLE_TABLE_H

#include "io/table/rows.h"

typedef struct {
    cb_pool pool;
    cb_input input;
    int columns;
    int rows;
    const char **header;
    const char **cells;
    bool is_gis_layer;
    const char *sheet; /* NULL unless it came from a workbook */
    int first_column;  /* on that sheet */
    long header_line;
    long *line;
    const bool *ambiguous; /* whether a column's "1.250" could mean either; see numerals.h */
} cb_table;

/* Titles and blank rows are skipped, and a table without rows is an error. The path is borrowed.
 * The caller releases the table's pool, also after a failure. */
cb_status cb_table_read(cb_table *table, const char *path, const char *role, cb_error *error);

/* The same from any location. It stops at one row more than `most`, for the caller to refuse. */
cb_status cb_table_read_up_to(cb_table *table, int most, cb_table_location location,
                              cb_error *error);

/* Keeps any rows of totals, which the others refuse, for the caller to check. */
cb_status cb_table_read_with_totals(cb_table *table, cb_table_location location, cb_error *error);

/* Removes the rows that are not marked. */
void cb_table_keep_rows(cb_table *table, const bool *keeps);

static inline const char *cb_cell(const cb_table *table, int row, int column) {
    return table->cells[(size_t)row * (size_t)table->columns + (size_t)column];
}

static inline cb_origin cb_row_origin(const cb_table *table, int row) {
    return (cb_origin){table->input.path, table->line[row]};
}

static inline cb_origin cb_header_origin(const cb_table *table) {
    return (cb_origin){table->input.path, table->header_line};
}

/* What a cell may hold, and how to say so. */
typedef struct {
    double least;
    double most;
    const char *expected;
} cb_range;

/* Records that a cell is not what was expected, and returns CB_BAD_INPUT. */
cb_status cb_reject_cell(const cb_table *table, int row, int column, const char *expected,
                         cb_error *error);

cb_status cb_cell_number(const cb_table *table, int row, int column, cb_range range, double *value,
                         cb_error *error);

/* Reads a whole number from 0 to a million. */
cb_status cb_cell_count(const cb_table *table, int row, int column, int *count, cb_error *error);

/* Reads a whole column, and reports every bad cell. */
cb_status cb_column_numbers(const cb_table *table, int column, cb_range range, double *values,
                            cb_error *error);

/* A duration in any unit, as tables hold them. */
#define CB_ANY_TIME ((cb_range){0, 1e9, "a time of zero or more, as a plain number"})

#endif
