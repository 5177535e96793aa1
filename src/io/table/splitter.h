/* Cuts lines of CSV into cells, without the blanks round them. */
#ifndef CB_IO_TABLE_SPLITTER_H
#define CB_IO_TABLE_SPLITTER_H

#include <csv.h>

#include "base/text.h"

typedef struct {
    char separator;
    int count;      /* of the row's cells */
    int filled;     /* of those that are not empty */
    cb_text bytes;  /* the cells, each with its terminator */
    cb_text starts; /* a size_t for each */
    struct csv_parser parser;
    bool in_quotes; /* the row goes on in the next line */
} cb_splitter;

typedef enum {
    CB_ROW_WHOLE,
    CB_ROW_OPEN,
    CB_ROW_BAD_QUOTES,
    CB_ROW_NO_MEMORY
} cb_row_state;

void cb_splitter_start(cb_splitter *row, char separator);
void cb_splitter_release(cb_splitter *row);

/* Takes a line with its '\n'. It starts a new row, unless the last was left open. */
cb_row_state cb_splitter_feed(cb_splitter *row, const char *line, size_t length);

static inline size_t cb_splitter_offset(const cb_splitter *row, int column) {
    return ((const size_t *)(const void *)row->starts.bytes)[column];
}

static inline const char *cb_splitter_cell(const cb_splitter *row, int column) {
    return row->bytes.bytes + cb_splitter_offset(row, column);
}

#endif
