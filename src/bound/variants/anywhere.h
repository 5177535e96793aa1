/* The tables of the strict bound, for ambulances that may respond from any place. */
#ifndef CB_BOUND_VARIANTS_ANYWHERE_H
#define CB_BOUND_VARIANTS_ANYWHERE_H

#include "bound/variants/method.h"

/* The two ways to fill in one part of some tables. */

cb_status cb_anywhere_exactly(cb_tables *tables, cb_view_tables *part,
                              const cb_candidate_sites *sites, const cb_options *options,
                              cb_error *error);

/* The grid has so many times. */
cb_status cb_anywhere_from_site_times(cb_tables *tables, cb_view_tables *part,
                                      const cb_site_times *site_times, int times,
                                      const cb_options *options, cb_error *error);

#endif
