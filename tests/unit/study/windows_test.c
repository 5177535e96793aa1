/* A hand-worked trace of two years, each with the same calls. */
#include "study/bids/windows.h"
#include "support/city.h"

enum {
    NEAR, /* 2 minutes from the base */
    FAR,  /* 12 minutes, and so late */
    YEARS = 2,
    QUARTERS = 4,
    STANDARDS = 2
};

static const city_file files[] = {
    {"scenario.ini", "[places]\ndemand = demand\nbases = bases\nunit = km\n"
                     "[travel]\nmodel = manhattan\nspeed = 60 km/h\n"
                     "[calls]\nrate = 1/d\n[fleet]\nambulances = 1\n"
                     "[service]\nscene = constant(value=1 min)\ntransport_probability = 0\n"
                     "[contract]\nwindow = quarter\nleast_calls = 4\n"
                     "[standard.share]\nwithin = 8 min\ntarget = 75%\nfines = fines\n"
                     "[standard.mean]\nmean = 7 min\n"},
    {"bases", "id,x,y\nHome,0,0\n"},
    {"demand", "id,x,y,weight\nNear,2,0,1\nFar,12,0,1\n"},
    {"fines", "below,amount\n75%,100\n50%,400\n"},
    {NULL, NULL},
};

/* Quarters end after 91.25, 182.5 and 273.75 days. */
#define CALL(day, point)                                                                           \
    { (day) * 1440.0, point, false }
static const cb_replayed_call calls[] = {
    CALL(1, NEAR),  CALL(50, NEAR), CALL(91, FAR),   CALL(92, NEAR),
    CALL(183, FAR), CALL(200, FAR), CALL(210, NEAR), CALL(273, NEAR),
    CALL(274, FAR), CALL(300, FAR), CALL(364, FAR),
};

static void ignore(void *context, size_t replication, const cb_served_call *call) {
    (void)context;
    (void)replication;
    (void)call;
}

static cb_windows judge_trace(const cb_scenario *scenario, cb_pool *pool) {
    cb_error error = {0};
    cb_router router;
    cb_notes warnings = {0};
    cb_policy policy = cb_policy_of_type(&cb_dmexclp_policy, "dmexclp");
    cb_policy_context context = {.scenario = scenario,
                                 .calls_an_hour = scenario->calls_an_hour,
                                 .ambulances = 1,
                                 .mean_on_duty = 1,
                                 .pool = pool,
                                 .warnings = &warnings};
    assert_ok(cb_router_build(&router, pool, scenario, (cb_router_plan){0}, NULL, &error));
    assert_ok(cb_policy_prepare(&policy, &context, &error));
    cb_window_sums sums[YEARS * QUARTERS * STANDARDS] = {0};
    cb_window_tally tally = {cb_window_minutes(CB_QUARTERLY), QUARTERS, STANDARDS, sums};
    cb_replay replay = {CB_COUNT(calls), calls, ignore, NULL};
    cb_simulation_config config = {
        .router = &router,
        .policy = &policy,
        .instant = true,
        .calls_an_hour = scenario->calls_an_hour,
        .roster = &scenario->roster,
        .run = {.horizon = QUARTERS * tally.minutes, .replications = YEARS},
        .replay = &replay,
        .tally = &tally,
    };
    cb_simulation_result outcomes[STANDARDS];
    cb_windows windows;
    assert_ok(cb_simulate(&config, outcomes, CB_WHOLE_STAGE, NULL, &error));
    assert_ok(cb_judge_windows(scenario, &tally, YEARS, pool, &windows, &error));
    return windows;
}

static void assert_figures(cb_window_figures found, double missed, double chance, double fines) {
    assert_near(found.missed.value, missed, 1e-6);
    assert_near(found.miss_chance.value, chance, 1e-6);
    assert_near(found.fines.value, fines, 1e-6);
}

/* Quarters  On time  Fine  Mean
 * 1 and 2   3 of 4      0  4.5
 * 3         2 of 4    100  7, which is just met
 * 4 and 5   2 of 6    400  8.67
 * 6 and 7   3 of 5    100  6
 * 8         has only 3 calls, and is not judged */
TEST(short_windows_join_the_next) {
    cb_pool pool = {0};
    cb_scenario *scenario = load_city(files, NULL);
    cb_windows windows = judge_trace(scenario, &pool);
    assert_figures(windows.standards[0].figures, 1.5, 1, 300);
    assert_figures(windows.standards[1].figures, 0.5, 0.5, 0);
    assert_figures(windows.any, 1.5, 1, 300);
    assert_near(windows.standards[0].judged, 2, 1e-6);
    assert_near(windows.standards[0].calls, 19.0 / 4, 1e-6);
    cb_pool_release(&pool);
    cb_scenario_free(scenario);
}

/* On time in each quarter: 2 of 3, 1 of 1, 2 of 4 and 0 of 3. */
TEST(only_the_largest_fine_applies) {
    cb_pool pool = {0};
    cb_scenario *scenario = load_city(files, (const char *[]){"contract.least_calls=1", NULL});
    cb_windows windows = judge_trace(scenario, &pool);
    assert_figures(windows.standards[0].figures, 3, 1, 100 + 0 + 100 + 400);
    assert_figures(windows.standards[1].figures, 1, 1, 0);
    cb_pool_release(&pool);
    cb_scenario_free(scenario);
}

RUN_TESTS(cmocka_unit_test(short_windows_join_the_next),
          cmocka_unit_test(only_the_largest_fine_applies))
