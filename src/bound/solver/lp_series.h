/* Solves the LP relaxations of a series of p-median problems whose weights change gradually, as
 * they do from one grid time to the next. A block has one problem in each lane.
 *
 * The key block of series_order.h starts from the last solution of the series before. The other
 * blocks start from the key block's solutions, which often settles them. PDHG comes next, and the
 * simplex method takes the lanes whose duality gap is still above the tolerance.
 *
 * Whichever method found the prices, the proven shortfall is their bound from certificate.h, so
 * it is never above the optimum. */
#ifndef CB_BOUND_SOLVER_LP_SERIES_H
#define CB_BOUND_SOLVER_LP_SERIES_H

#include "base/parallel.h"
#include "bound/solver/certificate.h"
#include "bound/solver/pdhg.h"
#include "bound/solver/series_order.h"

/* The solution that passes from one series to the next. Start from {0}, and release the pool. */
typedef struct {
    cb_pool pool;
    float *x;
    int count;
    int *set;
    float *share;
} cb_warm_start;

/* A thread's working memory, which carries nothing from one series to the next. */
typedef struct {
    const cb_family *family;
    cb_active_set active;
    cb_merged_sets merged;
    cb_pdhg pdhg;
    cb_float_lanes *x;
    cb_float_lanes *key_x; /* the solutions of the key block */
    cb_shares key_shares;
} cb_solver_scratch;

/* A failed allocation is recorded in the pool. */
cb_solver_scratch cb_solver_scratch_new(cb_pool *pool, const cb_family *family);

typedef struct {
    cb_lanes *const *weight; /* for each block, a weight for each set */
    int m;
    double tolerance;
    const cb_cancel_flag *cancelled;
    cb_bracket shortfall[CB_SERIES]; /* the result, in the order of the series */
} cb_lp_series;

/* Needs a thread of cb_parallel. */
cb_status cb_solve_series(cb_lp_series *series, cb_warm_start *warm_start,
                          cb_solver_scratch *scratch, cb_error *error);

#endif
