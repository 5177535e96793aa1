/* Maximises a sum of concave terms, less a linear one, over weights that are not negative and add
 * up to 1. Each term is the least of many planes through the origin, which an oracle finds.
 *
 * This is Kelley's method with a cut for each term. GLPK is given the dual, where a cut is a
 * column. Far from the optimum the oracle is asked half-way to the best weights so far, which keeps
 * the search from swinging between extremes. The result is only a proposal, and proves nothing. */
#ifndef CB_BOUND_SOLVER_CUTTING_PLANES_H
#define CB_BOUND_SOLVER_CUTTING_PLANES_H

#include "base/parallel.h"

typedef struct {
    int size; /* the number of weights */
    int terms;
    const double *cost; /* of each weight */
    /* Fills in a row for each term: the coefficients of its lowest plane at these weights. */
    void (*find_planes)(void *context, const double *weights, double *planes);
    void *context;
} cb_concave_sum;

/* Gives the best weights that it found, and their value. Needs a thread of cb_parallel. */
cb_status cb_maximise_by_cuts(const cb_concave_sum *sum, double *weights, double *value,
                              const cb_cancel_flag *cancelled, cb_error *error);

#endif
