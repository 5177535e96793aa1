/* What a placement of ambulances should minimise: the mean cost of the drive to a call. */
#ifndef CB_SCENARIO_OBJECTIVE_H
#define CB_SCENARIO_OBJECTIVE_H

#include "scenario/mean_cost.h"
#include "scenario/views.h"

/* A mixture of objectives is a list of terms, whose costs are added. */
typedef struct cb_objective {
    const double *weight; /* of each point; over all the terms, they add up to 1 */
    cb_measure measure;
    const struct cb_objective *next;
} cb_objective;

static inline cb_objective cb_objective_of(const cb_view *view) {
    return (cb_objective){view->scored, view->standard->measure, NULL};
}

/* Mixes the standards of a period, where a call counts `call_weights` under each that scores it.
 * Returns what a call counts on average; if that is 0, there is no mixture. A failed allocation is
 * recorded in the pool. */
double cb_mix_objectives(cb_objective *mixture, cb_pool *pool, const cb_scenario *scenario,
                         int period, const double *call_weights);

/* Whether every term counts late calls under fixed times, so that a drive costs 0 or 1. */
bool cb_objective_counts_late(const cb_objective *objective);

/* What a point adds to the mean, if an ambulance takes `drive` to turn out and reach it. */
static inline double cb_point_cost(const cb_objective *objective, int point, double drive) {
    double cost = 0;
    for (const cb_objective *term = objective; term; term = term->next) {
        cost += term->weight[point] * cb_mean_cost(&term->measure, point, 0, drive);
    }
    return cost;
}

#endif
