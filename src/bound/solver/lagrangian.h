/* Lagrangian relaxation of the p-median problem, for too many sites to list their sets. Each
 * point gains from the best of m chosen sites, and the total gain is to be bounded from above.
 *
 * The constraint that a point uses at most one site is relaxed, with a multiplier for each
 * point. Let rho of a site be the sum over the points of what it gains above their multipliers.
 * For any multipliers that are not negative, m sites, whole or fractional, have
 *
 *     gain <= (sum of the multipliers) + (sum of the m largest rho).
 *
 * The search here proposes multipliers and a fractional placement, in single precision. Its
 * callers compute the bound again from the true gains, so a poor search can only weaken it. */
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
    float *multiplier; /* of each point: a guess going in, and the best found coming out */
    float *x;          /* of each site; it passes from one search to the next */
    float *mean;       /* of x over the search, which swings far less than x does */

    /* For each point. */
    float *trial;
    float *span;
    int *depth; /* the number of sites that gain more than the trial multiplier */
    /* For each site. */
    float *extrapolated;
    float *step_size;
    double *rho;
} cb_lagrangian;

/* Starts from an even placement. A failed allocation is recorded in the pool. */
cb_lagrangian cb_lagrangian_new(cb_pool *pool, const cb_ranked_gains *gains, int m);

/* Takes `steps` steps. The gains may have changed since the last search. */
void cb_lagrangian_improve(cb_lagrangian *search, int steps, const cb_cancel_flag *cancelled);

/* A cut says that any m sites gain at most base + m * slope. */
typedef struct {
    double base;
    double slope;
} cb_cut;

static inline double cb_cut_at(cb_cut line, int m) {
    return line.base + m * line.slope;
}

/* The cut that is lowest at m, from the sum of the multipliers and from rho, which it reorders. */
cb_cut cb_cut_of(double multipliers, double *rho, int sites, int m);

/* Multipliers are sought only for a sample of m, whose cuts also bound the numbers between. Gives
 * the next sampled m, which is larger by an eighth, rounded down, or by 1. The first is 1, and the
 * last is `sites`. */
int cb_next_sampled_m(int m, int sites);

typedef struct {
    size_t count;
    int *samples;  /* in rising order */
    cb_cut *lines; /* of each */
} cb_cuts;

/* Empty, with room for a cut at every m. A failed allocation is recorded in the pool. */
cb_cuts cb_cuts_new(cb_pool *pool, int sites);

/* The most that m sites can gain, by the cuts on either side. There must be a cut. */
double cb_cuts_gain(const cb_cuts *cuts, int m);

#endif
