/* Finds the ids in a wide matrix, which may have other columns beside its times. */
#ifndef CB_IO_SCENARIO_MATRIX_MATRIX_SHAPE_H
#define CB_IO_SCENARIO_MATRIX_MATRIX_SHAPE_H

#include "base/names.h"
#include "io/table/table.h"

/* The id that a header stands for, or NULL. R may have made "X7" of "7", or "Main.St" of "Main St".
 */
const char *cb_id_in_header(const cb_names *ids, const char *header);

/* Whether a header is as R's osrm package writes it, with "durations." before the id. */
bool cb_is_osrm_header(const char *header);

/* The column of origins. `places` are the ids in the scenario's other tables. It is an error if the
 * matrix has no ids. */
cb_status cb_matrix_origins(const cb_table *table, const cb_names *places, int *column,
                            cb_error *error);

#endif
