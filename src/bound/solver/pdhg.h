/* Improves a placement and its prices together, by primal-dual gradient steps (Chambolle and
 * Pock's method) in single precision, for one problem in each lane.
 *
 * A price rises while its set is covered less than once, and sites move towards the highest
 * worth. Nothing here needs to be right for a bound to hold. */
#ifndef CB_BOUND_SOLVER_PDHG_H
#define CB_BOUND_SOLVER_PDHG_H

#include "bound/solver/active_set.h"

typedef struct {
    cb_rough_lanes *x;

    /* For each site. */
    cb_rough_lanes *ahead; /* x, carried on as far again as it last moved */
    cb_rough_lanes *first_x;
    cb_rough_lanes *worth;
    cb_rough_lanes *stride;
    /* For each set of the shortlist. */
    cb_rough_lanes *weight;
    cb_rough_lanes *first_share;
    cb_rough_lanes *sum;
} cb_descent;

/* A failed allocation is recorded in the pool. */
cb_descent cb_descent_new(cb_pool *pool, const cb_family *family);

/* Takes a few dozen steps, which change descent->x and the list's shares. `round` counts the
 * earlier calls for the same problems. */
void cb_descent_run(cb_descent *descent, cb_shortlist *list, int m, int round);

#endif
