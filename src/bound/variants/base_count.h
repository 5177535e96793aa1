/* The base_count variant, equation 5.2 of Maxwell's thesis. Its tables bound max-coverage for n
 * free ambulances, of which b are at bases and the rest anywhere, by Lagrangian relaxation
 * (bound/solver/coverage_bounds.h).
 *
 * A reference policy is simulated with response times drawn from those tables, and each call
 * scores the demand that its n and b must leave uncovered. The tables err towards more coverage.
 * But n and b come from one policy, and another might do better, so the result is a heuristic. */
#ifndef CB_BOUND_VARIANTS_BASE_COUNT_H
#define CB_BOUND_VARIANTS_BASE_COUNT_H

#include "bound/solver/coverage_bounds.h"
#include "bound/variants/response_distribution.h"
#include "bound/variants/sites/site_times.h"
#include "scenario/coverage_table.h"

typedef struct {
    cb_coverage_bounds in_time;
    cb_response_distribution responses; /* its rows are laid out like in_time.covered */
} cb_base_count;

/* `from_bases` has the exact answers for when all are at bases.
 * The pool owns the result. */
cb_status cb_base_count_build(cb_base_count *tables, cb_pool *pool, const cb_site_times *site_times,
                              int fleet, const cb_coverage *from_bases, const cb_options *options,
                              cb_error *error);

#endif
