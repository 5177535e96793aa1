/* Keeps the sites of each period and their times, for all its standards and ranks and for all the
 * methods. One period's can take a hundred megabytes, so those of a large city make way for the
 * next. */
#ifndef CB_BOUND_VARIANTS_SITES_SITE_CACHE_H
#define CB_BOUND_VARIANTS_SITES_SITE_CACHE_H

#include "bound/variants/sites/site_times.h"

/* Start from {0}. What a call gives is good until the next call. */
typedef struct {
    cb_pool pool;
    cb_candidate_sites sites[CB_MOST_PERIODS];
    cb_site_times times[CB_MOST_PERIODS];
    size_t pairs; /* of cluster and point, in all the times */
    cb_pool selection_pool;
    cb_site_times selection;
} cb_site_cache;

cb_status cb_site_cache_list(cb_site_cache *cache, const cb_view *view,
                             const cb_candidate_sites **sites, cb_error *error);

/* Sets cache->selection, as cb_site_times_select does. */
cb_status cb_site_cache_select(cb_site_cache *cache, const cb_view *view, const double *needed,
                               const cb_options *options, cb_error *error);

/* The same without `covers`, which only max-coverage reads. */
cb_status cb_site_cache_select_drives(cb_site_cache *cache, const cb_view *view,
                                      const double *needed, const cb_options *options,
                                      cb_error *error);

void cb_site_cache_release(cb_site_cache *cache);

#endif
