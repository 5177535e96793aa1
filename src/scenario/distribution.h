/* The probability distributions of durations, in minutes. */
#ifndef CB_SCENARIO_DISTRIBUTION_H
#define CB_SCENARIO_DISTRIBUTION_H

#include <gsl/gsl_rng.h>
#include <stdbool.h>
#include <stddef.h>

#include "base/pool.h"

typedef struct cb_distribution cb_distribution;

typedef struct {
    const char *name;
    bool is_time; /* or else a bare number */
} cb_distribution_parameter;

typedef struct {
    const char *name;
    const char *example;
    cb_distribution_parameter
        parameters[2]; /* those that are numbers; the name is NULL for the rest */
    /* Sets up a distribution from its parameters. Returns NULL, or what was expected of them. */
    const char *(*prepare)(cb_distribution *distribution, const double *parameter);
    double (*cdf)(const cb_distribution *distribution, double time);
    double (*draw)(const cb_distribution *distribution, const gsl_rng *source);
} cb_distribution_type;

struct cb_distribution {
    const cb_distribution_type *type;
    double mean;
    double a; /* a and b are the type's parameters as GSL takes them */
    double b;
    const double *samples; /* of an empirical distribution: sorted, and borrowed */
    size_t sample_count;
};

extern const cb_distribution_type cb_distribution_types[];
extern const size_t cb_distribution_type_count;

/* Returns NULL for an unknown name. */
const cb_distribution_type *cb_distribution_type_named(const char *name);

/* Returns NULL, or what was expected of the parameters. */
const char *cb_distribution_make(cb_distribution *distribution, const cb_distribution_type *type,
                                 const double *parameter);

cb_distribution cb_distribution_constant(double time);

/* The factor on a drive: lognormal with mean 1 and this sd, or the constant 1 if that is 0. */
cb_distribution cb_distribution_of_factor(double variation);

/* Sorts the samples, of which there must be at least one. */
cb_distribution cb_distribution_empirical(double *samples, size_t count);

/* The distribution of `factor` times the duration. A failed allocation is recorded in the pool. */
cb_distribution cb_distribution_stretched(const cb_distribution *distribution, double factor,
                                          cb_pool *pool);

/* The chance of a duration of `time` or less. */
double cb_distribution_cdf(const cb_distribution *distribution, double time);

/* The least time at which the cdf reaches `chance`, or `limit` if that is less. */
double cb_distribution_quantile(const cb_distribution *distribution, double chance, double limit);

/* Whether it always gives its mean. {0} counts as the constant 0. */
bool cb_distribution_is_constant(const cb_distribution *distribution);

/* Whether all the probability sits on separate values. */
bool cb_distribution_is_discrete(const cb_distribution *distribution);

#endif
