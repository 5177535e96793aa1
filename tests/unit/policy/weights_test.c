/* The weights of standards, and the goal that policies make of them. */
#include "policy/weights.h"

#include "policy/models/goal.h"
#include "support/city.h"

/* No base reaches Far, which has a twentieth of the large zone's calls. */
static const city_file two_zones[] = {
    {"scenario.ini", "[places]\ndemand = demand\nbases = bases\nunit = km\n"
                     "[travel]\nmodel = manhattan\nspeed = 60 km/h\n[calls]\nrate = 1/h\n"
                     "[service]\nscene = constant(value=1 min)\ntransport_probability = 0\n"
                     "[fleet]\nambulances = 1\n"
                     "[standard.large]\nwithin = 9 min\ntarget = 90%\nzones = large\n"
                     "[standard.small]\nwithin = 5 min\ntarget = 90%\nzones = small\n"},
    {"bases", "id,x,y\nHome,0,0\n"},
    {"demand", "id,x,y,weight,zone\nNear,1,0,76,large\nFar,20,0,4,large\nFarm,2,0,1,small\n"},
    {NULL, NULL},
};

TEST(the_harder_standard_counts_more_until_the_other_is_missed) {
    cb_scenario *scenario = load_city(two_zones, NULL);
    double weights[2];
    cb_default_weights(scenario, weights);
    assert_near(weights[0], 1, 0);
    assert_near(weights[1], 0.055 / 0.105, 1e-12);
    cb_update_weights(scenario, (double[]){0.055, 0.195}, weights);
    assert_near(weights[0], 0.3 * 0.105 / 0.055, 1e-12);
    assert_near(weights[1], 1, 0);
    cb_scenario_free(scenario);
}

TEST(a_zone_counts_by_its_weight_whatever_its_size) {
    cb_scenario *scenario = load_city(two_zones, NULL);
    cb_pool pool = {0};
    cb_policy_context context = {
        .scenario = scenario, .weights = (double[]){1, 0.25}, .pool = &pool};
    cb_goal goal;
    assert_ok(cb_goal_build(&goal, &context, CB_ALL_PERIODS, NULL));
    assert_int_equal(goal.tier_count, 2);
    assert_near(goal.tiers[0].weight[0], 0.76, 1e-12);
    assert_near(goal.tiers[0].weight[1], 0.04, 1e-12);
    assert_near(goal.tiers[1].weight[2], 0.2, 1e-12);
    assert_near(goal.tiers[1].measure.within, 5, 0);
    assert_int_equal(cb_goal_size(&goal), 3);
    cb_pool_release(&pool);
    cb_scenario_free(scenario);
}

RUN_TESTS(cmocka_unit_test(the_harder_standard_counts_more_until_the_other_is_missed),
          cmocka_unit_test(a_zone_counts_by_its_weight_whatever_its_size))
