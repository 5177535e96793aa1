/* Discretises the cdf of a duration, or of the sum (convolution) of two, as a step function.
 *
 * Probability is only ever moved to an earlier time. So the steps are never below the true cdf,
 * and the durations that they describe are stochastically shorter, which is the safe side. */
#ifndef CB_SCENARIO_STEP_CDF_H
#define CB_SCENARIO_STEP_CDF_H

#include "base/pool.h"
#include "scenario/distribution.h"

/* The most by which these steps exceed the true cdf. The excess can be larger at an infinite
 * density, and near a sharp peak of a sum that also has a very long tail. */
#define CB_STEPS_EXCESS 0.00025

typedef struct {
    double time;
    double cdf; /* from this time on */
} cb_cdf_step;

/* In order of time. The cdf is 0 before the first step, and 1 at the last. */
typedef struct {
    cb_cdf_step *step;
    size_t count;
    size_t capacity;
} cb_step_cdf;

/* The steps are faithful up to `limit`, where any probability that remains is put. */
cb_status cb_step_cdf_of(cb_step_cdf *steps, cb_pool *pool, const cb_distribution *distribution,
                         double limit, cb_error *error);

/* The same for the sum of two independent durations. */
cb_status cb_step_cdf_of_sum(cb_step_cdf *steps, cb_pool *pool, const cb_distribution *first,
                             const cb_distribution *second, double limit, cb_error *error);

/* Adds one more independent duration to a sum, and as much excess again. */
cb_status cb_step_cdf_plus(cb_step_cdf *steps, cb_pool *pool, const cb_step_cdf *first,
                           const cb_distribution *second, double limit, cb_error *error);

#endif
