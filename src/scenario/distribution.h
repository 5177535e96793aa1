/* The probability laws of durations, in minutes. */
#ifndef CB_SCENARIO_DISTRIBUTION_H
#define CB_SCENARIO_DISTRIBUTION_H

#include <gsl/gsl_rng.h>
#include <stdbool.h>
#include <stddef.h>

#include "base/pool.h"

typedef struct cb_law cb_law;

typedef struct {
    const char *name;
    bool is_time; /* or else a bare number */
} cb_law_parameter;

typedef struct {
    const char *name;
    const char *example;
    cb_law_parameter parameters[2]; /* those that are numbers; the name is NULL for the rest */
    /* Sets up a law from its parameters. Returns NULL, or what was expected of them. */
    const char *(*prepare)(cb_law *law, const double *parameter);
    double (*cdf)(const cb_law *law, double time);
    double (*draw)(const cb_law *law, const gsl_rng *source);
} cb_law_type;

struct cb_law {
    const cb_law_type *type;
    double mean;
    double a; /* a and b are the type's parameters as GSL takes them */
    double b;
    const double *samples; /* of an empirical law: sorted, and borrowed */
    size_t sample_count;
};

extern const cb_law_type cb_law_types[];
extern const size_t cb_law_type_count;

/* Returns NULL for an unknown name. */
const cb_law_type *cb_law_type_named(const char *name);

/* Returns NULL, or what was expected of the parameters. */
const char *cb_law_make(cb_law *law, const cb_law_type *type, const double *parameter);

cb_law cb_law_constant(double time);

/* Sorts the samples, of which there must be at least one. */
cb_law cb_law_empirical(double *samples, size_t count);

/* The law of `factor` times the duration. A failed allocation is recorded in the pool. */
cb_law cb_law_stretched(const cb_law *law, double factor, cb_pool *pool);

/* The chance of a duration of `time` or less. */
double cb_law_cdf(const cb_law *law, double time);

/* The least time at which the cdf reaches `chance`, or `limit` if that is less. */
double cb_law_quantile(const cb_law *law, double chance, double limit);

/* Whether all the probability sits on separate values. */
bool cb_law_is_discrete(const cb_law *law);

#endif
