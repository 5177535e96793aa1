/* Cuts lines of CSV into the cells of a row. */
#ifndef CB_IO_TABLE_SPLITTER_H
#define CB_IO_TABLE_SPLITTER_H

#include <csv.h>

#include "io/table/row.h"

typedef struct {
    cb_row *row; /* borrowed */
    char separator;
    struct csv_parser parser;
    bool in_quotes; /* the row goes on in the next line */
} cb_splitter;

typedef enum {
    CB_ROW_WHOLE,
    CB_ROW_OPEN,
    CB_ROW_BAD_QUOTES,
    CB_ROW_NO_MEMORY
} cb_row_state;

void cb_splitter_start(cb_splitter *splitter, cb_row *row, char separator);
void cb_splitter_release(cb_splitter *splitter);

/* Takes a line with its '\n'. It starts a new row, unless the last was left open. */
cb_row_state cb_splitter_feed(cb_splitter *splitter, const char *line, size_t length);

#endif
