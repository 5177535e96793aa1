/* v(m): the least demand that m ambulances leave beyond a time limit. */
#ifndef CB_TABLES_COVERAGE_H
#define CB_TABLES_COVERAGE_H

#include "scenario/curves.h"
#include "tables/ranking.h"

/* The calls that are scored, and the time that they allow. */
typedef struct {
    const double *weight; /* of each point; they add up to 1 */
    double allowance;
} cb_standard;

/* Solves for every m up to `fleet`. The pool owns the result. */
cb_status cb_coverage_build(cb_coverage *coverage, cb_pool *pool, const cb_ranking *ranking,
                            cb_standard standard, int fleet, const cb_options *options,
                            cb_error *error);

#endif
