/* eta for ambulances that may stand anywhere.
 *
 * Give each point any radius, and call its gain at that distance its floor. A patch's worth is all
 * that it gains above the floors. Then m patches gain at most the floors plus the m largest worths.
 * This is the certificate of bound/solver/certificate.h, with one number for each point. Every cell
 * is priced over all the patches, and none is interpolated. */
#ifndef CB_BOUND_VARIANTS_SITE_P_MEDIAN_H
#define CB_BOUND_VARIANTS_SITE_P_MEDIAN_H

#include "bound/tables/eta_table.h"
#include "bound/variants/site_times.h"

/* Fills in `times` grid times. The pool owns the result. */
cb_status cb_site_p_median_build(cb_eta_table *eta_table, cb_pool *pool,
                                 const cb_site_times *site_times, int fleet, int times,
                                 const cb_options *options, cb_error *error);

#endif
