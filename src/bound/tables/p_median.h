/* eta(m, r): the most that m well-placed ambulances can raise the chance that a call is over by
 * time r, from the p-median relaxation of each cell. */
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
