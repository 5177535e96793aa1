#include "io/table/row.h"

void cb_row_release(cb_row *row) {
    cb_text_release(&row->bytes);
    cb_text_release(&row->starts);
}

void cb_row_add(cb_row *row, const char *cell, size_t length) {
    size_t start = row->bytes.length;
    cb_text_append(&row->bytes, cell, length);
    cb_text_append(&row->bytes, "", 1);
    if (!row->bytes.failed) {
        cb_row_mark_cell(row, row->bytes.bytes + start, row->bytes.bytes + start + length);
    }
}
