/* v(m): the least demand that m ambulances leave beyond a time limit, or their least mean penalty.
 */
#ifndef CB_BOUND_TABLES_MAX_COVERAGE_H
#define CB_BOUND_TABLES_MAX_COVERAGE_H

#include "bound/tables/ranking.h"
#include "scenario/coverage_table.h"
#include "scenario/objective.h"

typedef struct {
    cb_objective objective;
    int fleet;
    int most_nodes; /* in the search for each m */
} cb_coverage_plan;

/* Enough to prove the optimum in any city that has been tried. */
enum {
    CB_THOROUGH_SEARCH = 5000
};

/* Solves for every m up to the fleet. The pool owns the result. */
cb_status cb_max_coverage_build(cb_coverage *coverage, cb_pool *pool, const cb_ranking *ranking,
                                cb_coverage_plan plan, const cb_options *options, cb_error *error);

#endif
