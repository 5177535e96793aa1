/* Cdfs as step functions that are never below the true ones. */
#ifndef CB_BOUND_TABLES_STEP_CDF_H
#define CB_BOUND_TABLES_STEP_CDF_H

#include "base/pool.h"
#include "scenario/distribution.h"

/* The most by which these steps exceed the true cdf. The excess can be larger at an infinite
 * density, and near a sharp peak of a sum that also has a very long tail. */
#define CB_STEPS_EXCESS 0.00025

typedef struct {
    double time;
    double cdf; /* from this time on */
} cb_step;

/* In order of time. The cdf is 0 before the first step, and 1 at the last. */
typedef struct {
    cb_step *step;
    size_t count;
    size_t capacity;
} cb_steps;

/* The steps are faithful up to `limit`, where any probability that remains is put. */
cb_status cb_steps_of_law(cb_steps *steps, cb_pool *pool, const cb_law *law, double limit,
                          cb_error *error);

/* The same for the sum of two independent durations. */
cb_status cb_steps_of_sum(cb_steps *steps, cb_pool *pool, const cb_law *first, const cb_law *second,
                          double limit, cb_error *error);

#endif
