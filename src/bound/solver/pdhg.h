/* Improves a placement and its prices together, by primal-dual gradient steps (Chambolle and
 * Pock's method) in single precision, for one problem in each lane.
 *
 * A price rises while its set is covered less than once, and sites move towards the highest
 * worth. Nothing here needs to be right for a bound to hold. */
#ifndef CB_BOUND_SOLVER_PDHG_H
#define CB_BOUND_SOLVER_PDHG_H

#include "bound/solver/active_set.h"

typedef struct {
    cb_float_lanes *x;

    /* For each site. */
    cb_float_lanes *ahead; /* x, carried on as far again as it last moved */
    cb_float_lanes *first_x;
    cb_float_lanes *rho;
    cb_float_lanes *step_size;
    /* For each set of the shortlist. */
    cb_float_lanes *weight;
    cb_float_lanes *first_share;
    cb_float_lanes *sum;
} cb_pdhg;

/* A failed allocation is recorded in the pool. */
cb_pdhg cb_pdhg_new(cb_pool *pool, const cb_family *family);

/* Takes a few dozen steps, which change descent->x and the list's shares. `round` counts the
 * earlier calls for the same problems. */
void cb_pdhg_run(cb_pdhg *pdhg, cb_active_set *list, int m, int round);

#endif
