/* Orders positions along a Hilbert space-filling curve, and clusters them by a square grid.
 * Without positions, the order stays as it is and each is a group of its own.
 *
 * The order makes sums quick, and the groups decide how tight a bound is. It holds for any of
 * either. */
#ifndef CB_SCENARIO_TRAVEL_SPATIAL_ORDER_H
#define CB_SCENARIO_TRAVEL_SPATIAL_ORDER_H

#include "base/pool.h"
#include "scenario/travel/geometry.h"

/* The indices along a Hilbert curve, on which a compact area is a few unbroken runs. NULL if memory
 * is short, which the pool records. */
int *cb_hilbert_order(cb_pool *pool, cb_surface surface, const cb_position *positions, int count);

typedef struct {
    int count;
    int *group; /* of each position */
    int *first; /* position of each group */
} cb_groups;

/* Groups positions by the finest square grid on which they fill at most `most` cells. A failed
 * allocation is recorded in the pool. */
cb_groups cb_group_positions(cb_pool *pool, cb_surface surface, const cb_position *positions,
                             int count, int most);

#endif
