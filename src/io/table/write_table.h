/* R's write.table puts a name before each row and no cell above those names. Unless told otherwise
 * it has spaces between cells, and quotes round text. */
#ifndef CB_IO_TABLE_WRITE_TABLE_H
#define CB_IO_TABLE_WRITE_TABLE_H

#include "base/text.h"
#include "io/table/layout.h"

/* If the text starts as such a table, sets its layout and gives its header the missing cell. */
cb_status cb_write_table_mend(cb_text *text, cb_layout *layout, cb_error *error);

/* Without quotes, a short header may also be a slip. Its cell is then supplied on trust, and only a
 * wide matrix, whose headers can be checked against ids, may accept it. */
bool cb_corner_is_guessed(const char *const *header);
cb_status cb_reject_guessed_corner(cb_origin header, cb_error *error);

#endif
