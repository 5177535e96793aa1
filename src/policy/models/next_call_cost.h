/* What the next call would cost, region by region, from a site or from a crew that may come free.
 */
#ifndef CB_POLICY_MODELS_NEXT_CALL_COST_H
#define CB_POLICY_MODELS_NEXT_CALL_COST_H

#include "policy/models/regions.h"

enum {
    CB_COST_REGIONS = 128,
    CB_LEADS = 48,       /* whole minutes before a response can start; more count as the last */
    CB_NEAREST_CREWS = 3 /* of those that may come free, that count for a region */
};

typedef struct {
    alignas(64) float at[CB_COST_REGIONS];
} cb_by_region;

/* In one period. */
typedef struct {
    cb_by_region weight; /* each region's share of the scored calls */
    cb_by_region *rows;  /* for each site and lead */
    int leads;
} cb_next_call_costs;

/* A failed allocation is recorded in the pool. */
cb_next_call_costs cb_next_call_costs_new(const cb_regions *regions, int period, cb_pool *pool);

static inline const cb_by_region *cb_costs_from(const cb_next_call_costs *next_call_costs,
                                                cb_site_position position) {
    int lead = position.lead < next_call_costs->leads - 1 ? (int)(position.lead + 0.5)
                                                          : next_call_costs->leads - 1;
    return &next_call_costs->rows[position.site * next_call_costs->leads + lead];
}

/* The busy crews that may come free within a step, and so the scenarios. For each region: the
 * nearest, and the chance that each is the nearest of those that do. Settling multiplies the
 * chances by the region's weight. */
typedef struct {
    cb_by_region cost[CB_NEAREST_CREWS];
    cb_by_region chance[CB_NEAREST_CREWS];
    cb_by_region none; /* the chance that none of them does */
} cb_release_scenarios;

/* Clear them, add each crew with its chance of coming free, and settle them. */
void cb_release_scenarios_clear(cb_release_scenarios *crews);
void cb_release_scenarios_add(cb_release_scenarios *crews, const cb_by_region *cost, float chance);
void cb_release_scenarios_weigh(cb_release_scenarios *crews, const cb_by_region *weight);

/* The mean over regions and scenarios, if the free ambulances give the lower of two rows. */
float cb_expected_cost(const cb_release_scenarios *crews, const cb_by_region *first,
                       const cb_by_region *second);

void cb_costs_lower(cb_by_region *lower, const cb_by_region *first, const cb_by_region *second);

/* Of nobody at all. */
void cb_costs_clear(cb_by_region *costs);

#endif
