/* The tables of the strict bound, for ambulances that may respond from any place. */
#ifndef CB_BOUND_VARIANTS_ANYWHERE_H
#define CB_BOUND_VARIANTS_ANYWHERE_H

#include "bound/tables/tables.h"
#include "bound/variants/site_times.h"

/* Both fill in one part of some tables, as a cb_part_builder does. */
cb_status cb_anywhere_exactly(cb_tables *tables, const cb_candidate_sites *sites,
                              const cb_options *options, cb_error *error);

/* The grid is as long as that of `from_bases`, whose busy times are longer. */
cb_status cb_anywhere_from_site_times(cb_tables *tables, const cb_site_times *site_times,
                                      const cb_tables *from_bases, const cb_options *options,
                                      cb_error *error);

/* Fills in every part, by whichever way suits. A scenario of one view may bring its field;
 * otherwise it is NULL. */
cb_status cb_anywhere_fill(cb_tables *tables, const cb_tables *from_bases,
                           const cb_site_times *site_times, const cb_options *options,
                           cb_error *error);

#endif
