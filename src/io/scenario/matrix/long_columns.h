/* Finds the columns of a long matrix, by the usual names or by those that routers give them. */
#ifndef CB_IO_SCENARIO_MATRIX_LONG_COLUMNS_H
#define CB_IO_SCENARIO_MATRIX_LONG_COLUMNS_H

#include "io/table/columns.h"

bool cb_matrix_is_long(const cb_source *source);

/* The column "from", "to" or "time". It is an error if there is none, or more than one. */
cb_status cb_long_column(const cb_source *source, const char *column, int *index, cb_error *error);

/* An error if the header, or the router that writes such a header, has another unit. */
cb_status cb_check_time_unit(const cb_table *table, int column, double unit, cb_error *error);

/* Whether the column is one of QNEAT3's costs. */
bool cb_is_qneat_cost(const cb_table *table, int column);

#endif
