/* v(m): the least demand that m ambulances leave beyond a time limit, or their least mean penalty.
 */
#ifndef CB_BOUND_TABLES_MAX_COVERAGE_H
#define CB_BOUND_TABLES_MAX_COVERAGE_H

#include "bound/tables/ranking.h"
#include "scenario/bound_tables.h"
#include "scenario/scenario.h"

/* The calls that are scored, and the time that they allow. */
typedef struct {
    const double *weight; /* of each point; they add up to 1 */
    double allowance;
    const cb_penalty *penalty; /* NULL to count the calls beyond the allowance */
    double delay;              /* before dispatch, which a penalty counts */
} cb_standard;

/* What a view scores, by its own penalty. */
cb_standard cb_standard_of(const cb_scenario *view);

typedef struct {
    cb_standard standard;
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
