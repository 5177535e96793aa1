/* Takes multipliers from multipliers.h, evaluates the bounds of site_penalty.h from them, and hands
 * the best clusters back to the search. */
#include "bound/variants/site_penalty.h"

#include <gsl/gsl_sort_double.h>
#include <string.h>

#include "bound/solver/coverage_bounds.h"
#include "bound/variants/multipliers.h"

enum {
    STEPS_A_ROUND = 120,
    OPENING_ROUNDS = 3 /* more, for a search that starts from a guess */
};

typedef struct {
    cb_coverage_bounds *bounds;
    const cb_site_costs *costs;
    cb_multipliers search;
    double *base_rho;
    double *cluster_rho;
    double *best_bases; /* the total rho of the best 0, 1, 2, ... */
    double *best_clusters;
    int *leader; /* of each district: its cluster with the largest rho */
    double *leader_rho;
    size_t *best_districts;
    int *chosen; /* clusters to admit, or the columns of a placement */
} proving;

/* Adds a point's part to every rho. */
static void price_point(proving *work, int place, double multiplier) {
    const cb_site_costs *costs = work->costs;
    const cb_site_times *site_times = costs->site_times;
    const uint16_t *next = costs->nearest + cb_site_times_row(site_times, place);
    const uint16_t *from = site_times->least + cb_site_times_row(site_times, place);
    const uint16_t *end = next + site_times->clusters;
    while (next < end) {
        int ticks = from[*next];
        double below = multiplier - cb_site_cost(costs, place, ticks);
        if (below <= 0) {
            break;
        }
        for (; next < end && from[*next] == ticks; next++) {
            work->cluster_rho[*next] += below;
        }
    }
    for (int base = 0; base < costs->bases; base++) {
        double cost = costs->from_base[(size_t)base * (size_t)site_times->points + (size_t)place];
        work->base_rho[base] += cb_max(0, multiplier - cost);
    }
}

static void certify(proving *work) {
    const cb_site_times *site_times = work->costs->site_times;
    int fleet = work->bounds->fleet;
    double multipliers = 0;
    memset(work->base_rho, 0, (size_t)work->costs->bases * sizeof *work->base_rho);
    memset(work->cluster_rho, 0, (size_t)site_times->clusters * sizeof *work->cluster_rho);
    for (int place = 0; place < site_times->points; place++) {
        double multiplier = work->search.least_cost[place] + work->search.multiplier[place];
        multipliers += multiplier;
        price_point(work, place, multiplier);
    }
    cb_total_the_best(work->best_bases, fleet, work->base_rho, work->costs->bases);
    cb_total_the_best(work->best_clusters, fleet, work->cluster_rho, site_times->clusters);
    /* A steep penalty makes the multipliers huge, and rounding could lift a small difference. */
    multipliers *= 1 - 1e-11;
    for (int bases = 0; bases <= fleet; bases++) {
        for (int sites = bases == 0; sites <= fleet - bases; sites++) {
            double cost = multipliers - work->best_bases[bases] - work->best_clusters[sites];
            double *upper_bound = cb_coverage_bound(work->bounds, (cb_budget){bases, sites});
            *upper_bound = cb_min(*upper_bound, 1 - cost);
        }
    }
}

/* Neighbouring clusters are much alike, so a district offers only its best. */
static void admit_leaders(proving *work, cb_budget budget) {
    const cb_site_times *site_times = work->costs->site_times;
    const cb_groups *districts = &site_times->districts;
    int count = cb_min_int(districts->count, 32 + 4 * budget.elsewhere);
    for (int district = 0; district < districts->count; district++) {
        work->leader_rho[district] = -1;
    }
    for (int cluster = 0; cluster < site_times->clusters; cluster++) {
        int district = districts->group[cluster];
        if (work->cluster_rho[cluster] > work->leader_rho[district]) {
            work->leader_rho[district] = work->cluster_rho[cluster];
            work->leader[district] = cluster;
        }
    }
    gsl_sort_largest_index(work->best_districts, (size_t)count, work->leader_rho, 1,
                           (size_t)districts->count);
    for (int k = 0; k < count; k++) {
        work->chosen[k] = work->leader[work->best_districts[k]];
    }
    cb_multipliers_admit(&work->search, work->chosen, count);
}

/* With one ambulance, the guess is each point's greatest cost, which is exact. */
static void seek(proving *work, cb_budget budget, int rounds, bool from_guess,
                 const cb_cancel_flag *cancelled) {
    int ambulances = budget.at_bases + budget.elsewhere;
    if (from_guess) {
        cb_multipliers_reset(&work->search, ambulances);
    }
    rounds = ambulances == 1 ? 1 : rounds + (from_guess ? OPENING_ROUNDS : 0);
    for (int round = 0; round < rounds && !cb_is_cancelled(cancelled); round++) {
        float step_scale = (float)cb_max(0.25, 2.0 * (rounds - round) / rounds - 0.5);
        cb_multipliers_improve(&work->search, budget, STEPS_A_ROUND,
                               ambulances == 1 ? 0 : step_scale);
        certify(work);
        admit_leaders(work, budget);
    }
    double covered = 1 - cb_multipliers_place(&work->search, budget, work->chosen);
    work->bounds->gap =
        cb_max(work->bounds->gap, *cb_coverage_bound(work->bounds, budget) - covered);
}

static void seek_all(proving *work, const cb_budget *budgets, size_t count, int steps,
                     const cb_cancel_flag *cancelled) {
    int last = 0;
    for (size_t k = 0; k < count && !cb_is_cancelled(cancelled); k++) {
        if (budgets[k].elsewhere > 0) {
            seek(work, budgets[k], steps / STEPS_A_ROUND, last <= 1, cancelled);
            last = budgets[k].at_bases + budgets[k].elsewhere;
        }
    }
}

cb_status cb_penalty_bounds_tighten(cb_coverage_bounds *bounds, const cb_site_costs *costs,
                                    const cb_budget *budgets, size_t count, int steps,
                                    const cb_cancel_flag *cancelled, cb_error *error) {
    int districts = costs->site_times->districts.count;
    cb_pool pool = {0};
    proving work = {
        .bounds = bounds,
        .costs = costs,
        .search = cb_multipliers_new(&pool, costs, bounds->fleet),
        .base_rho = CB_NEW(&pool, double, costs->bases),
        .cluster_rho = CB_NEW(&pool, double, costs->site_times->clusters),
        .best_bases = CB_NEW(&pool, double, bounds->fleet + 1),
        .best_clusters = CB_NEW(&pool, double, bounds->fleet + 1),
        .leader = CB_NEW(&pool, int, districts),
        .leader_rho = CB_NEW(&pool, double, districts),
        .best_districts = CB_NEW(&pool, size_t, districts),
        .chosen = CB_NEW(&pool, int, cb_max_int(districts, bounds->fleet)),
    };
    cb_status status = cb_pool_check(&pool, error);
    if (status == CB_OK) {
        seek_all(&work, budgets, count, steps, cancelled);
    }
    cb_pool_release(&pool);
    return status;
}
