/* The times in a table, long or wide. */
#ifndef CB_IO_SCENARIO_MATRIX_TABLE_MATRIX_H
#define CB_IO_SCENARIO_MATRIX_TABLE_MATRIX_H

#include "io/scenario/matrix/pairs.h"

/* The matrix's ids point into the table. */
cb_status cb_table_matrix_read(cb_pairs *pairs, const cb_source *source, cb_error *error);

#endif
