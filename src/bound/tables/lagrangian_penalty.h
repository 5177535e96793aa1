/* v under a penalty for many sites or sets, from the certificate of bound/solver/lagrangian.h. It
 * bounds the relaxation, and does not branch. */
#ifndef CB_BOUND_TABLES_LAGRANGIAN_PENALTY_H
#define CB_BOUND_TABLES_LAGRANGIAN_PENALTY_H

#include "bound/solver/certificate.h"
#include "bound/tables/max_coverage.h"

/* Fills in the sites of `coverage`, and for each m from 1 on, a bracket on the cost above the
 * least. */
cb_status cb_lagrangian_penalty(cb_coverage *coverage, cb_bracket *brackets, cb_pool *scratch,
                                const cb_ranking *ranking, const cb_objective *objective,
                                const cb_options *options, cb_error *error);

#endif
