/* What each demand point adds to the mean cost of a call, from each cluster of site_times.h and
 * from each base. It serves where a cost is not just 0 or 1: under random times, or a penalty.
 *
 * Bases pay turnout, and clusters do not. Drives and waits are rounded down, and no cost falls as
 * they grow, so every cost errs low. */
#ifndef CB_BOUND_VARIANTS_SITE_COSTS_H
#define CB_BOUND_VARIANTS_SITE_COSTS_H

#include "bound/variants/sites/site_times.h"
#include "scenario/coverage_table.h"
#include "scenario/objective.h"

typedef struct {
    const cb_site_times *site_times;
    const cb_objective *objective;
    int terms;
    int ticks;       /* more than any drive takes */
    double *weight;  /* a row for each point, a column for each term */
    int *priority;   /* of each point */
    double *by_tick; /* of one call: by priority, then by the ticks of the drive, then by term */
    int bases;
    double *from_base;       /* a row for each base, a column for each point */
    const uint16_t *nearest; /* as cb_rank_clusters gives them */
} cb_site_costs;

/* The objective may be any whose weight lies on the points of `site_times`. */
cb_status cb_site_costs_build(cb_site_costs *costs, cb_pool *pool, const cb_site_times *site_times,
                              const cb_objective *objective, const cb_options *options,
                              cb_error *error);

static inline double cb_site_cost(const cb_site_costs *costs, int place, int ticks) {
    const double *weight = costs->weight + (size_t)place * (size_t)costs->terms;
    int row = costs->priority[place] * costs->ticks + ticks;
    const double *cost = costs->by_tick + (size_t)row * (size_t)costs->terms;
    double sum = 0;
    for (int term = 0; term < costs->terms; term++) {
        sum += weight[term] * cost[term];
    }
    return sum;
}

/* Fills in what a call costs after a wait, from the best single cluster, once v is known. */
cb_status cb_price_waits_at_sites(cb_coverage *coverage, const cb_site_costs *costs,
                                  cb_pool *scratch, cb_error *error);

#endif
