/* v(m): the least share of demand that m ambulances leave beyond a time limit. This is the
 * max-coverage problem (the maximal covering location problem, MCLP). Under another penalty, or
 * with random times, v(m) is the least mean cost, which is a p-median problem.
 *
 * Branch and bound solves the integer program, and Lagrangian relaxation bounds the instances
 * that are too large for it. Either way v is the proven lower bound and never the best solution
 * found, so a search that stops early only weakens it. */
#ifndef CB_BOUND_TABLES_MAX_COVERAGE_H
#define CB_BOUND_TABLES_MAX_COVERAGE_H

#include "bound/tables/coverage_plan.h"

/* Solves for every m up to the fleet. The pool owns the result. */
cb_status cb_max_coverage_build(cb_coverage *coverage, cb_pool *pool, const cb_ranking *ranking,
                                cb_coverage_plan plan, const cb_options *options, cb_error *error);

#endif
