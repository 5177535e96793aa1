/* The parts of v that differ under a penalty other than lateness by count. */
#ifndef CB_BOUND_TABLES_PENALTY_COSTS_H
#define CB_BOUND_TABLES_PENALTY_COSTS_H

#include "bound/tables/max_coverage.h"

/* What a point adds to the mean if it is answered from its site of some rank. */
static inline double cb_ranked_cost(const cb_ranking *ranking, const cb_standard *standard,
                                    int point, int rank) {
    int site = ranking->site[cb_ranking_row(ranking, point) + (size_t)rank];
    double response = standard->delay + cb_responses_to(ranking->workload, point)[site];
    return standard->weight[point] * cb_penalty_at(standard->penalty, response);
}

/* The mean if every point is answered from its nearest site. */
double cb_least_cost(const cb_ranking *ranking, const cb_standard *standard);

/* A set weighs what its points lose if it is empty, and the next site must answer. */
void cb_weigh_by_penalty(const cb_ranking *ranking, const cb_standard *standard, double *weight);

/* Fills in what a call costs after a wait, once v is known. A failed allocation is recorded in the
 * pool. */
void cb_price_waits(cb_coverage *coverage, const cb_workload *workload, const cb_standard *standard,
                    cb_pool *scratch);

#endif
