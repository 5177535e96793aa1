#include "io/table/dataset.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"

/* A column as the caller holds it: as text, or else as every stride-th number. */
typedef struct {
    const char *header;
    size_t count;
    const char *const *text;
    const double *numbers;
    size_t stride;
} given_column;

cb_status cb_dataset_new(cb_dataset **out, cb_error *error) {
    if (!out) {
        return CB_REJECT(error, CB_NOWHERE, "out is NULL; expected a place for the dataset");
    }
    *out = calloc(1, sizeof **out);
    return *out ? CB_OK : CB_OUT_OF_MEMORY(error);
}

void cb_dataset_free(cb_dataset *dataset) {
    if (dataset) {
        cb_pool_release(&dataset->pool);
        free(dataset);
    }
}

static cb_dataset_table *table_called(const cb_dataset *dataset, const char *name) {
    cb_dataset_table *table = dataset ? dataset->first : NULL;
    while (table && strcmp(table->name, name) != 0) {
        table = table->next;
    }
    return table;
}

const cb_dataset_table *cb_dataset_find(const cb_dataset *dataset, const char *name) {
    return table_called(dataset, name);
}

static void append_column(cb_dataset_table *table, const char *text, size_t size, cb_pool *pool) {
    cb_dataset_column *column =
        cb_pool_alloc(pool, 1, sizeof *column + size, alignof(cb_dataset_column));
    if (column) {
        column->size = size;
        memcpy(column->text, text, size);
        *(table->last ? &table->last->next : &table->first) = column;
        table->last = column;
        table->columns++;
    }
}

/* The table joins the dataset only when it is whole, so a failure leaves no part of it behind. */
static void append_table(cb_dataset *dataset, cb_dataset_table whole, cb_pool *pool) {
    cb_dataset_table *table = CB_NEW(pool, cb_dataset_table, 1);
    whole.name = cb_pool_copy(pool, whole.name);
    whole.next = dataset->first;
    if (!pool->failed) {
        *table = whole;
        dataset->first = table;
    }
}

static bool is_utf8(const char *text) {
    size_t length = strlen(text);
    return cb_utf8_prefix(text, length) == length;
}

static cb_status write_text(cb_text *out, const char *cell, cb_origin origin, cb_error *error) {
    if (cell && !is_utf8(cell)) {
        return CB_REJECT(error, origin, "a header or a cell is not UTF-8; convert it");
    }
    cb_text_add(out, cell ? cell : "");
    return CB_OK;
}

static cb_status write_cells(cb_text *out, const char *table, const given_column *column,
                             cb_error *error) {
    CB_TRY(write_text(out, column->header, (cb_origin){table, 0}, error));
    cb_text_append(out, "", 1);
    for (size_t row = 0; row < column->count; row++) {
        if (column->text) {
            CB_TRY(write_text(out, column->text[row], (cb_origin){table, (long)row + 1}, error));
        } else if (!isnan(column->numbers[row * column->stride])) {
            cb_text_number(out, column->numbers[row * column->stride]);
        }
        cb_text_append(out, "", 1);
    }
    return out->failed ? CB_OUT_OF_MEMORY(error) : CB_OK;
}

static cb_status copy_column(cb_dataset_table *table, given_column column, cb_pool *pool,
                             cb_error *error) {
    cb_origin origin = {table->name, 0};
    if (!column.header || (!column.text && !column.numbers)) {
        return CB_REJECT(error, origin, "a header or an array is NULL; expected a column");
    }
    if (column.count != table->rows) {
        return CB_REJECT(error, origin,
                         "the column '%.60s' has %zu cells; expected %zu, as in the other columns",
                         column.header, column.count, table->rows);
    }
    cb_text text = {0};
    cb_status status = write_cells(&text, table->name, &column, error);
    if (status == CB_OK) {
        append_column(table, text.bytes, text.length, pool);
        status = cb_pool_check(pool, error);
    }
    cb_text_release(&text);
    return status;
}

static cb_status check_name(const cb_dataset *dataset, const char *name, cb_error *error) {
    if (!dataset) {
        return CB_REJECT(error, CB_NOWHERE, "the dataset is NULL; expected one");
    }
    if (!name || !*name || !is_utf8(name)) {
        return CB_REJECT(error, CB_NOWHERE, "the table has no name; expected one in UTF-8");
    }
    return CB_OK;
}

static cb_status add_column(cb_dataset *dataset, const char *name, given_column column,
                            cb_error *error) {
    CB_TRY(check_name(dataset, name, error));
    cb_dataset_table *known = table_called(dataset, name);
    if (known) {
        return copy_column(known, column, &dataset->pool, error);
    }
    cb_dataset_table table = {.name = name, .rows = column.count};
    CB_TRY(copy_column(&table, column, &dataset->pool, error));
    append_table(dataset, table, &dataset->pool);
    return cb_pool_check(&dataset->pool, error);
}

cb_status cb_dataset_add_text(cb_dataset *dataset, const char *table, const char *header,
                              const char *const *cells, size_t count, cb_error *error) {
    given_column column = {.header = header, .count = count, .text = cells};
    return add_column(dataset, table, column, error);
}

cb_status cb_dataset_add_numbers(cb_dataset *dataset, const char *table, const char *header,
                                 const double *values, size_t count, cb_error *error) {
    given_column column = {.header = header, .count = count, .numbers = values, .stride = 1};
    return add_column(dataset, table, column, error);
}

cb_status cb_dataset_add_matrix(cb_dataset *dataset, const char *table, const char *const *from,
                                size_t from_count, const char *const *to, size_t to_count,
                                const double *times, cb_error *error) {
    CB_TRY(check_name(dataset, table, error));
    cb_origin origin = {table, 0};
    if (table_called(dataset, table)) {
        return CB_REJECT(error, origin, "the table exists already; expected a new name");
    }
    if (!from || !to || !times) {
        return CB_REJECT(error, origin, "an array is NULL; expected two lists of ids, and times");
    }
    cb_dataset_table matrix = {.name = table, .rows = from_count};
    given_column origins = {.header = "from", .count = from_count, .text = from};
    CB_TRY(copy_column(&matrix, origins, &dataset->pool, error));
    for (size_t k = 0; k < to_count; k++) {
        given_column column = {
            .header = to[k], .count = from_count, .numbers = times + k, .stride = to_count};
        CB_TRY(copy_column(&matrix, column, &dataset->pool, error));
    }
    append_table(dataset, matrix, &dataset->pool);
    return cb_pool_check(&dataset->pool, error);
}

static void copy_absent_tables(cb_dataset *into, const cb_dataset *from, cb_pool *pool) {
    for (const cb_dataset_table *table = from ? from->first : NULL; table; table = table->next) {
        if (table_called(into, table->name)) {
            continue;
        }
        cb_dataset_table copy = {.name = table->name, .rows = table->rows};
        for (const cb_dataset_column *column = table->first; column; column = column->next) {
            append_column(&copy, column->text, column->size, pool);
        }
        append_table(into, copy, pool);
    }
}

const cb_dataset *cb_dataset_merge(const cb_dataset *older, const cb_dataset *newer,
                                   cb_pool *pool) {
    cb_dataset *merged = CB_NEW(pool, cb_dataset, 1);
    if (merged) {
        copy_absent_tables(merged, newer, pool);
        copy_absent_tables(merged, older, pool);
    }
    return merged;
}
