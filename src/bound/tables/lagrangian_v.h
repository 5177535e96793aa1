/* v by Lagrangian relaxation, where there are too many sites or sets for branch and bound.
 *
 * Max-coverage and the p-median problem of a penalty share these steps. For each sampled m, the
 * search of bound/solver/lagrangian.h proposes multipliers, which give a cut: a linear upper bound
 * on the gain of any number of sites. The search's fractional placement is rounded to whole sites,
 * which shows how far from the optimum the cut can be.
 *
 * A cut holds for any multipliers that are not negative, and is computed again in double precision
 * from the true gains. It bounds the LP relaxation, so v is at most the integer optimum. */
#ifndef CB_BOUND_TABLES_LAGRANGIAN_V_H
#define CB_BOUND_TABLES_LAGRANGIAN_V_H

#include "bound/solver/certificate.h"
#include "bound/solver/lagrangian.h"
#include "bound/tables/coverage_plan.h"

/* These fill in the sites of `coverage`, and for each m from 1 on, a bracket on the cost above that
 * with every site taken. The first also sets the unreachable demand. */
cb_status cb_lagrangian_coverage(cb_coverage *coverage, cb_bracket *brackets, cb_pool *scratch,
                                 const cb_ranking *ranking, cb_coverage_plan plan,
                                 const cb_options *options, cb_error *error);
cb_status cb_lagrangian_penalty(cb_coverage *coverage, cb_bracket *brackets, cb_pool *scratch,
                                const cb_ranking *ranking, const cb_objective *objective,
                                const cb_options *options, cb_error *error);

/* What those two hand to the shared steps. Each function receives `problem`. */
typedef struct {
    const void *problem;
    float (*first_multiplier)(const void *problem, int point, int m);
    /* Clips a point's multiplier, adds each site's gain above it to rho, and returns it. */
    double (*add_point)(const void *problem, int point, double multiplier, double *rho);
    cb_status (*round)(const void *problem, cb_lagrangian *search, cb_pool *pool, cb_error *error);
    int steps;
    bool samples_every_m;
    double rounding; /* a relative error to allow for in the total gain */

    /* Set by cb_lagrangian_v_init. The caller then fills in the gains and their total. */
    cb_ranked_gains gains;
    double total_gain; /* with every site taken */
    cb_coverage *coverage;
    cb_bracket *brackets;
    cb_cuts cuts;
} cb_lagrangian_v;

cb_status cb_lagrangian_v_init(cb_lagrangian_v *table, cb_coverage *coverage, cb_bracket *brackets,
                               cb_pool *pool, const cb_ranking *ranking, cb_error *error);

/* Keeps m sites if the cost that they leave is the least so far. */
void cb_lagrangian_v_record(const cb_lagrangian_v *table, int m, const bool *taken, double left);

/* Proves the brackets, once a placement has been recorded for every m. */
cb_status cb_lagrangian_v_solve(cb_lagrangian_v *table, const char *stage,
                                const cb_options *options, cb_error *error);

#endif
