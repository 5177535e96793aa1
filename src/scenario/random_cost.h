/* The mean penalty of a response that takes: lead time + wait + factor * drive. The lead time is
 * all that is random before the drive, such as the dispatch delay plus the turnout.
 *
 * Probability is only ever moved to earlier times, so the mean errs low. For a penalty from 0 to 1
 * the error is at most 0.002, unless the response is so nearly certain that a 16,384th part of the
 * limit matters. docs/scenario.md has the parts of that error. */
#ifndef CB_SCENARIO_RANDOM_COST_H
#define CB_SCENARIO_RANDOM_COST_H

#include "scenario/measure.h"
#include "scenario/step_cdf.h"

typedef struct {
    double mean;
    cb_step_cdf steps; /* none if it is constant */
} cb_lead_time;

/* The sum of two independent times. */
cb_status cb_lead_time_of(cb_lead_time *lead, cb_pool *pool, const cb_distribution *first,
                          const cb_distribution *second, cb_error *error);

typedef struct cb_factor_steps cb_factor_steps;
typedef struct cb_random_cost cb_random_cost;

/* NULL if drives do not vary. Here and below, a failed allocation is recorded in the pool. */
const cb_factor_steps *cb_factor_steps_new(cb_pool *pool, double variation);

/* Takes only the limit and the penalty from the measure. */
const cb_random_cost *cb_random_cost_new(cb_pool *pool, const cb_measure *measure,
                                         const cb_lead_time *lead, const cb_factor_steps *factor);

double cb_random_cost_at(const cb_random_cost *cost, double wait, double drive);

#endif
