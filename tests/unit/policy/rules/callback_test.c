#include <string.h>

#include "coverbound/coverbound.h"
#include "support/city.h"

typedef enum {
    NO_FAULT,
    UNKNOWN_BASE,
    UNKNOWN_AMBULANCE,
    BUSY_AMBULANCE,
    FULL_BASE,
    NO_ORDER,
    STOP
} fault;

/* Ambulance a lives at base a, until the fault strikes after the first day. */
static int go_home(void *context, const cb_state *state, cb_orders *orders) {
    fault now = cb_state_time(state) > 1440 ? *(fault *)context : NO_FAULT;
    for (int ambulance = 0; ambulance < cb_state_ambulances(state) && now != NO_ORDER;
         ambulance++) {
        if (cb_state_is_free(state, ambulance) || now == BUSY_AMBULANCE) {
            int base = now == FULL_BASE ? 0 : ambulance;
            cb_send(orders, now == UNKNOWN_AMBULANCE ? -7 : ambulance,
                    now == UNKNOWN_BASE ? 5 : base);
        }
    }
    assert_true(isnan(cb_state_drive(state, 99, 0)) && cb_state_destination(state, -1) == -1);
    return now == STOP;
}

static cb_status run(fault wrong, cb_report **report, cb_error *error) {
    cb_scenario *scenario = random_city(0, NULL);
    cb_study *study = NULL;
    scenario->city.capacity[0] = 1;
    for (int base = 0; base < scenario->roster.staffing.peak; base++) {
        scenario->city.homes[base] = 1;
    }
    assert_ok(cb_study_new(scenario, &study, NULL));
    assert_ok(cb_study_add_function(study, "mine", go_home, &wrong, NULL));
    assert_ok(cb_study_add_policy(study, "static", NULL));
    cb_status status = cb_study_simulate(study, NULL, report, error);
    cb_study_free(study);
    cb_scenario_free(scenario);
    return status;
}

TEST(a_function_that_sends_everyone_home_is_the_static_policy) {
    cb_report *report = NULL;
    assert_ok(run(NO_FAULT, &report, NULL));
    assert_near(cb_report_number(report, "policies.0.policy.mean_response"),
                cb_report_number(report, "policies.1.policy.mean_response"), 0);
    assert_true(isnan(cb_report_number(report, "policies.2.policy.late")));
    cb_report_free(report);
}

TEST(an_impossible_move_is_an_error) {
    static const char *const complaints[] = {
        [UNKNOWN_BASE] = "to base 5",
        [UNKNOWN_AMBULANCE] = "ambulance -7",
        [BUSY_AMBULANCE] = "expected a free ambulance",
        [FULL_BASE] = "capacity of 1",
        [NO_ORDER] = "without a base",
        [STOP] = "stopped",
    };
    for (fault wrong = UNKNOWN_BASE; wrong <= STOP; wrong++) {
        cb_report *report = NULL;
        cb_error error = {0};
        assert_int_equal(run(wrong, &report, &error), wrong == STOP ? CB_CANCELLED : CB_BAD_INPUT);
        assert_null(report);
        assert_non_null(strstr(cb_error_message(&error, 0), complaints[wrong]));
    }
}

RUN_TESTS(cmocka_unit_test(a_function_that_sends_everyone_home_is_the_static_policy),
          cmocka_unit_test(an_impossible_move_is_an_error))
