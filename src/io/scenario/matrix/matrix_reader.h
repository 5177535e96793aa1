/* Turns a file of driving times into a matrix: a table, long or wide, or a router's JSON. */
#ifndef CB_IO_SCENARIO_MATRIX_MATRIX_READER_H
#define CB_IO_SCENARIO_MATRIX_MATRIX_READER_H

#include "io/table/columns.h"

/* Reads the file that `times` names. The scenario's places must have been read. Its pool gets the
 * matrix. */
cb_status cb_matrix_read(const cb_settings *settings, const cb_setting *times,
                         cb_scenario *scenario, cb_matrix *matrix, cb_error *error);

#endif
