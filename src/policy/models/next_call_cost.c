#include "policy/models/next_call_cost.h"

#include <math.h>

#include "base/lanes.h"
#include "base/number.h"
#include "scenario/mean_cost.h"
#include "scenario/views.h"

static const float NOBODY = 1e30F;

/* Under a penalty with flat stretches, this share of the response time tells near from far. */
static const double TIE_BREAK = 1e-3;

/* A region is not a point, and a policy that took it for one would aim just at its centre. */
static double mean_cost(const cb_region_tier *calls, bool from_base, double drive) {
    const cb_measure *measure = &calls->tier->measure;
    /* Seven steps of a half have a standard deviation of 1. */
    static const double offsets[] = {-1.5, -1, -0.5, 0, 0.5, 1, 1.5};
    double cost = cb_counts_late_calls(measure) ? TIE_BREAK * drive : 0;
    for (size_t k = 0; k < CB_COUNT(offsets); k++) {
        double minutes = cb_max(0, drive + offsets[k] * calls->spread);
        cost += (from_base ? cb_mean_cost(measure, calls->point, 0, minutes)
                           : cb_mean_cost_without_turnout(measure, calls->point, 0, minutes)) /
                7;
    }
    return cost;
}

/* The nearest ambulance is nearest for every tier, so a region needs only their mean cost. */
static void add_tier(const cb_next_call_costs *costs, const cb_regions *regions, int period,
                     const cb_region_tier *calls) {
    double whole = regions->period[period].scored[calls->region];
    double part = whole > 0 ? calls->scored / whole : 1;
    for (int row = 0; row < regions->sites * costs->leads; row++) {
        double minutes = cb_region_tier_minutes(regions, period, row / costs->leads, calls);
        /* Rounding to single precision must not make a tie late. */
        double drive = row % costs->leads + minutes * (1 - 1e-7);
        bool from_base = row / costs->leads < regions->scenario->city.bases.count;
        costs->rows[row].at[calls->region] += (float)(part * mean_cost(calls, from_base, drive));
    }
}

cb_next_call_costs cb_next_call_costs_new(const cb_regions *regions, int period, cb_pool *pool) {
    cb_next_call_costs costs = {
        .leads = regions->scenario->city.travel.model == CB_BY_MATRIX ? CB_LEADS : 1};
    costs.rows = CB_NEW_TABLE(pool, cb_by_region, regions->sites, costs.leads);
    cb_region_tiers tiers = cb_region_tiers_new(regions, period, pool);
    for (int region = 0; region < regions->count; region++) {
        costs.weight.at[region] = (float)regions->period[period].scored[region];
    }
    for (int k = 0; k < tiers.count && !pool->failed; k++) {
        add_tier(&costs, regions, period, &tiers.list[k]);
    }
    return costs;
}

static inline float lower_of(float first, float second) {
    return first < second ? first : second;
}

void cb_costs_clear(cb_by_region *costs) {
    for (int region = 0; region < CB_COST_REGIONS; region++) {
        costs->at[region] = NOBODY;
    }
}

CB_VECTORISED void cb_costs_lower(cb_by_region *lower, const cb_by_region *first,
                                  const cb_by_region *second) {
#pragma omp simd
    for (int region = 0; region < CB_COST_REGIONS; region++) {
        lower->at[region] = lower_of(first->at[region], second->at[region]);
    }
}

void cb_release_scenarios_clear(cb_release_scenarios *crews) {
    for (int rank = 0; rank < CB_NEAREST_CREWS; rank++) {
        cb_costs_clear(&crews->cost[rank]);
        crews->chance[rank] = (cb_by_region){{0}};
    }
}

CB_VECTORISED void cb_release_scenarios_add(cb_release_scenarios *crews, const cb_by_region *cost,
                                            float chance) {
#pragma omp simd
    for (int region = 0; region < CB_COST_REGIONS; region++) {
        float next_cost = cost->at[region];
        float next_chance = chance;
        for (int rank = 0; rank < CB_NEAREST_CREWS; rank++) {
            float held_cost = crews->cost[rank].at[region];
            float held_chance = crews->chance[rank].at[region];
            bool nearer = next_cost < held_cost;
            crews->cost[rank].at[region] = nearer ? next_cost : held_cost;
            crews->chance[rank].at[region] = nearer ? next_chance : held_chance;
            next_cost = nearer ? held_cost : next_cost;
            next_chance = nearer ? held_chance : next_chance;
        }
    }
}

void cb_release_scenarios_weigh(cb_release_scenarios *crews, const cb_by_region *weight) {
    crews->none = *weight;
    for (int rank = 0; rank < CB_NEAREST_CREWS; rank++) {
        for (int region = 0; region < CB_COST_REGIONS; region++) {
            crews->chance[rank].at[region] *= crews->none.at[region];
            crews->none.at[region] -= crews->chance[rank].at[region];
        }
    }
}

CB_VECTORISED float cb_expected_cost(const cb_release_scenarios *crews, const cb_by_region *first,
                                     const cb_by_region *second) {
    enum {
        WIDTH = 2 * CB_LANES
    };
    float sums[WIDTH] = {0};
    for (int start = 0; start < CB_COST_REGIONS; start += WIDTH) {
#pragma omp simd
        for (int lane = 0; lane < WIDTH; lane++) {
            int region = start + lane;
            float idle = lower_of(first->at[region], second->at[region]);
            float mean = crews->none.at[region] * idle;
            for (int rank = 0; rank < CB_NEAREST_CREWS; rank++) {
                mean +=
                    crews->chance[rank].at[region] * lower_of(idle, crews->cost[rank].at[region]);
            }
            sums[lane] += mean;
        }
    }
    float total = 0;
    for (int lane = 0; lane < WIDTH; lane++) {
        total += sums[lane];
    }
    return total;
}
