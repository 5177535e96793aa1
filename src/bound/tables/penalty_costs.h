/* The costs for v under random times, or a penalty other than the count of late calls, where
 * max-coverage becomes a p-median problem. A call that has waited is a 1-median problem, which is
 * solved by enumeration.
 *
 * The weights of the sets are exact. For calls that wait, waits, drives and their factors are
 * rounded down, and a penalty never falls with time, so those costs err low. */
#ifndef CB_BOUND_TABLES_PENALTY_COSTS_H
#define CB_BOUND_TABLES_PENALTY_COSTS_H

#include "bound/tables/coverage_plan.h"

/* What a point adds to the mean if it is answered from its site of some rank. */
static inline double cb_ranked_cost(const cb_ranking *ranking, const cb_objective *objective,
                                    int point, int rank) {
    int site = ranking->site[cb_ranking_row(ranking, point) + (size_t)rank];
    return cb_point_cost(objective, point, cb_responses_to(ranking->workload, point)[site]);
}

/* The points come in runs of so many, within which a response has one cost. */
static inline int cb_points_alike(const cb_measure *measure, const cb_workload *workload) {
    return measure->random ? measure->random->rows : workload->points;
}

/* The mean if every point is answered from its nearest site. */
double cb_least_cost(const cb_ranking *ranking, const cb_objective *objective);

/* A set weighs what its points lose if it is empty, and the next site must answer. */
void cb_weigh_by_penalty(const cb_ranking *ranking, const cb_objective *objective, double *weight);

/* Fills in what a call costs after a wait, once v is known. A failed allocation is recorded in the
 * pool. */
void cb_price_waits(cb_coverage *coverage, const cb_workload *workload,
                    const cb_objective *objective, cb_pool *scratch);

#endif
