/* v for many sites, from the certificate of bound/solver/lagrangian.h. It bounds the relaxation,
 * and does not branch. */
#ifndef CB_BOUND_TABLES_LAGRANGIAN_COVERAGE_H
#define CB_BOUND_TABLES_LAGRANGIAN_COVERAGE_H

#include "bound/solver/certificate.h"
#include "bound/tables/max_coverage.h"

/* Fills in the unreachable demand and the sites of `coverage`, and for each m from 1 on, a bracket
 * on the reachable demand that is left. */
cb_status cb_lagrangian_coverage(cb_coverage *coverage, cb_bracket *brackets, cb_pool *scratch,
                                 const cb_ranking *ranking, cb_coverage_plan plan,
                                 const cb_options *options, cb_error *error);

#endif
