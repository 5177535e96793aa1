/* The costs of penalty_costs.h. Those after a wait come from a histogram of each site's drives. */
#include "bound/tables/penalty_costs.h"

#include <math.h>
#include <string.h>

#include "base/number.h"

/* Up to the penalty's tail, waits and drives are each rounded down to one of so many steps. */
enum {
    STEPS = 1024
};

double cb_least_cost(const cb_ranking *ranking, const cb_objective *objective) {
    double cost = 0;
    for (int point = 0; point < ranking->workload->points; point++) {
        cost += cb_ranked_cost(ranking, objective, point, 0);
    }
    return cost;
}

void cb_weigh_by_penalty(const cb_ranking *ranking, const cb_objective *objective, double *weight) {
    for (int point = 0; point < ranking->workload->points; point++) {
        const int *set = ranking->set + cb_ranking_row(ranking, point);
        double cost = cb_ranked_cost(ranking, objective, point, 0);
        for (int rank = 1; rank < ranking->family.sites; rank++) {
            double next = cb_max(cost, cb_ranked_cost(ranking, objective, point, rank));
            weight[set[rank - 1]] += next - cost;
            cost = next;
        }
    }
}

typedef struct {
    cb_cost_tail tail;
    double step;
    double cost[2 * STEPS + 1]; /* at each multiple of the step */
    double share[STEPS + 1];    /* of the calls whose response from one site rounds to each */
    double least[STEPS + 1];    /* over the sites, after each wait */
} pricing;

static void price_site(pricing *work, const cb_workload *workload, const cb_objective *objective,
                       int site) {
    double beyond = 0;
    memset(work->share, 0, sizeof work->share);
    for (int point = 0; point < workload->points; point++) {
        double response = objective->measure.delay + cb_responses_to(workload, point)[site];
        work->share[(int)cb_min(response / work->step, STEPS)] += objective->weight[point];
        beyond +=
            objective->weight[point] * work->tail.slope * cb_max(0, response - work->tail.minutes);
    }
    double after[STEPS + 1] = {0};
    for (int drive = 0; drive <= STEPS; drive++) {
        for (int wait = 0; wait <= STEPS && work->share[drive] > 0; wait++) {
            after[wait] += work->share[drive] * work->cost[drive + wait];
        }
    }
    for (int wait = 0; wait <= STEPS; wait++) {
        work->least[wait] =
            site > 0 ? cb_min(work->least[wait], beyond + after[wait]) : beyond + after[wait];
    }
}

void cb_price_waits(cb_coverage *coverage, const cb_workload *workload,
                    const cb_objective *objective, cb_pool *scratch) {
    pricing *work = CB_NEW(scratch, pricing, 1);
    if (!work) {
        return;
    }
    work->tail = cb_cost_tail_of(&objective->measure);
    work->step = work->tail.minutes / STEPS;
    for (int k = 0; k <= 2 * STEPS; k++) {
        work->cost[k] = cb_response_cost(&objective->measure, k * work->step);
    }
    for (int site = 0; site < workload->sites; site++) {
        price_site(work, workload, objective, site);
    }
    coverage->bands_per_minute = CB_WAIT_BANDS / work->tail.minutes;
    for (int band = 0; band < CB_WAIT_BANDS; band++) {
        coverage->after_wait[band] =
            cb_max(coverage->v[1], work->least[band / (CB_WAIT_BANDS / STEPS)]);
    }
    coverage->after_bands = cb_max(coverage->v[1], work->least[STEPS]);
    coverage->slope = work->least[STEPS] >= coverage->v[1] ? work->tail.slope : 0;
}
