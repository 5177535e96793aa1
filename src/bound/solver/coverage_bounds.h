/* Proven ceilings on the demand that can be covered, for every budget at once.
 *
 * This is the certificate of certificate.h, with a price for each point. Under any prices, a budget
 * covers at most the unpriced demand, plus the largest worths of bases and of sites that it allows.
 * So prices that were sought for one budget also bound its neighbours. */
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

/* Seeks prices for each of some budgets, and lowers all the ceilings by what they prove. */
cb_status cb_coverage_bounds_tighten(cb_coverage_bounds *bounds, const cb_cover_matrix *matrix,
                                     const cb_budget *budgets, size_t count, int steps,
                                     const cb_cancel_flag *cancelled, cb_error *error);

void cb_coverage_bounds_merge(cb_coverage_bounds *into, const cb_coverage_bounds *other);

#endif
