/* Solves the LP relaxation of set_family.h approximately, by the primal-dual hybrid gradient
 * method (PDHG, or Chambolle-Pock). It works in single precision, on one problem in each lane.
 *
 * A set's price rises while it is covered less than once, and the placement moves towards the
 * sites with the largest rho. Both are only proposals: the bound is computed from the prices by
 * certificate.h, so it holds whether or not the method has converged. */
#ifndef CB_BOUND_SOLVER_PDHG_H
#define CB_BOUND_SOLVER_PDHG_H

#include "bound/solver/merged_sets.h"

typedef struct {
    /* For each candidate. */
    cb_float_lanes *x;
    cb_float_lanes *extrapolated; /* x, carried on as far again as it last moved */
    cb_float_lanes *first_x;
    cb_float_lanes *rho;
    cb_float_lanes *step_size;
    /* For each merged set. */
    cb_float_lanes *cover;
    cb_float_lanes *sum;
} cb_pdhg;

/* A failed allocation is recorded in the pool. */
cb_pdhg cb_pdhg_new(cb_pool *pool, const cb_family *family);

/* Takes a few dozen steps, which change the sets' shares and the placement x, which has an entry
 * for every site. `round` counts the earlier calls for the same problems. */
void cb_pdhg_run(cb_pdhg *pdhg, cb_merged_sets *sets, cb_float_lanes *x, int m, int round);

#endif
