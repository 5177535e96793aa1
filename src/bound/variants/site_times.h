/* Thousands of sites, measured against every demand point and kept in two compact forms.
 *
 * Coverage at the threshold is exact, since merging sites costs it dearly. Times are kept for
 * patches of nearby sites, each with the least time of its members, rounded down. */
#ifndef CB_BOUND_VARIANTS_SITE_TIMES_H
#define CB_BOUND_VARIANTS_SITE_TIMES_H

#include <stdint.h>

#include "bound/variants/candidate_sites.h"
#include "bound/variants/spatial_order.h"

enum {
    CB_TICKS_A_MINUTE = 32
};

typedef struct {
    const cb_view *view;
    int points;
    int *point;     /* the demand point at each place of the Hilbert order, which is used below */
    double *weight; /* of each */
    double *scored; /* the same, among the calls that the standard scores */

    int sites;
    size_t words;
    uint64_t *covers; /* a row for each site: a bit for each point that it reaches in time */

    int clusters;
    uint16_t *least;     /* a row for each point: the ticks from each patch */
    uint16_t *sampled;   /* the same from one real site of each patch, rounded up */
    cb_groups districts; /* of patches: a few hundred */
} cb_site_times;

cb_status cb_site_times_build(cb_site_times *site_times, cb_pool *pool,
                              const cb_candidate_sites *sites, const cb_options *options,
                              cb_error *error);

/* The sites and times of the view that was last asked for, which take hundreds of megabytes. Start
 * from {0}. */
typedef struct {
    cb_pool pool;
    cb_candidate_sites sites;
    cb_site_times times;
} cb_site_cache;

/* The first makes cache->sites those of a view, and the second cache->times too. */
cb_status cb_site_cache_list(cb_site_cache *cache, const cb_view *view, cb_error *error);
cb_status cb_site_cache_measure(cb_site_cache *cache, const cb_view *view,
                                const cb_options *options, cb_error *error);
void cb_site_cache_release(cb_site_cache *cache);

static inline size_t cb_site_times_row(const cb_site_times *site_times, int place) {
    return (size_t)place * (size_t)site_times->clusters;
}

/* Rounds down. Times too long to count stay at the largest tick. */
static inline uint16_t cb_ticks(double minutes) {
    return (uint16_t)cb_min(minutes * CB_TICKS_A_MINUTE, UINT16_MAX);
}

#endif
