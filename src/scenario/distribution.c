#include "scenario/distribution.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>
#include <gsl/gsl_sort_double.h>
#include <math.h>
#include <strings.h>

#include "base/error.h"

/* GSL's functions report an error, which aborts by default, far outside the ranges that the
 * prepare functions allow. */

static const char *prepare_exponential(cb_distribution *distribution, const double *parameter) {
    distribution->mean = parameter[0];
    return distribution->mean > 0 ? NULL : "a mean above zero";
}

static double exponential_cdf(const cb_distribution *distribution, double time) {
    return gsl_cdf_exponential_P(time, distribution->mean);
}

static double exponential_draw(const cb_distribution *distribution, const gsl_rng *source) {
    return gsl_ran_exponential(source, distribution->mean);
}

static const char *prepare_weibull(cb_distribution *distribution, const double *parameter) {
    double shape = parameter[0];
    distribution->mean = parameter[1];
    if (shape < 0.1 || shape > 1000 || distribution->mean <= 0) {
        return "a shape from 0.1 to 1000 and a mean above zero";
    }
    distribution->a = distribution->mean / tgamma(1 + 1 / shape);
    distribution->b = shape;
    return NULL;
}

static double weibull_cdf(const cb_distribution *distribution, double time) {
    return gsl_cdf_weibull_P(time, distribution->a, distribution->b);
}

static double weibull_draw(const cb_distribution *distribution, const gsl_rng *source) {
    return gsl_ran_weibull(source, distribution->a, distribution->b);
}

static const char *prepare_gamma(cb_distribution *distribution, const double *parameter) {
    double sd = parameter[1];
    distribution->mean = parameter[0];
    if (distribution->mean <= 0 || sd < distribution->mean / 100 || sd > 10 * distribution->mean) {
        return "a mean above zero and an sd from a hundredth of it to ten times it";
    }
    distribution->b = sd * sd / distribution->mean;
    distribution->a = distribution->mean / distribution->b;
    return NULL;
}

static double gamma_cdf(const cb_distribution *distribution, double time) {
    return gsl_cdf_gamma_P(time, distribution->a, distribution->b);
}

static double gamma_draw(const cb_distribution *distribution, const gsl_rng *source) {
    return gsl_ran_gamma(source, distribution->a, distribution->b);
}

static const char *prepare_lognormal(cb_distribution *distribution, const double *parameter) {
    double sd = parameter[1];
    distribution->mean = parameter[0];
    if (distribution->mean <= 0 || sd < distribution->mean / 1e6 || sd > 100 * distribution->mean) {
        return "a mean above zero and an sd from a millionth of it to a hundred times it";
    }
    double variance = log1p(pow(sd / distribution->mean, 2));
    distribution->a = log(distribution->mean) - variance / 2;
    distribution->b = sqrt(variance);
    return NULL;
}

static double lognormal_cdf(const cb_distribution *distribution, double time) {
    return time > 0 ? gsl_cdf_lognormal_P(time, distribution->a, distribution->b) : 0;
}

static double lognormal_draw(const cb_distribution *distribution, const gsl_rng *source) {
    return gsl_ran_lognormal(source, distribution->a, distribution->b);
}

static const char *prepare_uniform(cb_distribution *distribution, const double *parameter) {
    distribution->a = parameter[0];
    distribution->b = parameter[1];
    distribution->mean = (distribution->a + distribution->b) / 2;
    return distribution->a <= distribution->b ? NULL : "a min that is not above the max";
}

static double uniform_cdf(const cb_distribution *distribution, double time) {
    return time >= distribution->b ? 1 : gsl_cdf_flat_P(time, distribution->a, distribution->b);
}

static double uniform_draw(const cb_distribution *distribution, const gsl_rng *source) {
    return gsl_ran_flat(source, distribution->a, distribution->b);
}

static const char *prepare_constant(cb_distribution *distribution, const double *parameter) {
    distribution->mean = parameter[0];
    return NULL;
}

static double constant_cdf(const cb_distribution *distribution, double time) {
    return time >= distribution->mean ? 1 : 0;
}

static double constant_draw(const cb_distribution *distribution, const gsl_rng *source) {
    (void)source;
    return distribution->mean;
}

static double empirical_cdf(const cb_distribution *distribution, double time) {
    size_t low = 0;
    size_t high = distribution->sample_count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (distribution->samples[middle] <= time) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return (double)low / (double)distribution->sample_count;
}

static double empirical_draw(const cb_distribution *distribution, const gsl_rng *source) {
    return distribution
        ->samples[(size_t)(gsl_rng_uniform(source) * (double)distribution->sample_count)];
}

