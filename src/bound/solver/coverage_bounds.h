/* Upper bounds on max-coverage with two kinds of site, by Lagrangian relaxation, for every
 * budget at once. A budget is a number of ambulances at bases and a number that may be anywhere.
 *
 * Give each point a price between 0 and its weight, and let rho of a site be the sum of the
 * prices of the points that it covers. A budget then covers at most the weights less the prices,
 * plus the largest rho of as many bases and sites as it allows. This is the bound of
 * certificate.h.
 *
 * It holds for any prices, so those that were sought for one budget also bound the others. Too
 * much coverage means too few late calls, which is the safe side. */
#ifndef CB_BOUND_SOLVER_COVERAGE_BOUNDS_H
#define CB_BOUND_SOLVER_COVERAGE_BOUNDS_H

#include "base/parallel.h"
#include "bound/solver/cover_matrix.h"

typedef struct {
    int fleet;
    double *covered; /* a row for each number at bases, a column for each number elsewhere */
    double gap;      /* the furthest that a sought budget is above a placement that was found */
} cb_coverage_bounds;

/* Starts at 1. A failed allocation is recorded in the pool. */
cb_coverage_bounds cb_coverage_bounds_new(cb_pool *pool, int fleet);

static inline double *cb_coverage_bound(const cb_coverage_bounds *bounds, cb_budget budget) {
    return &bounds->covered[budget.at_bases * (bounds->fleet + 1) + budget.elsewhere];
}

/* Seeks prices for each of some budgets, and lowers all the upper bounds by what they prove. */
cb_status cb_coverage_bounds_tighten(cb_coverage_bounds *bounds, const cb_cover_matrix *matrix,
                                     const cb_budget *budgets, size_t count, int steps,
                                     const cb_cancel_flag *cancelled, cb_error *error);

void cb_coverage_bounds_merge(cb_coverage_bounds *into, const cb_coverage_bounds *other);

/* Sets totals[k] to the sum of the k largest rho, for k from 1 to `most`. totals[0] must be 0. */
void cb_total_the_best(double *totals, int most, const double *rho, int count);

#endif
