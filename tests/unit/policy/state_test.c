/* What a policy of one's own sees, on hand-worked runs. */
#include "base/text.h"
#include "sim/service.h"
#include "support/city.h"

/* A line at a kilometre a minute: the base at 0, the hospital at 2, and the points at 4 and 10. */
static const city_file line[] = {
    {"scenario.ini", "[places]\ndemand = demand\nbases = bases\nhospitals = hospitals\nunit = km\n"
                     "[calls]\nrate = 1/h\nthreshold = 9 min\n[fleet]\nambulances = 2\n"
                     "[service]\nscene = constant(value=1 min)\nhandover = constant(value=1 min)\n"
                     "transport_probability = 1\n[travel]\nturnout = 1 min\nroutine_factor = 2\n"
                     "model = manhattan\nspeed = 60 km/h\n"
                     "[period.rush]\nhours = Mon 01:00-02:00\ntravel_factor = 2\nweight = rush\n"},
    {"bases", "id,x,y\nHome,0,0\n"},
    {"demand", "id,x,y,weight,rush\nP,4,0,1,3\nQ,10,0,3,1\n"},
    {"hospitals", "id,x,y\nH,2,0\n"},
    {NULL, NULL},
};

typedef struct {
    cb_pool pool;
    cb_scenario *scenario;
    cb_router router;
    cb_policy_type type;
    cb_policy policy;
    cb_service service;
    cb_text events;
} fixture;

static int go_home(void *context, const cb_state *state, cb_orders *orders) {
    static const char *const names[] = {NULL, "start", "free", "sent", "shift", NULL};
    cb_text_printf(context, "%g %s %d, ", cb_state_time(state), names[cb_state_event(state)],
                   cb_state_event_ambulance(state));
    for (int ambulance = 0; ambulance < cb_state_ambulances(state); ambulance++) {
        if (cb_state_status(state, ambulance) == CB_CREW_NEEDS_BASE) {
            bool needs_base_first = cb_state_moves_are_instant(state) || cb_state_time(state) == 0;
            assert_int_equal(isnan(cb_state_response(state, ambulance, 0)) != 0, needs_base_first);
            cb_send(orders, ambulance, 0);
        }
    }
    return 0;
}

static int note_call(void *context, const cb_state *state, int point,
                     int *ambulance) { // NOLINT(readability-non-const-parameter): its type
    assert_int_equal(cb_state_event(state), CB_ON_CALL);
    cb_text_printf(context, "%g offer %d to %d, ", cb_state_time(state), point, *ambulance);
    return 0;
}

static cb_state *start(fixture *run, bool instant) {
    *run = (fixture){.scenario = load_city(line, NULL), .type = cb_callback_policy};
    run->type.dispatch = cb_callback_dispatch;
    run->policy = cb_policy_of_type(&run->type, "");
    run->policy.function = go_home;
    run->policy.dispatch_function = note_call;
    run->policy.function_context = &run->events;
    assert_ok(cb_router_build(&run->router, &run->pool, run->scenario,
                              (cb_router_plan){!instant, 0}, NULL, NULL));
    cb_service_init(&run->service, &run->pool, &run->router, &run->policy, &run->scenario->roster,
                    NULL, instant);
    assert_ok(cb_service_start(&run->service, NULL, NULL));
    return &run->service.fleet.state;
}

/* With 5 minutes on scene, and 3 at hospital. */
static void take_call(fixture *run, double arrives, int point) {
    const cb_view *view = run->scenario->views;
    cb_incident call = {.arrives = arrives,
                        .view = view,
                        .details = {.point = point,
                                    .scene = 5,
                                    .trip = *cb_trips_from(&view->period->workload, point),
                                    .handover = 3}};
    assert_ok(cb_service_join(&run->service, &call, NULL));
    bool started = false;
    assert_ok(cb_service_next(&run->service, INFINITY, &call, &started, NULL));
    assert_true(started);
    assert_ok(cb_service_dispatch(&run->service, &call, NULL));
}

static void release(fixture *run) {
    cb_text_release(&run->events);
    cb_pool_release(&run->pool);
    cb_scenario_free(run->scenario);
}

