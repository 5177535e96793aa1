/* v for a mixture of standards, where ambulances may stand anywhere and the sites are too many to
 * rank (bound/variants/site_coverage.h).
 *
 * A point stands once for each limit that it is scored against. Its coverage at that limit is kept
 * exactly. For calls that wait, a shorter limit is the same as the longest one at a point that is
 * further away by the difference, which is rounded down.
 *
 * Where costs are not just 0 or 1, each point has the sum of its costs, and nothing is stacked. */
#ifndef CB_BOUND_JOINT_STACKED_SITES_H
#define CB_BOUND_JOINT_STACKED_SITES_H

#include "bound/tables/coverage_plan.h"
#include "bound/variants/sites/site_cache.h"

/* `views` are those of one period, from which the plan's objective was mixed. The pool owns the
 * result. */
cb_status cb_stacked_coverage_build(cb_coverage *coverage, cb_pool *pool, cb_site_cache *cache,
                                    const cb_view *views, cb_coverage_plan plan,
                                    const cb_options *options, cb_error *error);

#endif
