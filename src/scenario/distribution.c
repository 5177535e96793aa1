#include "scenario/distribution.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>
#include <gsl/gsl_sort_double.h>
#include <math.h>
#include <strings.h>

#include "base/error.h"

/* GSL's functions report an error, which aborts by default, far outside the ranges that the
 * prepare functions allow. */

static const char *prepare_exponential(cb_law *law, const double *parameter) {
    law->mean = parameter[0];
    return law->mean > 0 ? NULL : "a mean above zero";
}

static double exponential_cdf(const cb_law *law, double time) {
    return gsl_cdf_exponential_P(time, law->mean);
}

static double exponential_draw(const cb_law *law, const gsl_rng *source) {
    return gsl_ran_exponential(source, law->mean);
}

static const char *prepare_weibull(cb_law *law, const double *parameter) {
    double shape = parameter[0];
    law->mean = parameter[1];
    if (shape < 0.1 || shape > 1000 || law->mean <= 0) {
        return "a shape from 0.1 to 1000 and a mean above zero";
    }
    law->a = law->mean / tgamma(1 + 1 / shape);
    law->b = shape;
    return NULL;
}

static double weibull_cdf(const cb_law *law, double time) {
    return gsl_cdf_weibull_P(time, law->a, law->b);
}

static double weibull_draw(const cb_law *law, const gsl_rng *source) {
    return gsl_ran_weibull(source, law->a, law->b);
}

static const char *prepare_gamma(cb_law *law, const double *parameter) {
    double sd = parameter[1];
    law->mean = parameter[0];
    if (law->mean <= 0 || sd < law->mean / 100 || sd > 10 * law->mean) {
        return "a mean above zero and an sd from a hundredth of it to ten times it";
    }
    law->b = sd * sd / law->mean;
    law->a = law->mean / law->b;
    return NULL;
}

static double gamma_cdf(const cb_law *law, double time) {
    return gsl_cdf_gamma_P(time, law->a, law->b);
}

static double gamma_draw(const cb_law *law, const gsl_rng *source) {
    return gsl_ran_gamma(source, law->a, law->b);
}

static const char *prepare_lognormal(cb_law *law, const double *parameter) {
    double sd = parameter[1];
    law->mean = parameter[0];
    if (law->mean <= 0 || sd < law->mean / 1e6 || sd > 100 * law->mean) {
        return "a mean above zero and an sd from a millionth of it to a hundred times it";
    }
    double variance = log1p(pow(sd / law->mean, 2));
    law->a = log(law->mean) - variance / 2;
    law->b = sqrt(variance);
    return NULL;
}

static double lognormal_cdf(const cb_law *law, double time) {
    return time > 0 ? gsl_cdf_lognormal_P(time, law->a, law->b) : 0;
}

static double lognormal_draw(const cb_law *law, const gsl_rng *source) {
    return gsl_ran_lognormal(source, law->a, law->b);
}

static const char *prepare_uniform(cb_law *law, const double *parameter) {
    law->a = parameter[0];
    law->b = parameter[1];
    law->mean = (law->a + law->b) / 2;
    return law->a <= law->b ? NULL : "a min that is not above the max";
}

static double uniform_cdf(const cb_law *law, double time) {
    return time >= law->b ? 1 : gsl_cdf_flat_P(time, law->a, law->b);
}

static double uniform_draw(const cb_law *law, const gsl_rng *source) {
    return gsl_ran_flat(source, law->a, law->b);
}

static const char *prepare_constant(cb_law *law, const double *parameter) {
    law->mean = parameter[0];
    return NULL;
}

static double constant_cdf(const cb_law *law, double time) {
    return time >= law->mean ? 1 : 0;
}

static double constant_draw(const cb_law *law, const gsl_rng *source) {
    (void)source;
    return law->mean;
}

static double empirical_cdf(const cb_law *law, double time) {
    size_t low = 0;
    size_t high = law->sample_count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (law->samples[middle] <= time) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return (double)low / (double)law->sample_count;
}

static double empirical_draw(const cb_law *law, const gsl_rng *source) {
    return law->samples[(size_t)(gsl_rng_uniform(source) * (double)law->sample_count)];
}

// clang-format off
const cb_law_type cb_law_types[] = {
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

const size_t cb_law_type_count = CB_COUNT(cb_law_types);

const cb_law_type *cb_law_type_named(const char *name) {
    for (size_t k = 0; k < cb_law_type_count; k++) {
        if (strcasecmp(cb_law_types[k].name, name) == 0) {
            return &cb_law_types[k];
        }
    }
    return NULL;
}

const char *cb_law_make(cb_law *law, const cb_law_type *type, const double *parameter) {
    *law = (cb_law){.type = type};
    return type->prepare(law, parameter);
}

cb_law cb_law_constant(double time) {
    return (cb_law){.type = cb_law_type_named("constant"), .mean = time};
}

cb_law cb_law_empirical(double *samples, size_t count) {
    gsl_sort(samples, 1, count);
    double total = 0;
    for (size_t k = 0; k < count; k++) {
        total += samples[k];
    }
    return (cb_law){
        .type = cb_law_type_named("empirical"),
        .mean = total / (double)count,
        .samples = samples,
        .sample_count = count,
    };
}

cb_law cb_law_stretched(const cb_law *law, double factor, cb_pool *pool) {
    cb_law stretched = *law;
    double (*cdf)(const cb_law *, double) = law->type->cdf;
    stretched.mean *= factor;
    stretched.a *= cdf == weibull_cdf || cdf == uniform_cdf ? factor : 1;
    stretched.b *= cdf == gamma_cdf || cdf == uniform_cdf ? factor : 1;
    stretched.a += cdf == lognormal_cdf ? log(factor) : 0;
    double *samples = law->samples ? CB_NEW(pool, double, law->sample_count) : NULL;
    for (size_t k = 0; samples && k < law->sample_count; k++) {
        samples[k] = factor * law->samples[k];
    }
    stretched.samples = samples;
    return stretched;
}

double cb_law_cdf(const cb_law *law, double time) {
    return time < 0 ? 0 : law->type->cdf(law, time);
}

/* By bisection, because GSL's inverse of the gamma cdf fails on ordinary inputs. */
double cb_law_quantile(const cb_law *law, double chance, double limit) {
    double low = 0;
    double high = fmin(limit, fmax(law->mean, 1e-9));
    while (high < limit && cb_law_cdf(law, high) < chance) {
        low = high;
        high = fmin(limit, 2 * high);
    }
    for (int halving = 0; halving < 60; halving++) {
        double middle = (low + high) / 2;
        if (cb_law_cdf(law, middle) >= chance) {
            high = middle;
        } else {
            low = middle;
        }
    }
    return high;
}

bool cb_law_is_discrete(const cb_law *law) {
    bool single_value = law->type->cdf == uniform_cdf && law->a == law->b;
    return law->samples || law->type->cdf == constant_cdf || single_value;
}
