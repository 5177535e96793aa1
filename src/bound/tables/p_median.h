/* eta(m, r): the largest chance, over all placements of m ambulances, that a call is over by
 * time r. Each cell of the table is a p-median problem, in which a point gains that chance from
 * its nearest chosen site.
 *
 * A cell holds a dual bound on the LP relaxation, from bound/solver/lp_series.h or, with many
 * sites, from lagrangian_p_median.h. The relaxation, the duality gap and the rounded cdfs all
 * raise eta. That shortens the bounding queue's busy times, which is the safe side. */
#ifndef CB_BOUND_TABLES_P_MEDIAN_H
#define CB_BOUND_TABLES_P_MEDIAN_H

#include "bound/tables/eta_table.h"
#include "bound/tables/ranking.h"

/* The grid goes on until the chance with one ambulance reaches this. */
#define CB_GRID_END_CHANCE 0.9999

typedef struct {
    int fleet;
    double step;
    double tolerance;
} cb_p_median_plan;

/* The pool owns the result. */
cb_status cb_p_median_build(cb_eta_table *eta_table, cb_pool *pool, const cb_ranking *ranking,
                            cb_p_median_plan plan, const cb_options *options, cb_error *error);

#endif
