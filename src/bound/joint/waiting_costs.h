/* What a call that has waited costs under each standard, from each site. One ambulance takes such a
 * call, so the best placement for any weights is found by enumeration. Waits and drives are only
 * roughly classed, as these costs serve for choosing weights and never as a bound. */
#ifndef CB_BOUND_JOINT_WAITING_COSTS_H
#define CB_BOUND_JOINT_WAITING_COSTS_H

#include "bound/tables/tables.h"

typedef struct {
    int classes; /* of wait, as in bound/queue/queue.h; the last is too long for any standard */
    int sites;
    int standards;
    float *cost; /* by class, then site, then standard */
} cb_waiting_costs;

/* `parts` are those of one period. A failed allocation is recorded in the pool. */
cb_waiting_costs cb_waiting_costs_new(cb_pool *pool, const cb_view_tables *parts);

/* Gives each standard's cost from the site that is best for the weights. */
void cb_best_after_wait(const cb_waiting_costs *waiting, int wait_class, const double *weights,
                        double *costs);

#endif
