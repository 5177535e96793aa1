/* The LP relaxation of the problem of set_family.h, solved by GLPK's simplex method with
 * column generation.
 *
 * GLPK is given the dual: a row for each site, and a boxed column for each set's price. Only
 * sets whose cover is near 1 become columns at first. The others are held at a bound until the
 * placement shows that to be wrong.
 *
 * GLPK's objective value is never used. Its prices go through certificate.h, so neither its
 * tolerances nor an early stop can put the proven shortfall above the optimum. */
#ifndef CB_BOUND_SOLVER_LP_RELAXATION_H
#define CB_BOUND_SOLVER_LP_RELAXATION_H

#include "base/parallel.h"
#include "bound/solver/certificate.h"

typedef struct {
    const cb_weighted_sets *sets;
    int m;
    double *x;                       /* a guess going in, and a feasible placement coming out */
    double *price;                   /* of each set */
    cb_choice *choice;               /* changed through cb_relaxation_choose */
    const cb_cancel_flag *cancelled; /* may be set after cb_relaxation_init */

    struct glp_prob *program;
    bool has_branched;
    double scale;
    int *column; /* of each set, or 0 */
    double *cover;
    double *scratch;
    double *priority;
    int *rows;
    double *entries;
} cb_relaxation;

/* Allocates everything, so that the functions below can run inside cb_with_glpk. */
cb_status cb_relaxation_init(cb_relaxation *lp, cb_pool *pool, const cb_weighted_sets *sets, int m,
                             cb_error *error);

/* Creates the program around the guess in lp->x. */
void cb_relaxation_open(cb_relaxation *lp);

void cb_relaxation_choose(cb_relaxation *lp, int site, cb_choice choice);

/* Works until the bracket is narrower than `tolerance`, or until GLPK can do no more. */
cb_bracket cb_relaxation_solve(cb_relaxation *lp, double tolerance);

#endif
