/* Runs that find their own length, against the closed form of an M/D/1 queue, over many seeds. */
#include "bound/bound.h"
#include "study/bids/bound_test.h"
#include "support/city.h"

enum {
    SEEDS = 300
};

/* A call takes 20.2 minutes, which the grid cuts to 20, and may wait 2. Erlang's formula for a wait
 * shorter than the service is P(W <= x) = (1 - load) exp(rate x), so 9.0955% are late. The horizon
 * is long enough for the empty start not to show. */
static const double LATE = 0.090955;

static const city_file files[] = {
    {"scenario.ini", "[places]\ndemand = demand\nbases = bases\nunit = km\n"
                     "[travel]\nmodel = manhattan\nspeed = 60 km/h\n"
                     "[calls]\nrate = 0.3/h\n[fleet]\nambulances = 1\n"
                     "[service]\nscene = constant(value=14.7 min)\ntransport_probability = 0\n"
                     "[standard.all]\nwithin = 7.5 min\ntarget = 90.9045%\n"
                     "[run]\nhorizon = 56 d\n"},
    {"bases", "id,x,y\nHome,0,0\n"},
    {"demand", "id,x,y,weight\nFarm,5.5,0,1\n"},
    {NULL, NULL},
};

/* 15 misses are expected, with a standard deviation of 3.8. */
TEST(intervals_of_a_given_precision_cover_the_truth) {
    cb_scenario *scenario = load_city(files, (const char *[]){"run.precision=0.4%", NULL});
    cb_error error = {0};
    cb_tables *tables = NULL;
    assert_ok(cb_tables_build(scenario, 0, NULL, &tables, &error));
    int misses = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
        scenario->run.seed = (uint64_t)seed;
        cb_bound *bound = NULL;
        assert_ok(cb_bound_compute(tables, NULL, &bound, &error));
        cb_estimate late = cb_bound_estimate(bound);
        assert_between(late.high - late.value, 0.001, 0.004);
        misses += LATE < late.low || LATE > late.high;
        cb_bound_free(bound);
    }
    assert_between(misses, 6, 24);
    cb_tables_free(tables);
    cb_scenario_free(scenario);
}

/* The allowance equals the truth, so a test stops early only by error, which is the worst case.
 * Four looks, each at the full risk, would miss about 50 times. */
TEST(the_limits_of_a_verdict_that_goes_on_cover_the_truth) {
    const char *settings[] = {"run.replications=2", "run.max_replications=128", NULL};
    cb_scenario *scenario = load_city(files, settings);
    cb_error error = {0};
    cb_study *study = NULL;
    assert_ok(cb_study_new(scenario, &study, &error));
    cb_roster_check check = {.study = study, .scenario = scenario, .peak = 1, .goes_on = true};
    assert_ok(cb_roster_check_init(&check, &error));
    int misses = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
        ((cb_scenario *)check.scenario)->run.seed = (uint64_t)seed;
        cb_pool pool = {0};
        cb_roster_case one = cb_roster_case_of(&check, &scenario->roster, &pool);
        cb_bound_test test;
        assert_ok(cb_test_bound(&one, CB_BASES, &test, &error));
        bool covers = test.standards->low <= LATE && LATE <= test.standards->high;
        assert_true(!covers || cb_test_replications(&test) == 128);
        misses += !covers;
        cb_pool_release(&pool);
    }
    assert_between(misses, 4, 24);
    cb_roster_check_release(&check);
    cb_study_free(study);
    cb_scenario_free(scenario);
}

TEST(the_looks_end_at_the_budget_and_spend_the_whole_risk) {
    static const int budgets[] = {1, 2, 7, 8, 1000, 10000000};
    for (size_t k = 0; k < CB_COUNT(budgets); k++) {
        cb_looks looks = cb_plan_looks(1, budgets[k]);
        double spent = 0;
        for (int look = 0; look < looks.count; look++) {
            spent += looks.look[look].risk_share;
        }
        assert_near(spent, 1, 1e-12);
        assert_int_equal(looks.look[looks.count - 1].replications, budgets[k]);
    }
}

RUN_TESTS(cmocka_unit_test(intervals_of_a_given_precision_cover_the_truth),
          cmocka_unit_test(the_limits_of_a_verdict_that_goes_on_cover_the_truth),
          cmocka_unit_test(the_looks_end_at_the_budget_and_spend_the_whole_risk))
