/* The basis functions of section 2.4 of Maxwell's thesis that depend on where the free ambulances
 * are: the rate of calls that none covers, and the rate that would be lost because those that cover
 * them are busy. */
#ifndef CB_POLICY_MODELS_ADP_BASIS_H
#define CB_POLICY_MODELS_ADP_BASIS_H

#include "policy/models/regions.h"

/* In one period. */
typedef struct {
    const cb_regions *regions;
    int period;
    double *allowance;  /* of each region: that of the tier which counts most there */
    double busy_time;   /* of a call, in minutes */
    int *nearest;       /* a row for each site: the regions, from the most time to spare on */
    int *covered;       /* how many of them each site reaches in time */
    double *near_calls; /* and their share of all calls */
} cb_covered_regions;

/* A failed allocation is recorded in the pool. */
cb_covered_regions cb_covered_regions_new(const cb_regions *regions, int period, cb_pool *pool);

/* As shares of all calls. */
typedef struct {
    double uncovered;
    double missed;
} cb_miss_shares;

/* Some free ambulances. */
typedef struct {
    const cb_covered_regions *covered_regions;
    double load_of_all; /* kappa, times the rate of all calls, times the busy time */
    int *servers;       /* for each region */
    double *load;
    double *loss;
    cb_miss_shares total;
} cb_deployment;

/* A failed allocation is recorded in the pool. */
cb_deployment cb_deployment_new(int regions, cb_pool *pool);

/* Takes these stands, but not the one at `absent`. `rate` is in calls a minute, times kappa. */
void cb_deployment_set(cb_deployment *line, const cb_covered_regions *covered_regions, double rate,
                       const cb_site_position *positions, int count, int absent);

/* The exposure with one more. */
cb_miss_shares cb_deployment_with(const cb_deployment *line, cb_site_position extra);

#endif
