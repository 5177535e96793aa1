/* What a table of v is asked for, whichever method of max_coverage.h solves it. A limit on the
 * search can only lower v. */
#ifndef CB_BOUND_TABLES_COVERAGE_PLAN_H
#define CB_BOUND_TABLES_COVERAGE_PLAN_H

#include "bound/tables/ranking.h"
#include "scenario/coverage_table.h"
#include "scenario/objective.h"

typedef struct {
    cb_objective objective;
    int fleet;
    int most_nodes; /* in the search for each m */
} cb_coverage_plan;

enum {
    CB_RELAXATION_ONLY = 1,   /* by whichever method is quickest */
    CB_THOROUGH_SEARCH = 5000 /* enough to prove the optimum in any city that has been tried */
};

#endif
