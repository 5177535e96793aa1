#include "base/error.h"
#include "scenario/distribution.h"
#include "support/check.h"

/* Integrating the cdf gives the moments, whatever parameters GSL takes. */
static void check_moments(cb_distribution distribution, double mean, double sd) {
    double first = 0;
    double second = 0;
    double width = 0.002;
    for (int k = 0; k < 250000; k++) {
        double time = (k + 0.5) * width;
        first += (1 - cb_distribution_cdf(&distribution, time)) * width;
        second += 2 * time * (1 - cb_distribution_cdf(&distribution, time)) * width;
    }
    cb_stream stream = seeded(1);
    gsl_rng source = cb_stream_for_gsl(&stream);
    double total = 0;
    double below = 0;
    for (int k = 0; k < 40000; k++) {
        double draw = distribution.type->draw(&distribution, &source);
        total += draw;
        below += draw <= mean + sd;
    }
    assert_near(total / 40000, mean, 4 * sd / 200);
    assert_near(below / 40000, cb_distribution_cdf(&distribution, mean + sd), 0.01);
    assert_near(distribution.mean, mean, 1e-12);
    assert_near(first, mean, 1e-4);
    assert_near(second - first * first, sd * sd, 1e-2);
}

TEST(every_distribution_has_its_mean_and_spread) {
    double samples[] = {9, 1, 9, 1};
    assert_int_equal(cb_distribution_type_count, 7);
    check_moments(distribution_of("exponential", 12, 0), 12, 12);
    check_moments(distribution_of("weibull", 2, 30), 30, 30 * sqrt(4 / M_PI - 1));
    check_moments(distribution_of("gamma", 20, 8), 20, 8);
    check_moments(distribution_of("lognormal", 20, 8), 20, 8);
    check_moments(distribution_of("uniform", 10, 22), 16, sqrt(12));
    check_moments(distribution_of("constant", 7, 0), 7, 0);
    check_moments(cb_distribution_empirical(samples, 4), 5, 4);
}

TEST(a_stretched_distribution_is_that_of_a_multiple) {
    double samples[] = {9, 1, 4};
    cb_pool pool = {0};
    cb_distribution distributions[] = {
        distribution_of("exponential", 12, 0), distribution_of("weibull", 2, 30),
        distribution_of("gamma", 20, 8),       distribution_of("lognormal", 20, 8),
        distribution_of("uniform", 10, 22),    distribution_of("constant", 7, 0),
        cb_distribution_empirical(samples, 3)};
    for (size_t k = 0; k < CB_COUNT(distributions); k++) {
        cb_distribution doubled = cb_distribution_stretched(&distributions[k], 2, &pool);
        assert_near(doubled.mean, 2 * distributions[k].mean, 1e-12);
        for (int time = 0; time < 60; time++) {
            assert_near(cb_distribution_cdf(&doubled, 2 * time),
                        cb_distribution_cdf(&distributions[k], time), 1e-12);
        }
    }
    cb_pool_release(&pool);
}

/* GSL's error handler is on here, so a complaint from it would abort the test. */
TEST(the_ends_of_the_allowed_ranges_are_safe) {
    cb_distribution distributions[] = {
        distribution_of("gamma", 30, 0.3),       distribution_of("gamma", 30, 300),
        distribution_of("weibull", 0.1, 30),     distribution_of("weibull", 1000, 30),
        distribution_of("lognormal", 1, 100),    distribution_of("lognormal", 1, 1e-6),
        distribution_of("exponential", 1e-6, 0), distribution_of("uniform", 5, 5),
    };
    for (size_t k = 0; k < CB_COUNT(distributions); k++) {
        double before = 0;
        for (int power = -30000; power < 15000; power++) {
            double cdf = cb_distribution_cdf(&distributions[k], exp(power / 1000.0));
            assert_between(cdf, before - 1e-12, 1);
            before = cdf;
        }
        assert_near(before, 1, 1e-5);
    }
}

RUN_TESTS(cmocka_unit_test(a_stretched_distribution_is_that_of_a_multiple),
          cmocka_unit_test(every_distribution_has_its_mean_and_spread),
          cmocka_unit_test(the_ends_of_the_allowed_ranges_are_safe))
