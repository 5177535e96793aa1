/* Works out from a table's first lines what separates its cells, and which line is its header. */
#ifndef CB_IO_TABLE_LAYOUT_H
#define CB_IO_TABLE_LAYOUT_H

#include "base/error.h"
#include "io/table/row.h"

enum {
    CB_LAYOUT_LINES = 60 /* are looked at */
};

typedef struct {
    char separator;
    long header_line; /* from 1 */
} cb_layout;

cb_status cb_layout_guess(const char *text, cb_layout *layout, cb_error *error);

/* Which of a table's first rows is its header, if they are already cut into equally many cells.
 * None is blank, and there are from 1 to CB_LAYOUT_LINES. */
int cb_layout_header(const cb_row *rows, const long *lines, int count);

#endif
