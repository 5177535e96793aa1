/* Cells that the border of a zone cuts. Their parts are measured on a fixed lattice in each square,
 * so that no choice here tells anything of one call. */
#ifndef CB_IMPORT_FIT_BORDER_CELLS_H
#define CB_IMPORT_FIT_BORDER_CELLS_H

#include "import/fit/cells.h"

/* A cell that is a sliver of its square would place its calls too closely. This moves them just
 * into a neighbouring square that has more of their zone. They must then be binned again. */
cb_status cb_empty_slivers(const cb_demand_cells *cells, const cb_zone_map *map,
                           const cb_recorded_calls *list, cb_error *error);

/* Moves a point that is outside its cell's zone to the nearest part of its square that is inside.
 */
void cb_keep_points_in_zones(cb_demand_cells *cells, const cb_zone_map *map);

#endif
