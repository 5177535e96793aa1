#include <gsl/gsl_cdf.h>

#include "bound/tables/completion.h"
#include "support/check.h"

static const double STEP = 0.4;

typedef double (*closed_form)(double time);

/* Everyone goes to a hospital next door, so the chance is the cdf of scene plus handover. */
static void check_sum(cb_distribution scene, cb_distribution handover, closed_form cdf) {
    cb_workload workload = {
        .points = 1,
        .scene = scene,
        .handover = handover,
        .transport_probability = 1,
        .trips_per_point = 1,
        .trips = &(cb_trip){0, 0, 1, 1},
    };
    cb_pool pool = {0};
    cb_completion completion;
    cb_stream stream = seeded(5);
    assert_ok(cb_completion_build(&completion, &pool, &workload, STEP, NULL));
    for (int config = 0; config < 4000; config++) {
        /* Responses in whole tenths of a minute land exactly on the jumps. */
        double response = config % 2 ? 30 * cb_stream_next(&stream) : pick(&stream, 300) / 10.0;
        int first = 1 + pick(&stream, config % 3 ? 150 : 1500);
        double chance[CB_RUN];
        cb_completion_run(&completion, 0, response, first, CB_RUN, chance);
        for (int n = 0; n < CB_RUN; n++) {
            double time = (first + n) * STEP - response + 1e-12;
            double truth = time < 0 ? 0 : cdf(time);
            assert_between(chance[n], truth - 1e-10, fmin(1, truth + 0.0005));
        }
    }
    cb_pool_release(&pool);
}

static double two_exponentials(double time) {
    return 1 - (30 * exp(-time / 30) - 12 * exp(-time / 12)) / 18;
}

/* Gammas of the same scale add their shapes. */
static double two_gammas(double time) {
    return gsl_cdf_gamma_P(time, 0.25 + 4, 8);
}

static double shifted_weibull(double time) {
    return time < 3 ? 0 : 1 - exp(-sqrt((time - 3) / 6));
}

static double two_uniforms(double time) {
    double part = fmin(fmax((time - 10) / 2, 0), 2);
    return part < 1 ? part * part / 2 : 1 - (2 - part) * (2 - part) / 2;
}

static double two_coins(double time) {
    return ((time >= 11.3) + (time >= 14) + (time >= 21.3) + (time >= 24)) / 4.0;
}

static double coin_and_exponential(double time) {
    return (fmax(0, 1 - exp((10 - time) / 5)) + fmax(0, 1 - exp((20 - time) / 5))) / 2;
}

/* The integral of the cdf of a lognormal with a mean of 12 and a standard deviation of 36. */
static double lognormal_integral(double time) {
    if (time <= 0) {
        return 0;
    }
    double sigma = sqrt(log(10));
    double score = log(time / 12) / sigma + sigma / 2;
    return time * gsl_cdf_ugaussian_P(score) - 12 * gsl_cdf_ugaussian_P(score - sigma);
}

static double lognormal_and_uniform(double time) {
    return (lognormal_integral(time - 10) - lognormal_integral(time - 40)) / 30;
}

TEST(smooth_distributions_err_upward_within_the_limit) {
    check_sum(distribution_of("exponential", 12, 0), distribution_of("exponential", 30, 0),
              two_exponentials);
    check_sum(distribution_of("uniform", 4, 6), distribution_of("uniform", 6, 8), two_uniforms);
}

TEST(so_do_distributions_with_an_infinite_density) {
    check_sum(distribution_of("gamma", 2, 4), distribution_of("gamma", 32, 16), two_gammas);
    check_sum(distribution_of("weibull", 0.5, 12), distribution_of("constant", 3, 0),
              shifted_weibull);
}

TEST(so_does_a_long_tail_whose_grid_widens) {
    check_sum(distribution_of("lognormal", 12, 36), distribution_of("uniform", 10, 40),
              lognormal_and_uniform);
}

TEST(jumps_stay_where_they_are) {
    double scene[] = {10, 20};
    double handover[] = {1.3, 4};
    check_sum(cb_distribution_empirical(scene, 2), cb_distribution_empirical(handover, 2),
              two_coins);
    check_sum(cb_distribution_empirical(scene, 2), distribution_of("exponential", 5, 0),
              coin_and_exponential);
}

RUN_TESTS(cmocka_unit_test(smooth_distributions_err_upward_within_the_limit),
          cmocka_unit_test(so_do_distributions_with_an_infinite_density),
          cmocka_unit_test(so_does_a_long_tail_whose_grid_widens),
          cmocka_unit_test(jumps_stay_where_they_are))
