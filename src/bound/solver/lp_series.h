/* Solves the relaxations of a series of problems whose weights change gradually, a lane for each.
 *
 * A block of problems starts from the solution of the last, which often settles it. Gradient steps
 * come next, and GLPK takes the lanes that are still open. */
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
    cb_active_set list;
    cb_pdhg pdhg;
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
cb_status cb_solve_block(cb_lp_block *block, cb_warm_start *warm_start, cb_solver_scratch *space,
                         cb_error *error);

#endif
