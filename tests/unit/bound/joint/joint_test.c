/* The strict joint test, where the answer is known. */
#include "bound/joint/joint.h"
#include "bound/methods.h"
#include "support/city.h"

/* No place is within either limit of both villages, so one ambulance is late for one of them. */
static const city_file VILLAGES[] = {
    {"scenario.ini",
     "[places]\ndemand = demand\nbases = demand\nunit = km\n[fleet]\nambulances = 1\n"
     "[travel]\nmodel = straight\nspeed = 60 km/h\n[calls]\nrate = 0.01/h\nthreshold = 9 min\n"
     "[service]\nscene = constant(value=1 min)\ntransport_probability = 0\n"
     "[standard.west]\nwithin = 5 min\ntarget = 90%\nzones = west\n"
     "[standard.east]\nwithin = 9 min\ntarget = 90%\nzones = east\n"},
    {"demand", "id,x,y,weight,zone\nW,0,0,3,west\nE,20,0,1,east\n"},
    {NULL, NULL},
};

static cb_joint_result test_by(const cb_method_tables *tables, cb_method_id method, cb_pool *pool) {
    const cb_scenario *scenario = tables->scenario;
    cb_queue_case one = cb_queue_case_of(cb_queue_tables_of(tables, method),
                                         scenario->calls_an_hour, &scenario->roster, NULL);
    cb_weight_search search = {0};
    cb_joint_result result;
    assert_ok(cb_joint_test(&one, &search, NULL, pool, NULL, &result, NULL));
    assert_true(result.tested);
    cb_pool_release(&search.pool);
    return result;
}

static void check_villages(const char *setting, double strict_excess) {
    cb_scenario *scenario = load_city(VILLAGES, (const char *[]){setting, NULL});
    cb_method_tables tables = {.scenario = scenario, .fleet = 1};
    assert_ok(cb_methods_build(&tables, CB_ONLY(CB_BASES) | CB_ONLY(CB_ANYWHERE), NULL));
    assert_near(test_by(&tables, CB_BASES, &tables.pool).excess.value, 0.4, 0.005);
    assert_near(test_by(&tables, CB_ANYWHERE, &tables.pool).excess.value, strict_excess, 0.005);
    cb_pool_release(&tables.pool);
    cb_scenario_free(scenario);
}

TEST(two_villages_conflict_from_anywhere) {
    check_villages(NULL, 0.4);
}

TEST(a_place_between_them_can_end_the_conflict) {
    check_villages("standard.east.within=17 min", -0.1);
}

RUN_TESTS(cmocka_unit_test(two_villages_conflict_from_anywhere),
          cmocka_unit_test(a_place_between_them_can_end_the_conflict))