// clang-format off
const cb_distribution_type cb_distribution_types[] = {
    {"exponential", "exponential(mean=12 min)",
     {{"mean", true}}, prepare_exponential, exponential_cdf, exponential_draw},
    {"weibull", "weibull(shape=2.5, mean=30 min)",
     {{"shape", false}, {"mean", true}}, prepare_weibull, weibull_cdf, weibull_draw},
    {"gamma", "gamma(mean=20 min, sd=8 min)",
     {{"mean", true}, {"sd", true}}, prepare_gamma, gamma_cdf, gamma_draw},
    {"lognormal", "lognormal(mean=20 min, sd=8 min)",
     {{"mean", true}, {"sd", true}}, prepare_lognormal, lognormal_cdf, lognormal_draw},
    {"uniform", "uniform(min=10 min, max=30 min)",
     {{"min", true}, {"max", true}}, prepare_uniform, uniform_cdf, uniform_draw},
    {"constant", "constant(value=20 min)",
     {{"value", true}}, prepare_constant, constant_cdf, constant_draw},
    {"empirical", "empirical(file=calls.csv, column=on_scene, unit=min)",
     {{NULL, false}}, NULL, empirical_cdf, empirical_draw},
};
// clang-format on

const size_t cb_distribution_type_count = CB_COUNT(cb_distribution_types);

const cb_distribution_type *cb_distribution_type_named(const char *name) {
    for (size_t k = 0; k < cb_distribution_type_count; k++) {
        if (strcasecmp(cb_distribution_types[k].name, name) == 0) {
            return &cb_distribution_types[k];
        }
    }
    return NULL;
}

const char *cb_distribution_make(cb_distribution *distribution, const cb_distribution_type *type,
                                 const double *parameter) {
    *distribution = (cb_distribution){.type = type};
    return type->prepare(distribution, parameter);
}

cb_distribution cb_distribution_constant(double time) {
    return (cb_distribution){.type = cb_distribution_type_named("constant"), .mean = time};
}

cb_distribution cb_distribution_of_factor(double variation) {
    cb_distribution factor;
    const double parameter[] = {1, variation};
    bool too_narrow =
        cb_distribution_make(&factor, cb_distribution_type_named("lognormal"), parameter);
    return too_narrow ? cb_distribution_constant(1) : factor;
}

cb_distribution cb_distribution_empirical(double *samples, size_t count) {
    gsl_sort(samples, 1, count);
    double total = 0;
    for (size_t k = 0; k < count; k++) {
        total += samples[k];
    }
    return (cb_distribution){
        .type = cb_distribution_type_named("empirical"),
        .mean = total / (double)count,
        .samples = samples,
        .sample_count = count,
    };
}

cb_distribution cb_distribution_stretched(const cb_distribution *distribution, double factor,
                                          cb_pool *pool) {
    cb_distribution stretched = *distribution;
    double (*cdf)(const cb_distribution *, double) = distribution->type->cdf;
    stretched.mean *= factor;
    stretched.a *= cdf == weibull_cdf || cdf == uniform_cdf ? factor : 1;
    stretched.b *= cdf == gamma_cdf || cdf == uniform_cdf ? factor : 1;
    stretched.a += cdf == lognormal_cdf ? log(factor) : 0;
    double *samples =
        distribution->samples ? CB_NEW(pool, double, distribution->sample_count) : NULL;
    for (size_t k = 0; samples && k < distribution->sample_count; k++) {
        samples[k] = factor * distribution->samples[k];
    }
    stretched.samples = samples;
    return stretched;
}

double cb_distribution_cdf(const cb_distribution *distribution, double time) {
    return time < 0 ? 0 : distribution->type->cdf(distribution, time);
}

/* By bisection, because GSL's inverse of the gamma cdf fails on ordinary inputs. */
double cb_distribution_quantile(const cb_distribution *distribution, double chance, double limit) {
    double low = 0;
    double high = fmin(limit, fmax(distribution->mean, 1e-9));
    while (high < limit && cb_distribution_cdf(distribution, high) < chance) {
        low = high;
        high = fmin(limit, 2 * high);
    }
    for (int halving = 0; halving < 60; halving++) {
        double middle = (low + high) / 2;
        if (cb_distribution_cdf(distribution, middle) >= chance) {
            high = middle;
        } else {
            low = middle;
        }
    }
    return high;
}

bool cb_distribution_is_constant(const cb_distribution *distribution) {
    if (distribution->samples) {
        return distribution->samples[0] == distribution->samples[distribution->sample_count - 1];
    }
    return !distribution->type || distribution->type->cdf == constant_cdf ||
           (distribution->type->cdf == uniform_cdf && distribution->a == distribution->b);
}

bool cb_distribution_is_discrete(const cb_distribution *distribution) {
    return distribution->samples || cb_distribution_is_constant(distribution);
}
