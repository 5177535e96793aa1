/* The best m whole sites for the problem of set_family.h, by branch and bound on its LP
 * relaxation.
 *
 * GLPK's own integer search would give a bound that cannot be checked. Here every leaf has a
 * bound from certificate.h, and the result is the least of them. A branch that is left
 * unexplored keeps its parent's bound, so a search that stops early still gives a lower bound on
 * the shortfall. */
#ifndef CB_BOUND_SOLVER_BRANCH_AND_BOUND_H
#define CB_BOUND_SOLVER_BRANCH_AND_BOUND_H

#include "base/parallel.h"
#include "bound/solver/certificate.h"

/* Needs 1 <= m <= sites, and a thread of cb_parallel. `chosen` receives the m best sites found, in
 * ascending order. After `most_nodes` relaxations the search stops, with a wider bracket. */
cb_status cb_solve_integer(const cb_weighted_sets *sets, int m, int most_nodes, int *chosen,
                           cb_bracket *bracket, const cb_cancel_flag *cancelled, cb_error *error);

#endif
