/* Seeks the Lagrange multipliers of site_penalty.h, by the subgradient method with momentum.
 *
 * It works on a restricted problem: the bases, and a few hundred clusters, which the caller
 * exchanges for better ones (column generation). A point's multiplier falls while more than one of
 * the sites with the largest rho cost less than it, and rises while none does.
 *
 * The bound holds for any multipliers, so an error here can only weaken it. */
#ifndef CB_BOUND_VARIANTS_MULTIPLIERS_H
#define CB_BOUND_VARIANTS_MULTIPLIERS_H

#include "bound/solver/cover_matrix.h"
#include "bound/variants/site_costs.h"

/* Sites of one kind. Costs and multipliers count from each point's least cost. */
typedef struct {
    int count;
    int *site;   /* the base or cluster of each column */
    float *cost; /* a row for each column: its cost at each point */
    int *ranked; /* the columns, by falling rho */
    float *rho;  /* in that order */
} cb_columns;

typedef struct {
    const cb_site_costs *costs;
    int padded; /* the number of points, rounded up to whole vectors */
    cb_columns bases;
    cb_columns clusters;

    /* For each point. */
    double *least_cost;
    float *span; /* from that to its greatest cost */
    float *weight;
    float *multiplier;
    float *best;
    float *slope;
} cb_multipliers;

/* A failed allocation is recorded in the pool. */
cb_multipliers cb_multipliers_new(cb_pool *pool, const cb_site_costs *costs, int fleet);

/* A first guess, for so many ambulances. */
void cb_multipliers_reset(cb_multipliers *search, int ambulances);

/* A larger `step_scale` takes longer steps. */
void cb_multipliers_improve(cb_multipliers *search, cb_budget budget, int steps, float step_scale);

/* Puts clusters in place of the columns with the least rho, unless they are there already. */
void cb_multipliers_admit(cb_multipliers *search, const int *clusters, int count);

/* The cost of real sites that do well, chosen greedily and by exchanges.
 * `columns` has room for the budget. */
double cb_multipliers_place(cb_multipliers *search, cb_budget budget, int *columns);

#endif
