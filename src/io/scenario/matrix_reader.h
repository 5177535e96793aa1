/* Turns a table of driving times, long or wide, into a matrix. Its ids stay in the table's pool. */
#ifndef CB_IO_SCENARIO_MATRIX_READER_H
#define CB_IO_SCENARIO_MATRIX_READER_H

#include "io/table/columns.h"

/* The scenario's places must have been read. Its pool gets the times. */
cb_status cb_matrix_read(const cb_source *source, cb_scenario *scenario, cb_matrix *matrix,
                         cb_error *error);

#endif
