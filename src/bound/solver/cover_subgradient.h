/* Looks for good prices for max coverage over thousands of sites, by subgradient steps with
 * momentum, for one budget in each lane. A point's price falls while the sites of the highest worth
 * cover it more than once, and rises while they miss it. */
#ifndef CB_BOUND_SOLVER_COVER_SUBGRADIENT_H
#define CB_BOUND_SOLVER_COVER_SUBGRADIENT_H

#include "base/lanes.h"
#include "base/parallel.h"
#include "bound/solver/cover_matrix.h"

/* `share` receives each point's price, as a share of its weight. */
cb_status cb_cover_subgradient(const cb_cover_matrix *matrix, const cb_budget budgets[CB_LANES],
                               int steps, cb_float_lanes *share, const cb_cancel_flag *cancelled,
                               cb_error *error);

#endif
