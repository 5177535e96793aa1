/* Rewrites a table's numbers in one spelling: a decimal point, no marks between thousands, and no
 * ".0" in a column of whole numbers.
 *
 * "1,250" and "1.250" could each mean two things. They are settled by the other numbers of their
 * column, or else of the table. If that fails they stay in doubt, and cannot be read. */
#ifndef CB_IO_TABLE_NUMERALS_H
#define CB_IO_TABLE_NUMERALS_H

#include "io/table/table.h"

cb_status cb_numerals_standardise(cb_table *table, char separator, cb_error *error);

/* Whether the text is such as "1,250" or "1.250". */
bool cb_numeral_is_ambiguous(const char *text);

#endif
