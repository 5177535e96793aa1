/* The costs of penalty_costs.h. Those after a wait come from a histogram of each site's drives. */
#include "bound/tables/penalty_costs.h"

#include <math.h>
#include <string.h>

#include "base/number.h"

/* Up to the penalty's tail, waits and drives are each rounded down to one of so many steps. */
enum {
    STEPS = 1024,
    COSTS = 2 * STEPS + 1 /* for the sum of the two */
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
    cb_cost_tail tail; /* of all the terms together */
    double step;
    double *cost;            /* a row for each term: its cost at each multiple of the step */
    double share[STEPS + 1]; /* of the calls whose response from one site rounds to each */
    double after[STEPS + 1]; /* the cost from that site after each wait */
    double least[STEPS + 1]; /* of that, over the sites */
} pricing;

/* Adds a term's costs up to the tail to work->after, and returns those beyond it. */
static double price_term(pricing *work, const cb_workload *workload, const cb_objective *term,
                         const double *cost, int site) {
    double slope = cb_cost_tail_of(&term->measure).slope;
    double beyond = 0;
    memset(work->share, 0, sizeof work->share);
    for (int point = 0; point < workload->points; point++) {
        double response = term->measure.delay + cb_responses_to(workload, point)[site];
        work->share[(int)cb_min(response / work->step, STEPS)] += term->weight[point];
        beyond += term->weight[point] * slope * cb_max(0, response - work->tail.minutes);
    }
    for (int drive = 0; drive <= STEPS; drive++) {
        double share = work->share[drive];
        for (int wait = 0; wait <= STEPS && share > 0; wait++) {
            work->after[wait] += share * cost[drive + wait];
        }
    }
    return beyond;
}

static void price_site(pricing *work, const cb_workload *workload, const cb_objective *objective,
                       int site) {
    const double *cost = work->cost;
    double beyond = 0;
    memset(work->after, 0, sizeof work->after);
    for (const cb_objective *term = objective; term; term = term->next, cost += COSTS) {
        beyond += price_term(work, workload, term, cost, site);
    }
    for (int wait = 0; wait <= STEPS; wait++) {
        double own = beyond + work->after[wait];
        work->least[wait] = site > 0 ? cb_min(work->least[wait], own) : own;
    }
}

static void tabulate_costs(pricing *work, const cb_objective *objective, int points,
                           cb_pool *scratch) {
    int terms = 0;
    for (const cb_objective *term = objective; term; term = term->next, terms++) {
        cb_cost_tail tail = cb_cost_tail_of(&term->measure);
        work->tail.minutes = cb_max(work->tail.minutes, tail.minutes);
        for (int point = 0; point < points; point++) {
            work->tail.slope += term->weight[point] * tail.slope;
        }
    }
    work->step = work->tail.minutes / STEPS;
    work->cost = CB_NEW_TABLE(scratch, double, terms, COSTS);
    double *cost = work->cost;
    for (const cb_objective *term = objective; term && cost; term = term->next, cost += COSTS) {
        for (int k = 0; k < COSTS; k++) {
            cost[k] = cb_response_cost(&term->measure, k * work->step);
        }
    }
}

void cb_price_waits(cb_coverage *coverage, const cb_workload *workload,
                    const cb_objective *objective, cb_pool *scratch) {
    pricing *work = CB_NEW(scratch, pricing, 1);
    if (!work) {
        return;
    }
    tabulate_costs(work, objective, workload->points, scratch);
    for (int site = 0; site < workload->sites && work->cost; site++) {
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
