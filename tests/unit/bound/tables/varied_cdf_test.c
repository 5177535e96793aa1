/* The table of busy times under a random drive, against quadrature and a closed form. */
#include <gsl/gsl_cdf.h>

#include "bound/tables/varied_cdf.h"
#include "support/check.h"

static const double STEP = 0.4;
static const double LONGEST = 25;

enum {
    FACTORS = 4000 /* equally likely ones, so the mean of a monotone cdf is within 0.5 / FACTORS */
};

static double factor[FACTORS];

static void list_factors(double variation) {
    double sigma = sqrt(log1p(variation * variation));
    for (int k = 0; k < FACTORS; k++) {
        factor[k] = gsl_cdf_lognormal_Pinv((k + 0.5) / FACTORS, -sigma * sigma / 2, sigma);
    }
}

static double true_cdf(const cb_distribution *rest, double drive, double time) {
    double sum = 0;
    for (int k = 0; k < FACTORS; k++) {
        sum += cb_distribution_cdf(rest, time - factor[k] * drive);
    }
    return sum / FACTORS;
}

static double look_up(const cb_varied_cdf *cdf, double drive, double delay, int time) {
    double chance[CB_RUN] = {0};
    int first = cb_max_int(1, time - time % CB_RUN);
    cb_varied_cdf_add(cdf, drive, delay, 1, first, CB_RUN, chance);
    return chance[time - first];
}

/* The excess is only limited for drives from `shortest` on. */
static void check_table(cb_distribution rest, double variation, double shortest, double excess) {
    cb_pool pool = {0};
    cb_step_cdf steps;
    cb_varied_cdf cdf;
    cb_stream stream = seeded(7);
    cb_varied_plan plan = {STEP, variation, LONGEST, 2e6};
    assert_ok(cb_step_cdf_of(&steps, &pool, &rest, 1e4, NULL));
    assert_ok(cb_varied_cdf_build(&cdf, &pool, &steps, plan, NULL));
    list_factors(variation);
    for (int trial = 0; trial < 250; trial++) {
        double drive = trial % 10 ? 1.2 * LONGEST * pow(cb_stream_next(&stream), 3) : 0;
        double delay = trial % 3 ? 20 * cb_stream_next(&stream) : 0;
        double typical = delay + drive + rest.mean * (trial % 2 ? 1 : 3 * cb_stream_next(&stream));
        int time = cb_max_int(1, (int)(typical / STEP) + pick(&stream, 5) - 2);
        double truth = true_cdf(&rest, drive, time * STEP - delay);
        double most = drive >= shortest && drive <= LONGEST ? truth + excess : 1;
        assert_between(look_up(&cdf, drive, delay, time), truth - 0.5 / FACTORS, most + 1e-12);
    }
    for (int time = 1; time < 400; time += 7) {
        for (int hundredths = 0; hundredths < 150 * LONGEST; hundredths++) {
            assert_true(look_up(&cdf, (hundredths + 1) / 100.0, 1.3, time) <=
                        look_up(&cdf, hundredths / 100.0, 1.3, time));
        }
    }
    cb_pool_release(&pool);
}

TEST(it_errs_upward_within_the_limit_and_never_rises_with_the_drive) {
    check_table(distribution_of("exponential", 12, 0), 0.3, 0, 0.002);
    check_table(distribution_of("weibull", 2.5, 30), 0.02, 0, 0.002);
    check_table(distribution_of("lognormal", 15, 10), 1, 0, 0.002);
}

TEST(with_jumps_it_still_errs_upward) {
    double samples[] = {0, 4, 4, 9.3};
    check_table(distribution_of("constant", 10, 0), 0.3, 5, 0.01);
    check_table(cb_distribution_empirical(samples, CB_COUNT(samples)), 0.5, 5, 0.01);
}

RUN_TESTS(cmocka_unit_test(it_errs_upward_within_the_limit_and_never_rises_with_the_drive),
          cmocka_unit_test(with_jumps_it_still_errs_upward))
