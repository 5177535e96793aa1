/* Lower bounds on the mean cost of a call, for the costs of site_costs.h and for every budget at
 * once, by Lagrangian relaxation of the p-median problem.
 *
 * Give each point any multiplier, and let rho of a site be the sum over the points of what its cost
 * is below their multipliers. A point's least cost is at least its multiplier, less what all the
 * chosen sites are below it. So a budget costs at least the sum of the multipliers, less the
 * largest rho of as many bases and clusters as it allows.
 *
 * The multipliers are sought in single precision, on a few hundred clusters. The bound is then
 * computed in full over all of them, so a poor search can only weaken it. */
#ifndef CB_BOUND_VARIANTS_SITE_PENALTY_H
#define CB_BOUND_VARIANTS_SITE_PENALTY_H

#include "bound/solver/coverage_bounds.h"
#include "bound/variants/site_costs.h"

/* As cb_coverage_bounds_tighten, where what is covered is 1 less the cost. Each search starts from
 * the last, so neighbouring budgets should follow one another. Those with all at bases are not
 * sought. */
cb_status cb_penalty_bounds_tighten(cb_coverage_bounds *bounds, const cb_site_costs *costs,
                                    const cb_budget *budgets, size_t count, int steps,
                                    const cb_cancel_flag *cancelled, cb_error *error);

#endif
