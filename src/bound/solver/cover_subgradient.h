/* Seeks Lagrange multipliers (prices) for max-coverage over thousands of sites, by the projected
 * subgradient method with momentum, for one budget in each lane.
 *
 * A point's price falls while the sites with the largest rho cover it more than once, and rises
 * while they miss it. Most steps price only a shortlist of the likely sites. The prices are only
 * proposals: coverage_bounds.h proves a bound from any. */
#ifndef CB_BOUND_SOLVER_COVER_SUBGRADIENT_H
#define CB_BOUND_SOLVER_COVER_SUBGRADIENT_H

#include "base/lanes.h"
#include "base/parallel.h"
#include "bound/solver/cover_matrix.h"

/* `share` receives each point's price, as a share of its weight. `likely` needs room for every
 * row, and receives the last shortlist. */
cb_status cb_cover_subgradient(const cb_cover_matrix *matrix, const cb_budget budgets[CB_LANES],
                               int steps, cb_float_lanes *share, cb_row_list *likely,
                               const cb_cancel_flag *cancelled, cb_error *error);

#endif
