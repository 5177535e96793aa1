/* Chooses where in each cell its demand stands. The centre could be further from a base than the
 * calls were, which would raise the bound, and the calls' own mean could give away an address. */
#ifndef CB_IMPORT_FIT_DEMAND_POINTS_H
#define CB_IMPORT_FIT_DEMAND_POINTS_H

#include "import/fit/cells.h"

/* Moves the points from the centres towards the nearest bases, until they are no further from them
 * than the calls were. */
cb_status cb_move_demand_points(cb_demand_cells *cells, const cb_recorded_calls *list,
                                const cb_places *bases, cb_error *error);

#endif
