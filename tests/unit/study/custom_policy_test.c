#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "coverbound/coverbound.h"
#include "support/city.h"

enum {
    MOST_BASES = 64
};

static const char *const short_run[] = {"run.replications=4", NULL};

/* The policy "closest". It also asks for every response, which must change nothing. */
static int closest(void *context, const cb_state *state, cb_orders *orders) {
    (void)context;
    int sent[MOST_BASES] = {0};
    for (int ambulance = 0; ambulance < cb_state_ambulances(state); ambulance++) {
        assert_true(!(cb_state_response(state, ambulance, ambulance) < 0));
        if (cb_state_status(state, ambulance) != CB_CREW_NEEDS_BASE) {
            continue;
        }
        int best = 0;
        for (int base = 1; base < cb_scenario_bases(cb_state_scenario(state)); base++) {
            double longer =
                cb_state_drive(state, ambulance, base) - cb_state_drive(state, ambulance, best);
            int fuller = cb_state_assigned(state, base) + sent[base] -
                         cb_state_assigned(state, best) - sent[best];
            best = longer < 0 || (longer == 0 && fuller < 0) ? base : best;
        }
        sent[best]++;
        cb_send(orders, ambulance, best);
    }
    return 0;
}

static int nearest(void *context, const cb_state *state, int point, int *chosen) {
    (void)context;
    *chosen = -1;
    double least = INFINITY;
    for (int ambulance = 0; ambulance < cb_state_ambulances(state); ambulance++) {
        if (cb_state_response(state, ambulance, point) < least - 1e-9) {
            least = cb_state_response(state, ambulance, point);
            *chosen = ambulance;
        }
    }
    return 0;
}

/* Sends the furthest in a share of the calls, which is its parameter. */
static int careless(void *context, const cb_state *state, int point, int *chosen) {
    (void)context;
    if (fmod(cb_state_time(state), 1) >= cb_state_parameter(state, 0)) {
        return 0;
    }
    for (int ambulance = 0; ambulance < cb_state_ambulances(state); ambulance++) {
        if (cb_state_response(state, ambulance, point) > cb_state_response(state, *chosen, point)) {
            *chosen = ambulance;
        }
    }
    return 0;
}

/* Always the ambulance in the context, or stops without one. */
static int stubborn(void *context, const cb_state *state, int point, int *chosen) {
    (void)state;
    (void)point;
    *chosen = context ? *(int *)context : 0;
    return !context;
}

static cb_study *study_of(const cb_scenario *scenario, cb_dispatch_function dispatch,
                          void *context) {
    cb_study *study = NULL;
    assert_ok(cb_study_new(scenario, &study, NULL));
    assert_ok(cb_study_add_function(study, "mine", closest, context, NULL));
    assert_ok(cb_study_set_dispatch(study, "mine", dispatch, NULL));
    assert_ok(cb_study_add_parameter(study, "mine", "share", 0.8, 0, 1, NULL));
    assert_ok(cb_study_set_budget(study, "25", NULL));
    return study;
}

TEST(a_copy_of_a_built_in_policy_gives_the_same_digits) {
    for (int seed = 0; seed < 8; seed++) {
        cb_scenario *scenario = random_city(seed, short_run);
        cb_study *study = study_of(scenario, nearest, NULL);
        cb_report *report = NULL;
        cb_study_set_moves(study, seed < 4 ? CB_MOVES_ROAD : CB_MOVES_INSTANT);
        assert_ok(cb_study_add_policy(study, "closest", NULL));
        assert_ok(cb_study_simulate(study, NULL, &report, NULL));
        assert_near(cb_report_number(report, "policies.0.policy.late"),
                    cb_report_number(report, "policies.1.policy.late"), 0);
        assert_near(cb_report_number(report, "policies.0.policy.mean_response"),
                    cb_report_number(report, "policies.1.policy.mean_response"), 0);
        cb_report_free(report);
        cb_study_free(study);
        cb_scenario_free(scenario);
    }
}

static int note_rate(void *context, const cb_state *state, cb_orders *orders) {
    *(double *)context = cb_state_rate(state);
    assert_true(isnan(cb_state_parameter(state, 0)));
    return closest(NULL, state, orders);
}

TEST(the_rate_is_that_of_the_case_in_a_sweep) {
    cb_scenario *scenario = random_city(2, short_run);
    cb_study *study = NULL;
    cb_report *report = NULL;
    double seen = 0;
    assert_ok(cb_study_new(scenario, &study, NULL));
    assert_ok(cb_study_add_function(study, "mine", note_rate, &seen, NULL));
    assert_ok(cb_study_sweep(study, (double[]){1.5}, 1, NULL, 0, NULL, &report, NULL));
    assert_near(seen, 1.5, 0);
    cb_report_free(report);
    cb_study_free(study);
    cb_scenario_free(scenario);
}

