/* The proof behind the table entries: a Lagrangian bound on the problem of set_family.h, which
 * trusts no solver.
 *
 * Give each set a price (a Lagrange multiplier, or dual value) between 0 and its weight. Let rho
 * of a site be the sum of the prices of the sets that hold it. Since weight * max(0, 1 - x(S))
 * is at least price * (1 - x(S)), any m sites, whole or fractional, have
 *
 *     shortfall >= (sum of the prices) - (sum of the m largest rho).
 *
 * This is weak duality, and the best prices attain the optimum of the LP relaxation. Solvers
 * only propose prices, which are clipped to their range here. A poor proposal gives a weak
 * bound, and never a false one. */
#ifndef CB_BOUND_SOLVER_CERTIFICATE_H
#define CB_BOUND_SOLVER_CERTIFICATE_H

#include "base/lanes.h"
#include "bound/solver/set_family.h"

/* What a branch of the integer search has decided about a site. */
typedef enum {
    CB_SITE_FREE,
    CB_SITE_IN,
    CB_SITE_OUT
} cb_choice;

/* The least shortfall lies between these. */
typedef struct {
    double proven;
    double attained;
} cb_bracket;

/* The sum of the m largest of some values, none negative. Reorders them. */
double cb_sum_of_largest(double *values, int count, int m);

/* Returns the shortfall of the placement x, and fills in every set's cover. */
double cb_shortfall(const cb_weighted_sets *sets, const double *x, double *cover);

/* The proven shortfall of m sites that respect `choice`. The prices are clipped to their range.
 * `scratch` has room for a number for each set and one for each site. */
double cb_certify(const cb_weighted_sets *sets, const double *price, const cb_choice *choice, int m,
                  double *scratch);

/* Prices as shares of the weights, for some sets in ascending order. Other sets have none. */
typedef struct {
    int count;
    int *set;
    cb_float_lanes *share;
} cb_shares;

/* The same for a problem in each lane, and m up to the number of sites. `tree` holds just the sets
 * of `shares`. `scratch` has room for each of those, and twice for each site. */
cb_lanes cb_certify_lanes(const cb_family *tree, const cb_lanes *weight, const cb_shares *shares,
                          int m, cb_lanes *scratch);

/* Where cb_certify_lanes has left the rho of each site. */
static inline cb_lanes *cb_certified_rho(const cb_family *family, cb_lanes *scratch) {
    return scratch + family->count;
}

#endif
