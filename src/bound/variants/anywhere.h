/* The strict bound, for ambulances that may respond from any place. It is the cover bound with
 * the sites of candidate_sites.h in place of the bases.
 *
 * A few sites are solved as bases are. For thousands, Lagrangian relaxation bounds max-coverage
 * (site_coverage.h) and the p-median problem (site_p_median.h). Every real position has a site
 * that is at least as near to every point, so v errs low and eta high for ambulances on the road
 * too. */
#ifndef CB_BOUND_VARIANTS_ANYWHERE_H
#define CB_BOUND_VARIANTS_ANYWHERE_H

#include "bound/variants/method.h"

/* The two ways to fill in one part of some tables. */

cb_status cb_anywhere_exactly(cb_tables *tables, cb_view_tables *part,
                              const cb_candidate_sites *sites, const cb_options *options,
                              cb_error *error);

/* Leaves v as it is, if the part has it already. The grid has so many times. */
cb_status cb_anywhere_by_relaxation(cb_tables *tables, cb_view_tables *part, cb_site_cache *cache,
                                    int times, const cb_options *options, cb_error *error);

#endif
