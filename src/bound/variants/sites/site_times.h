/* The times from thousands of sites to every demand point, in two compact forms.
 *
 * Coverage at the threshold is kept exactly, as a bitset for each site, since merging sites
 * would weaken v a great deal. Times are aggregated over clusters of nearby sites, and clusters
 * are grouped further into a few hundred districts.
 *
 * A cluster has the least time of its members to each point, rounded down to a whole tick. So it
 * is at least as good as any of them, and a bound for clusters holds for the sites. */
#ifndef CB_BOUND_VARIANTS_SITES_SITE_TIMES_H
#define CB_BOUND_VARIANTS_SITES_SITE_TIMES_H

#include <stdint.h>

#include "bound/variants/sites/candidate_sites.h"
#include "bound/variants/sites/packed_column.h"
#include "scenario/travel/spatial_order.h"

enum {
    CB_TICKS_A_MINUTE = 32
};

typedef struct {
    const cb_view *view;
    int points;
    int *point;     /* the demand point at each place of the Hilbert order, which is used below */
    double *weight; /* of each */
    double *scored; /* the same, among the calls that the standard scores */
    const bool
        *counts_wait; /* for each, where their clocks may differ; NULL if the view's serves */

    int sites;
    size_t words;
    const uint64_t *covers; /* a row for each site: a bit for each point that it reaches in time */
    /* The same for each standard that counts late calls, a column for each word. A selection has
     * only `covers`, and what was measured has only these. */
    cb_packed_column **covers_of;

    int clusters;
    uint16_t *least;     /* a row for each point: the ticks from each cluster */
    uint16_t *sampled;   /* the same from one real site of each cluster, rounded up */
    cb_position *centre; /* of each cluster; NULL for a matrix */
    cb_groups districts; /* of clusters: a few hundred */
} cb_site_times;

/* Measures what the selections for all the standards and ranks of the sites' period need, and is
 * of use only for those. Priorities that are driven to at the same speed share their points. */
cb_status cb_site_times_build(cb_site_times *site_times, cb_pool *pool,
                              const cb_candidate_sites *sites, const cb_options *options,
                              cb_error *error);

/* The times for a view of the same period, without the points whose `needed` is 0. If `needed` is
 * NULL they are for busy times: of every point that has calls. The pool owns
 * what is not shared with `all`. */
cb_status cb_site_times_select(cb_site_times *selection, cb_pool *pool, const cb_site_times *all,
                               const cb_view *view, const double *needed, bool with_covers,
                               cb_error *error);

/* The same times with the clusters merged into at most `most`, if they have positions. Merged
 * times are rounded down to 1/8 min. The pool
 * owns what is not shared with `fine`. */
cb_status cb_site_times_merge(cb_site_times *merged, cb_pool *pool, const cb_site_times *fine,
                              int most, cb_error *error);

/* Gives a row for each point: all the clusters, nearest first. */
cb_status cb_rank_clusters(const uint16_t **nearest, cb_pool *pool, const cb_site_times *site_times,
                           const cb_options *options, cb_error *error);

static inline size_t cb_site_times_row(const cb_site_times *site_times, int place) {
    return (size_t)place * (size_t)site_times->clusters;
}

/* Rounds down. Times too long to count stay at the largest tick. */
static inline uint16_t cb_ticks(double minutes) {
    return (uint16_t)cb_min(minutes * CB_TICKS_A_MINUTE, UINT16_MAX);
}

static inline double cb_tick_minutes(int ticks) {
    return (double)ticks / CB_TICKS_A_MINUTE;
}

#endif
