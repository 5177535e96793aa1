/* Solves the LP relaxations of a series of p-median problems whose weights change gradually, as
 * they do from one grid time to the next. A block has one problem in each lane.
 *
 * A block is warm-started from the solution of the last, which often settles it. PDHG comes
 * next, and the simplex method takes the lanes whose duality gap is still above the tolerance.
 *
 * Whichever method found the prices, the proven shortfall is their bound from certificate.h, so
 * it is never above the optimum. */
#ifndef CB_BOUND_SOLVER_LP_SERIES_H
#define CB_BOUND_SOLVER_LP_SERIES_H

#include "base/parallel.h"
#include "bound/solver/pdhg.h"

/* The solution that passes from one block to the next. Start from {0}, and release the pool. */
typedef struct {
    cb_pool pool;
    float *x;
    int count;
    int *set;
    float *share;
} cb_warm_start;

/* A thread's working memory, which carries nothing from one block to the next. */
typedef struct {
    const cb_family *family;
    cb_active_set active;
    cb_merged_sets merged;
    cb_pdhg pdhg;
    cb_float_lanes *x;
} cb_solver_scratch;

/* A failed allocation is recorded in the pool. */
cb_solver_scratch cb_solver_scratch_new(cb_pool *pool, const cb_family *family);

typedef struct {
    const cb_lanes *weight;
    int m;
    double tolerance;
    const cb_cancel_flag *cancelled;
    cb_lanes proven; /* the result: the least shortfall lies between these */
    cb_lanes attained;
} cb_lp_block;

/* Needs a thread of cb_parallel. */
cb_status cb_solve_block(cb_lp_block *block, cb_warm_start *warm_start, cb_solver_scratch *scratch,
                         cb_error *error);

#endif
