/* Mean costs against closed forms. They may be low by 0.002, and never high. */
#include <gsl/gsl_cdf.h>
#include <math.h>

#include "base/number.h"
#include "scenario/random_cost.h"
#include "support/check.h"

static const double LIMIT = 10;

typedef double (*closed_form)(double wait, double drive, double variation);

static void check_costs(cb_penalty_kind kind, cb_distribution delay, cb_distribution turnout,
                        double variation, closed_form exact) {
    cb_pool pool = {0};
    cb_lead_time lead;
    cb_measure measure = {.within = LIMIT, .penalty = {.kind = kind}};
    assert_ok(cb_lead_time_of(&lead, &pool, &delay, &turnout, NULL));
    const cb_random_cost *cost =
        cb_random_cost_new(&pool, &measure, &lead, cb_factor_steps_new(&pool, variation));
    for (int wait = 0; wait < 12; wait += 3) {
        double before = 0;
        for (int step = 0; step < 900; step++) {
            double drive = 0.02 * pow(1.009, step);
            double found = cb_random_cost_at(cost, wait, drive);
            double truth = exact(wait, drive, variation);
            assert_true(found <= truth + 1e-12);
            assert_true(found >= truth - 0.002);
            assert_true(found >= before - 1e-12);
            before = found;
        }
    }
    cb_pool_release(&pool);
}

/* After a fixed lead time of 2 minutes. */
static double lognormal_tail(double wait, double drive, double variation) {
    double sigma = sqrt(log1p(variation * variation));
    double left = LIMIT - 2 - wait;
    return left <= 0 ? 1 : gsl_cdf_ugaussian_Q(log(left / drive) / sigma + sigma / 2);
}

static double lognormal_excess(double wait, double drive, double variation) {
    double sigma = sqrt(log1p(variation * variation));
    double left = LIMIT - 2 - wait;
    double beyond = left <= 0 ? 1 : gsl_cdf_ugaussian_Q(log(left / drive) / sigma - sigma / 2);
    return drive * beyond - left * lognormal_tail(wait, drive, variation);
}

/* Of two exponential times with a mean of 1 minute each. */
static double erlang_tail(double wait, double drive, double variation) {
    (void)variation;
    double left = cb_max(0, LIMIT - wait - drive);
    return (1 + left) * exp(-left);
}

static double erlang_excess(double wait, double drive, double variation) {
    (void)variation;
    double left = LIMIT - wait - drive;
    return left <= 0 ? 2 - left : (2 + left) * exp(-left);
}

/* By the midpoint rule over the factor's logarithm. */
static double erlang_and_lognormal_tail(double wait, double drive, double variation) {
    double sigma = sqrt(log1p(variation * variation));
    double sum = 0;
    double total = 0;
    for (int k = -200; k < 200; k++) {
        double z = (k + 0.5) / 30;
        sum += exp(-z * z / 2) * erlang_tail(wait, drive * exp(sigma * (z - sigma / 2)), 0);
        total += exp(-z * z / 2);
    }
    return sum / total;
}

TEST(a_varying_drive_has_the_lognormal_tail) {
    const double variations[] = {0.02, 0.3, 1};
    for (size_t k = 0; k < CB_COUNT(variations); k++) {
        check_costs(CB_PENALTY_LATE, cb_distribution_constant(1.5), cb_distribution_constant(0.5),
                    variations[k], lognormal_tail);
    }
    check_costs(CB_PENALTY_LATENESS, cb_distribution_constant(2), cb_distribution_constant(0), 0.3,
                lognormal_excess);
}

TEST(delay_and_turnout_add_up) {
    cb_distribution minute = distribution_of("exponential", 1, 0);
    check_costs(CB_PENALTY_LATE, minute, minute, 0, erlang_tail);
    check_costs(CB_PENALTY_LATENESS, minute, minute, 0, erlang_excess);
    check_costs(CB_PENALTY_LATE, minute, minute, 0.3, erlang_and_lognormal_tail);
}

TEST(a_tie_is_on_time) {
    cb_pool pool = {0};
    cb_lead_time lead;
    cb_distribution delay = cb_distribution_empirical((double[]){0.1, 0.7, 2}, 3);
    cb_distribution turnout = cb_distribution_constant(0.2);
    assert_ok(cb_lead_time_of(&lead, &pool, &delay, &turnout, NULL));
    const cb_random_cost *cost =
        cb_random_cost_new(&pool, &(cb_measure){.within = LIMIT}, &lead, NULL);
    assert_true(fabs(cb_random_cost_at(cost, 0, 9.1) - 1.0 / 3) < 1e-9);
    assert_true(fabs(cb_random_cost_at(cost, 0, 9.10001) - 2.0 / 3) < 1e-9);
    cb_pool_release(&pool);
}

RUN_TESTS(cmocka_unit_test(a_varying_drive_has_the_lognormal_tail),
          cmocka_unit_test(delay_and_turnout_add_up), cmocka_unit_test(a_tie_is_on_time))
