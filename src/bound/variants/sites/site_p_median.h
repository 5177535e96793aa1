/* eta for ambulances that may stand anywhere, by Lagrangian relaxation of the p-median problem
 * over the clusters of site_times.h.
 *
 * Give each point any radius, and take its gain at that distance as its multiplier. Let rho of a
 * cluster be all that it gains above the multipliers. Then m clusters gain at most the sum of
 * the multipliers plus the m largest rho, as in bound/solver/lagrangian.h.
 *
 * radii.h only proposes the radii, and only for some m. At some times site_pricing.h computes the
 * bound over all the clusters, and interpolation.h proves one for the times between, so eta errs
 * upward. */
#ifndef CB_BOUND_VARIANTS_SITES_SITE_P_MEDIAN_H
#define CB_BOUND_VARIANTS_SITES_SITE_P_MEDIAN_H

#include "bound/tables/eta_table.h"
#include "bound/variants/sites/site_times.h"

/* Fills in `times` grid times. The pool owns the result. */
cb_status cb_site_p_median_build(cb_eta_table *eta_table, cb_pool *pool,
                                 const cb_site_times *site_times, int fleet, int times,
                                 const cb_options *options, cb_error *error);

#endif