TEST(dispatching_an_ambulance_that_is_not_free_is_an_error) {
    int choices[] = {-1, 0, 4};
    cb_scenario *scenario = random_city(2, short_run);
    for (size_t k = 0; k < CB_COUNT(choices); k++) {
        cb_study *study = study_of(scenario, stubborn, &choices[k]);
        cb_report *report = NULL;
        cb_error error = {0};
        assert_int_equal(cb_study_simulate(study, NULL, &report, &error), CB_BAD_INPUT);
        assert_non_null(strstr(cb_error_message(&error, 0), "expected a free one"));
        cb_study_free(study);
    }
    cb_scenario_free(scenario);
}

static void unused_path(char *pattern) {
    int file = mkstemp(pattern);
    assert_true(file >= 0 && close(file) == 0 && unlink(pattern) == 0);
}

TEST(tuning_finds_the_best_value_and_saves_it) {
    char path[] = "/tmp/coverbound-XXXXXX";
    unused_path(path);
    cb_scenario *scenario =
        random_city(2, (const char *[]){"run.replications=4", "calls.rate=2/h", NULL});
    cb_study *study = study_of(scenario, careless, NULL);
    cb_report *tuned = NULL;
    cb_report *again = NULL;
    assert_ok(cb_study_tune(study, path, NULL, &tuned, NULL));
    assert_between(cb_report_number(tuned, "parameters.share"), 0, 0.2);
    double late = cb_report_number(tuned, "policies.0.policy.late");
    assert_true(late < cb_report_number(tuned, "policies.1.policy.late"));

    assert_ok(cb_study_read_parameters(study, "mine", path, NULL));
    assert_ok(cb_study_simulate(study, NULL, &again, NULL));
    assert_near(cb_report_number(again, "policies.0.policy.late"), late, 0);
    assert_int_equal(cb_study_add_policy(study, path, NULL), CB_BAD_INPUT);
    unlink(path);
    cb_report_free(tuned);
    cb_report_free(again);
    cb_study_free(study);
    cb_scenario_free(scenario);
}

TEST(a_policy_that_stops_the_search_saves_nothing) {
    char path[] = "/tmp/coverbound-XXXXXX";
    unused_path(path);
    cb_scenario *scenario = random_city(2, short_run);
    cb_study *study = study_of(scenario, stubborn, NULL);
    cb_report *report = NULL;
    assert_int_equal(cb_study_tune(study, path, NULL, &report, NULL), CB_CANCELLED);
    assert_int_not_equal(access(path, F_OK), 0);
    cb_study_free(study);
    cb_scenario_free(scenario);
}

TEST(a_bad_parameter_is_refused) {
    cb_scenario *scenario = random_city(2, short_run);
    cb_study *study = study_of(scenario, nearest, NULL);
    assert_ok(cb_study_add_policy(study, "static", NULL));
    const cb_status refused[] = {
        cb_study_add_parameter(NULL, "mine", "a", 0, 0, 1, NULL),
        cb_study_add_parameter(study, NULL, "a", 0, 0, 1, NULL),
        cb_study_add_parameter(study, "static", "a", 0, 0, 1, NULL),
        cb_study_add_parameter(study, "mine", NULL, 0, 0, 1, NULL),
        cb_study_add_parameter(study, "mine", "a,b", 0, 0, 1, NULL),
        cb_study_add_parameter(study, "mine", "SHARE", 0, 0, 1, NULL),
        cb_study_add_parameter(study, "mine", "a", 2, 0, 1, NULL),
        cb_study_add_parameter(study, "mine", "a", NAN, 0, 1, NULL),
        cb_study_add_parameter(study, "mine", "a", 0, 0, INFINITY, NULL),
        cb_study_set_dispatch(study, "mine", NULL, NULL),
        cb_study_read_parameters(study, "mine", NULL, NULL),
    };
    for (size_t k = 0; k < CB_COUNT(refused); k++) {
        assert_int_equal(refused[k], CB_BAD_INPUT);
    }
    for (int count = 2; count <= 33; count++) {
        char name[16];
        snprintf(name, sizeof name, "p%d", count);
        assert_int_equal(cb_study_add_parameter(study, "mine", name, 0, 0, 1, NULL),
                         count <= 32 ? CB_OK : CB_BAD_INPUT);
    }
    cb_study_free(study);
    cb_scenario_free(scenario);
}

RUN_TESTS(cmocka_unit_test(a_copy_of_a_built_in_policy_gives_the_same_digits),
          cmocka_unit_test(the_rate_is_that_of_the_case_in_a_sweep),
          cmocka_unit_test(dispatching_an_ambulance_that_is_not_free_is_an_error),
          cmocka_unit_test(tuning_finds_the_best_value_and_saves_it),
          cmocka_unit_test(a_policy_that_stops_the_search_saves_nothing),
          cmocka_unit_test(a_bad_parameter_is_refused))
