/* A bound scores from an idle start, so nothing that gives one may take a warm-up. */
#include <string.h>

#include "coverbound/coverbound.h"
#include "support/check.h"

static void assert_refuses(cb_status status, cb_error *error) {
    assert_int_equal(status, CB_BAD_INPUT);
    assert_non_null(strstr(cb_error_message(error, 0), "only simulate takes a warm-up"));
    cb_error_clear(error);
}

TEST(only_a_simulation_takes_a_warm_up) {
    const char *settings[] = {"run.replications=2", "run.horizon=48 h", NULL};
    cb_error *error = cb_error_new();
    cb_scenario *scenario = NULL;
    cb_study *study = NULL;
    cb_report *report = NULL;
    assert_ok(cb_scenario_load("data/example/scenario.ini", settings, NULL, &scenario, NULL));
    assert_ok(cb_study_new(scenario, &study, NULL));
    assert_ok(cb_study_add_policy(study, "static", NULL));
    assert_ok(cb_study_set_warm_up(study, "2 days", NULL));

    assert_refuses(cb_study_gap(study, NULL, &report, error), error);
    assert_refuses(cb_study_variants(study, NULL, &report, error), error);
    assert_refuses(cb_study_sweep(study, NULL, 0, NULL, 0, NULL, &report, error), error);
    assert_refuses(cb_study_tune(study, "/dev/null/unused", NULL, &report, error), error);
    assert_refuses(cb_study_bids(study, NULL, &report, error), error);
    assert_refuses(cb_study_fleet(study, NULL, &report, error), error);
    assert_ok(cb_study_simulate(study, NULL, &report, NULL));
    assert_true(cb_report_number(report, "warm_up") == 2 * 24 * 60);

    cb_report_free(report);
    cb_study_free(study);
    cb_scenario_free(scenario);
    cb_error_free(error);
}

RUN_TESTS(cmocka_unit_test(only_a_simulation_takes_a_warm_up))
