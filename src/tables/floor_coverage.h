/* v for many sites, from the certificate of solver/floors.h. It bounds the relaxation, and does not
 * branch. */
#ifndef CB_TABLES_FLOOR_COVERAGE_H
#define CB_TABLES_FLOOR_COVERAGE_H

#include "solver/certificate.h"
#include "tables/coverage.h"

/* Fills in the unreachable demand and the sites of `coverage`, and for each m from 1 on, a bracket
 * on the reachable demand that is left. */
cb_status cb_floor_coverage(cb_coverage *coverage, cb_bracket *brackets, cb_pool *scratch,
                            const cb_ranking *ranking, cb_coverage_plan plan,
                            const cb_options *options, cb_error *error);

#endif
