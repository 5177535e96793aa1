/* The one form in which max-coverage and the p-median problem are both solved: weighted
 * max-coverage over sets of sites.
 *
 * Each demand point ranks the sites, and the family holds "the k nearest sites" of every point,
 * for every k. Given a weight for each set, the problem is to choose m sites, or fractions x of
 * them, so as to minimise the
 *
 *     shortfall = sum over sets S of weight(S) * max(0, 1 - x(S)),
 *
 * where x(S), the set's cover, is the sum of x over its sites. Any gain that does not rise with
 * time can be written so, and the best gain is the total weight less the least shortfall.
 *
 * This is the radius formulation of the p-median problem, with equal sets merged. It
 * approximates nothing: the integer program and its LP relaxation keep their optima. */
#ifndef CB_BOUND_SOLVER_SET_FAMILY_H
#define CB_BOUND_SOLVER_SET_FAMILY_H

#include "base/options.h"
#include "base/pool.h"

/* A tree in breadth-first order. Set 0 is empty, and each other set is its parent and one more
 * site, so one pass in either direction sums over all the sets. */
typedef struct {
    int sites;
    int count;
    int *parent;
    int *site;
    int *first_child; /* the children of s are first_child[s] up to first_child[s + 1] */
} cb_family;

/* `order` has a row for each point, with all the sites, nearest first. `set` receives the same
 * shape: the number of the set that ends with each entry. More than CB_MOST_SETS are refused. */
cb_status cb_family_build(cb_family *family, cb_pool *pool, int sites, size_t points,
                          const int *order, int *set, const cb_options *options, cb_error *error);

/* A family and a weight for each of its sets. */
typedef struct {
    cb_family family;
    const double *weight;
} cb_weighted_sets;

/* The same problem without the sets that neither have weight nor lead to a set that has. */
cb_status cb_family_trim(const cb_weighted_sets *whole, cb_pool *pool, cb_weighted_sets *trimmed,
                         cb_error *error);

#endif
