/* v for ambulances that may stand anywhere: max-coverage over all the sites of site_times.h, by
 * the Lagrangian relaxation of bound/solver/coverage_bounds.h.
 *
 * That bounds the covered demand from above, so v errs low. A call that waits is scored by the
 * best single cluster, whose times are rounded down.
 *
 * Where a cost is not just 0 or 1, the relaxation of site_penalty.h serves in the same way. */
#ifndef CB_BOUND_VARIANTS_SITE_COVERAGE_H
#define CB_BOUND_VARIANTS_SITE_COVERAGE_H

#include "bound/solver/coverage_bounds.h"
#include "bound/tables/coverage_plan.h"
#include "bound/variants/sites/site_times.h"
#include "scenario/coverage_table.h"

/* Whether every cost is 0 or 1. Times are random for all the standards, or for none. */
static inline bool cb_is_max_coverage(const cb_objective *objective) {
    return cb_objective_counts_late(objective) && !objective->measure.random;
}

/* A row of bits for each base: the points that it reaches within `allowance`. */
cb_bit_rows cb_bases_within(const cb_site_times *site_times, cb_pool *pool, double allowance);

/* Lowers the upper bounds by prices sought for some budgets, on several threads. */
cb_status cb_site_coverage_bounds(cb_coverage_bounds *bounds, const cb_site_times *site_times,
                                  const cb_budget *budgets, size_t count, int steps,
                                  const cb_options *options, cb_error *error);

/* Lists every budget if they are at most `most`, and else a selection that thins out among large
 * numbers. The others are bounded by their neighbours' prices. Returns the count. */
size_t cb_choose_budgets(cb_budget *budgets, size_t most, int fleet);

/* Upper bounds for every budget of a fleet. `from_bases` has the answers for when all are at bases.
 * The pool owns the result. */
cb_status cb_mixed_coverage_build(cb_coverage_bounds *bounds, cb_pool *pool,
                                  const cb_site_times *site_times, int fleet,
                                  const cb_coverage *from_bases, const cb_options *options,
                                  cb_error *error);

/* v for ambulances that may stand anywhere. It lists no sites. The pool owns the result. */
cb_status cb_site_coverage_build(cb_coverage *coverage, cb_pool *pool,
                                 const cb_site_times *site_times, int fleet,
                                 const cb_options *options, cb_error *error);

/* The same for any objective, whose weight lies on the points of `site_times`. */
cb_status cb_site_penalty_build(cb_coverage *coverage, cb_pool *pool,
                                const cb_site_times *site_times, cb_coverage_plan plan,
                                const cb_options *options, cb_error *error);

#endif
