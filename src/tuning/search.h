/* The tuner's methods. Each improves tuner->best until it has converged or the tuner stops. */
#ifndef CB_TUNING_SEARCH_H
#define CB_TUNING_SEARCH_H

#include "tuning/tuner.h"

/* Whether a prepared policy has anything to tune. */
bool cb_can_tune(const cb_policy *policy);

/* Chooses among the methods. The pool gets the best policy's arrays. */
cb_status cb_tune(cb_tuner *tuner, cb_pool *pool, cb_error *error);

/* For parameters: stochastic approximation, in ever longer stages. */
cb_status cb_direct_search(cb_tuner *tuner, cb_pool *scratch, cb_error *error);

/* For homes, lists and tables: changes one entry at a time. */
cb_status cb_local_search(cb_tuner *tuner, cb_pool *scratch, cb_error *error);

#endif