/* Sent at 10, it is on scene from 15 to 20, and at hospital from 24. */
TEST(a_call_shows_only_as_far_as_it_has_got) {
    static const struct {
        double time;
        cb_crew_status status;
        int hospital;
        double elapsed;
    } steps[] = {{12, CB_CREW_TO_SCENE, -1, 2},
                 {19, CB_CREW_AT_SCENE, -1, 4},
                 {21, CB_CREW_TO_HOSPITAL, 0, 1},
                 {26.5, CB_CREW_AT_HOSPITAL, 0, 2.5}};
    fixture run;
    cb_state *state = start(&run, false);
    take_call(&run, 10, 0);
    for (size_t k = 0; k < CB_COUNT(steps); k++) {
        state->time = steps[k].time;
        assert_int_equal(cb_state_status(state, 0), steps[k].status);
        assert_int_equal(cb_state_call_point(state, 0), 0);
        assert_int_equal(cb_state_hospital(state, 0), steps[k].hospital);
        assert_near(cb_state_elapsed(state, 0), steps[k].elapsed, 1e-9);
        assert_true(isnan(cb_state_response(state, 0, 0)));
    }
    assert_int_equal(cb_state_status(state, 1), CB_CREW_AT_BASE);
    assert_int_equal(cb_state_call_point(state, 1), -1);
    release(&run);
}

/* Free at the hospital at 27, it is half-way home at 29. */
TEST(a_response_starts_from_where_the_ambulance_is) {
    fixture run;
    cb_state *state = start(&run, false);
    take_call(&run, 10, 0);
    assert_ok(cb_service_finish(&run.service, NULL));
    state->time = 29;
    assert_int_equal(cb_state_status(state, 0), CB_CREW_TO_BASE);
    assert_near(cb_state_response(state, 0, 1), 9, 1e-9);
    assert_near(cb_state_response(state, 1, 1), 11, 1e-9);
    assert_true(isnan(cb_state_response(state, 1, 2)));
    release(&run);
}

TEST(demand_and_responses_follow_the_period) {
    fixture run;
    cb_state *state = start(&run, true);
    assert_int_equal(cb_state_period(state), 0);
    assert_near(cb_state_demand(state, 0), 0.25, 1e-12);
    assert_near(cb_state_base_response(state, 0, 1), 11, 1e-9);
    state->time = 90;
    assert_int_equal(cb_state_period(state), 1);
    assert_near(cb_state_demand(state, 0), 0.75, 1e-12);
    assert_near(cb_state_base_response(state, 0, 1), 21, 1e-9);
    assert_near(cb_state_response(state, 0, 1), 21, 1e-9);
    release(&run);
}

/* The third call finds nobody free, and waits until 27. */
TEST(a_call_that_waited_is_not_offered) {
    fixture run;
    start(&run, true);
    take_call(&run, 10, 0);
    take_call(&run, 11, 1);
    take_call(&run, 12, 1);
    assert_string_equal(cb_text_string(&run.events),
                        "0 start -1, 10 offer 0 to 0, 10 sent 0, 11 offer 1 to 1, 27 free 0, ");
    release(&run);
}

TEST(a_null_handle_knows_nothing) {
    const double figures[] = {cb_state_time(NULL),           cb_state_parameter(NULL, 0),
                              cb_state_rate(NULL),           cb_state_demand(NULL, 0),
                              cb_state_elapsed(NULL, 0),     cb_state_drive(NULL, 0, 0),
                              cb_state_response(NULL, 0, 0), cb_state_base_response(NULL, 0, 0)};
    const int counts[] = {cb_state_ambulances(NULL),        cb_state_is_free(NULL, 0),
                          cb_state_assigned(NULL, 0),       cb_state_capacity(NULL, 0),
                          cb_state_moves_are_instant(NULL), (int)cb_state_event(NULL),
                          (int)cb_state_status(NULL, 0)};
    const int numbers[] = {cb_state_event_ambulance(NULL), cb_state_period(NULL),
                           cb_state_call_point(NULL, 0),   cb_state_hospital(NULL, 0),
                           cb_state_home(NULL, 0),         cb_state_destination(NULL, 0)};
    for (size_t k = 0; k < CB_COUNT(figures); k++) {
        assert_true(isnan(figures[k]));
    }
    for (size_t k = 0; k < CB_COUNT(counts); k++) {
        assert_int_equal(counts[k], 0);
    }
    for (size_t k = 0; k < CB_COUNT(numbers); k++) {
        assert_int_equal(numbers[k], -1);
    }
    assert_null(cb_state_scenario(NULL));
    cb_send(NULL, 0, 0);
}

RUN_TESTS(cmocka_unit_test(a_call_shows_only_as_far_as_it_has_got),
          cmocka_unit_test(a_response_starts_from_where_the_ambulance_is),
          cmocka_unit_test(demand_and_responses_follow_the_period),
          cmocka_unit_test(a_call_that_waited_is_not_offered),
          cmocka_unit_test(a_null_handle_knows_nothing))
