/* Reads a CSV file a row at a time, from its header on. Blank rows are skipped. */
#ifndef CB_IO_TABLE_ROWS_H
#define CB_IO_TABLE_ROWS_H

#include "io/file/decoder.h"
#include "io/table/splitter.h"

typedef struct {
    cb_splitter row;
    cb_origin origin; /* where that row starts */
    bool ended;       /* there was no further row */
    bool forgiving;   /* if the caller sets it, a line with bad quotes is a row of no cells */
    cb_decoder decoder;
    cb_text text;
    size_t used; /* of the text */
    long lines;  /* that were used */
} cb_rows;

/* Afterwards the row is the header, unless the file is empty. The path is borrowed. The caller
 * closes the file, also after a failure. */
cb_status cb_rows_open(cb_rows *rows, const char *path, cb_origin named_at, cb_error *error);
void cb_rows_close(cb_rows *rows);

cb_status cb_rows_next(cb_rows *rows, cb_error *error);

#endif
