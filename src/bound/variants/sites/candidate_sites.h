/* Reduces "anywhere" to a finite list of candidate sites (a finite dominating set, in location
 * theory): stretches of road, the places of a matrix, or cells that cover the area.
 *
 * Every place where an ambulance can be has a site that is at least as near to every demand point,
 * so the list errs towards quicker responses. A matrix knows no places but its own. No site has
 * turnout, except a base of a matrix where no call ends, if turnout and drives are fixed. */
#ifndef CB_BOUND_VARIANTS_SITES_CANDIDATE_SITES_H
#define CB_BOUND_VARIANTS_SITES_CANDIDATE_SITES_H

#include "bound/variants/sites/road_sites.h"
#include "scenario/views.h"

typedef struct {
    const cb_view *view;
    int count;
    cb_position *position; /* NULL for a matrix */

    cb_road_sites on_roads;
    double *turnout;       /* in a matrix */
    cb_position half_cell; /* for lines: half the width and height of a cell */
    double shrink;         /* and a factor that makes up for the curve of the globe */
} cb_candidate_sites;

/* NULL if the scenario allows such sites, and otherwise the reason why not. */
const char *cb_candidate_sites_refusal(const cb_scenario *scenario);

/* The most groups of nearby sites whose times are kept. */
int cb_most_clusters(const cb_scenario *scenario);

/* A view's workload for sites that pay no turnout. Its responses are still those of the bases. */
cb_workload cb_workload_off_base(const cb_view *view);

cb_status cb_candidate_sites_build(cb_candidate_sites *sites, cb_pool *pool, const cb_view *view,
                                   cb_error *error);

/* One thread's means of measuring times. */
typedef struct {
    const cb_candidate_sites *sites;
    cb_lane_paths paths; /* on roads */
    cb_lanes *minutes;   /* the result: from each site, a lane for each point */
} cb_site_router;

/* A failed allocation is recorded in the pool. */
cb_site_router cb_site_router_new(cb_pool *pool, const cb_candidate_sites *sites);

/* Finds the least response times to up to CB_LANES points, which is quickest if they are
 * neighbours. Spare lanes repeat the last. */
void cb_site_router_run(const cb_site_router *search, const int *points, int count);

/* Copies out one lane of the result. */
static inline void cb_site_router_lane(const cb_site_router *search, int lane, double *minutes) {
    for (int site = 0; site < search->sites->count; site++) {
        minutes[site] = search->minutes[site].at[lane];
    }
}

#endif
