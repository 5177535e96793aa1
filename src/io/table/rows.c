#include "io/table/rows.h"

#include <stdlib.h>

#include "io/table/dataset.h"

/* The first that accepts a file reads it. CSV has no signature, and is the default. */
static const cb_rows_type *const file_types[] = {
    &cb_workbook_rows,
    &cb_gis_rows,
};

static cb_status choose_type(cb_rows *rows, const cb_table_location *location, cb_error *error) {
    if (cb_dataset_find(location->dataset, location->path)) {
        rows->type = &cb_dataset_rows;
        return CB_OK;
    }
    CB_TRY(cb_probe_file(&rows->file, location->path, error));
    size_t k = 0;
    while (k < CB_COUNT(file_types) && !file_types[k]->accepts(&rows->file)) {
        k++;
    }
    rows->type = k < CB_COUNT(file_types) ? file_types[k] : &cb_csv_rows;
    return CB_OK;
}

cb_status cb_rows_open(cb_rows *rows, cb_table_location location, cb_error *error) {
    *rows = (cb_rows){
        .origin.file = location.path,
        .separator = ',',
        .input.path = location.path,
    };
    CB_TRY(choose_type(rows, &location, error));
    rows->state = calloc(1, rows->type->state_size);
    if (!rows->state) {
        return CB_OUT_OF_MEMORY(error);
    }
    CB_TRY(rows->type->open(rows, &location, error));
    return cb_rows_next(rows, error);
}

void cb_rows_close(cb_rows *rows) {
    if (rows->state) {
        rows->type->close(rows);
    }
    free(rows->state);
    cb_probe_release(&rows->file);
    cb_row_release(&rows->row);
}
