/* The active set (or working set) of the problem of set_family.h: the sets that matter near a
 * placement. Each lane of a vector (base/lanes.h) holds a problem of its own.
 *
 * A set that is covered well over once has no shortfall and needs no price, and the same goes
 * for all that contain it. What remains is a small tree at the top of the family, on which the
 * solver works.
 *
 * A set that is left out has the price 0, which certificate.h allows. So leaving it out can
 * weaken a bound, but cannot falsify it. */
#ifndef CB_BOUND_SOLVER_ACTIVE_SET_H
#define CB_BOUND_SOLVER_ACTIVE_SET_H

#include "bound/solver/certificate.h"

typedef struct {
    cb_family tree;   /* without first_child */
    cb_shares shares; /* of every set in the tree; `set` is its number in the whole family */
    cb_shares spare;
    cb_lanes *scratch; /* enough for cb_certify_lanes */
    cb_float_lanes *cover;
    cb_float_lanes *feasible;
} cb_active_set;

/* A failed allocation is recorded in the pool. */
cb_shares cb_shares_new(cb_pool *pool, int count);
cb_active_set cb_active_set_new(cb_pool *pool, const cb_family *family);

/* Draws up the active set afresh for the placement x, keeping the shares of the sets that stay.
 * Returns the exact shortfall of x, after rounding it down to at most m sites. */
cb_lanes cb_active_set_renew(cb_active_set *active, const cb_family *family, const cb_lanes *weight,
                             const cb_float_lanes *x, int m);

#endif
