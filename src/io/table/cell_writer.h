#ifndef CB_IO_TABLE_CELL_WRITER_H
#define CB_IO_TABLE_CELL_WRITER_H

#include "base/text.h"

/* Writes one cell of CSV, in quotes if it needs them. */
void cb_write_cell(cb_text *out, const char *cell);

#endif
