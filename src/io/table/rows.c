#include "io/table/rows.h"

#include <stdlib.h>

/* CSV has no signature, so it takes whatever none of these accepts. */
static const cb_rows_type *const recognisable[] = {&cb_dataset_rows};

static const cb_rows_type *type_for(const cb_table_location *location) {
    for (size_t k = 0; k < CB_COUNT(recognisable); k++) {
        if (recognisable[k]->accepts(location)) {
            return recognisable[k];
        }
    }
    return &cb_csv_rows;
}

cb_status cb_rows_open(cb_rows *rows, cb_table_location location, cb_error *error) {
    *rows = (cb_rows){
        .origin.file = location.path,
        .separator = ',',
        .input.path = location.path,
        .type = type_for(&location),
    };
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
    cb_row_release(&rows->row);
}
