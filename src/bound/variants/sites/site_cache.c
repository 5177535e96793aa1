/* The cache of site_cache.h, which is emptied when it is full and another period is asked for. */
#include "bound/variants/sites/site_cache.h"

enum {
    MOST_PAIRS = 8000000
};

cb_status cb_site_cache_list(cb_site_cache *cache, const cb_view *view,
                             const cb_candidate_sites **sites, cb_error *error) {
    cb_candidate_sites *own = &cache->sites[cb_view_period(view)];
    *sites = own;
    if (own->view) {
        return CB_OK;
    }
    if (cache->pairs > MOST_PAIRS) {
        cb_site_cache_release(cache);
    }
    return cb_candidate_sites_build(own, &cache->pool, view, error);
}

static cb_status select_times(cb_site_cache *cache, const cb_view *view, const double *needed,
                              bool with_covers, const cb_options *options, cb_error *error) {
    const cb_candidate_sites *sites = NULL;
    cb_site_times *times = &cache->times[cb_view_period(view)];
    cb_pool_release(&cache->selection_pool);
    CB_TRY(cb_site_cache_list(cache, view, &sites, error));
    if (!times->view) {
        CB_TRY(cb_site_times_build(times, &cache->pool, sites, options, error));
        cache->pairs += (size_t)times->points * (size_t)times->clusters;
    }
    return cb_site_times_select(&cache->selection, &cache->selection_pool, times, view, needed,
                                with_covers, error);
}

cb_status cb_site_cache_select(cb_site_cache *cache, const cb_view *view, const double *needed,
                               const cb_options *options, cb_error *error) {
    return select_times(cache, view, needed, true, options, error);
}

cb_status cb_site_cache_select_drives(cb_site_cache *cache, const cb_view *view,
                                      const double *needed, const cb_options *options,
                                      cb_error *error) {
    return select_times(cache, view, needed, false, options, error);
}

void cb_site_cache_release(cb_site_cache *cache) {
    cb_pool_release(&cache->pool);
    cb_pool_release(&cache->selection_pool);
    *cache = (cb_site_cache){0};
}
