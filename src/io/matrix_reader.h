/* Turns a table of driving times, long or wide, into a matrix. Its ids stay in the table's pool. */
#ifndef CB_IO_MATRIX_READER_H
#define CB_IO_MATRIX_READER_H

#include "io/columns.h"

/* `unit` is the number of minutes in one of the table's times. */
cb_status cb_matrix_read(const cb_source *source, double unit, cb_pool *pool, cb_matrix *matrix,
                         cb_error *error);

#endif
