/* The certificate for too many sites to list their sets, with one number for each point.
 *
 * Give each point any floor, and let a site's worth be all that it gains above the floors. Then m
 * sites, whole or fractional, gain at most the floors plus the m largest worths. This looks for
 * good floors, and for a good fractional placement. Nothing here needs to be right for a bound to
 * hold. */
#ifndef CB_BOUND_SOLVER_LAGRANGIAN_H
#define CB_BOUND_SOLVER_LAGRANGIAN_H

#include "base/parallel.h"
#include "base/pool.h"

/* Both tables have a row for each point and a column for each rank. Gains do not rise along a row.
 */
typedef struct {
    int points;
    int sites;
    const int *site;
    float *gain;
} cb_ranked_gains;

typedef struct {
    const cb_ranked_gains *gains;
    int m;
    float
        *multiplier; /* of each point: a guess going in, and the best that were found coming out */
    float *x;        /* of each site; it passes from one search to the next */
    float *mean;     /* of x over the search, which swings far less than x does */

    /* For each point. */
    float *trial;
    float *span;
    int *depth; /* the number of sites above the trial floor */
    /* For each site. */
    float *ahead;
    float *step_size;
    double *rho;
} cb_lagrangian;

/* Starts from an even placement. A failed allocation is recorded in the pool. */
cb_lagrangian cb_lagrangian_new(cb_pool *pool, const cb_ranked_gains *gains, int m);

/* Takes `steps` steps. The gains may have changed since the last search. */
void cb_lagrangian_improve(cb_lagrangian *search, int steps, const cb_cancel_flag *cancelled);

/* A bound on the gain of every number of sites m: base + m * slope. */
typedef struct {
    double base;
    double slope;
} cb_cut;

static inline double cb_cut_at(cb_cut line, int m) {
    return line.base + m * line.slope;
}

/* The line that is lowest at m, from the sum of the floors and the worths, which it reorders. */
cb_cut cb_cut_of(double multipliers, double *rho, int sites, int m);

/* Floors are sought only for a ladder of m, whose tangents serve the numbers between. Gives the
 * rung above m. The first is 1, and the last is `sites`. */
int cb_next_sampled_m(int m, int sites);

typedef struct {
    size_t count;
    int *samples;  /* in rising order */
    cb_cut *lines; /* of each */
} cb_cuts;

/* Empty, with room for a rung at every site. A failed allocation is recorded in the pool. */
cb_cuts cb_cuts_new(cb_pool *pool, int sites);

/* The most that m sites can gain, by the rungs on either side. There must be a rung. */
double cb_cuts_gain(const cb_cuts *cuts, int m);

#endif
