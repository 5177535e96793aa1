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

/* The working memory of cb_candidate_sites_column for each of some workers, or NULL. */
cb_paths *cb_candidate_sites_searches(const cb_candidate_sites *sites, cb_pool *pool, int workers);

/* The least response time from each site to a point. */
void cb_candidate_sites_column(const cb_candidate_sites *sites, cb_paths *search, int point,
                               double *minutes);

#endif
