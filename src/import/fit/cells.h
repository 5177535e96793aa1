/* Bins calls into square cells, on a grid that no call's own place can be read from. A square that
 * holds calls of two zones is two cells. */
#ifndef CB_IMPORT_FIT_CELLS_H
#define CB_IMPORT_FIT_CELLS_H

#include "import/export/screening.h"

typedef struct {
    cb_surface surface;
    cb_position step; /* the size of a cell, in the calls' coordinates */
    int count;
    int64_t *key; /* in rising order */
    long *calls;
    long *cancelled;    /* among those */
    cb_position *point; /* where its demand stands: at the centre, until it is moved */
} cb_demand_cells;

/* `size` is in km. */
cb_status cb_cells_bin(const cb_recorded_calls *list, const cb_area *area, double size,
                       cb_pool *pool, cb_demand_cells *cells, cb_error *error);

cb_position cb_cell_centre(const cb_demand_cells *cells, int cell);
int cb_cell_zone(const cb_demand_cells *cells, int cell);

/* The cell of a call that was binned. */
int cb_cell_of(const cb_demand_cells *cells, const cb_recorded_call *call);

/* Lists up to `wanted` cells that are spread over the demand, starting near its middle. Returns how
 * many. A failed allocation is recorded in the pool. */
int cb_cells_spread(const cb_demand_cells *cells, const cb_area *area, int wanted, cb_pool *pool,
                    int **chosen);

#endif
