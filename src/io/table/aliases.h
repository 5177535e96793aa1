/* The names that people give to the columns of our tables. */
#ifndef CB_IO_TABLE_ALIASES_H
#define CB_IO_TABLE_ALIASES_H

#include <stdbool.h>

/* A column's other names, with single spaces between. */
const char *cb_aliases_of(const char *column);

bool cb_is_known_header(const char *header);

/* Whether a header would suit a table that is just a list of ids. */
bool cb_heads_a_list(const char *header);

#endif
