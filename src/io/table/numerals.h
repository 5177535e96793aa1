/* Rewrites a table's numbers in one spelling: a decimal point, no marks between thousands, and no
 * ".0" in a column of whole numbers.
 *
 * "1,250" and "1.250" could each mean two things. They are resolved by the other numbers of their
 * column, or else of the table. If that fails they stay ambiguous, and cannot be read. */
#ifndef CB_IO_TABLE_NUMERALS_H
#define CB_IO_TABLE_NUMERALS_H

#include "base/pool.h"

typedef struct {
    const char *const *header;
    const char *const *cells; /* row by row */
    int rows;
    int columns;
} cb_cell_grid;

/* Rewrites the cells where they lie. Returns whether each column stays ambiguous, or NULL if memory
 * is short. */
const bool *cb_numerals_standardise(cb_cell_grid grid, char separator, cb_pool *pool);

/* Whether the text is such as "1,250" or "1.250". */
bool cb_numeral_is_ambiguous(const char *text);

#endif
