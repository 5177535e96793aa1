/* The reply of OSRM's table service or of openrouteservice's matrix service. Its "durations" have a
 * row of seconds for each origin, with null where there is no route. */
#ifndef CB_IO_SCENARIO_MATRIX_JSON_MATRIX_H
#define CB_IO_SCENARIO_MATRIX_JSON_MATRIX_H

#include "io/scenario/matrix/pairs.h"

/* Leaves *found false, and reads nothing, if the file is not JSON. */
cb_status cb_json_matrix_read(cb_pairs *pairs, cb_table_location location, bool *found,
                              cb_error *error);

#endif
