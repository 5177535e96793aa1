#include "policy/models/adp_basis.h"
#include "policy/models/erlang_loss.h"
#include "policy/models/least_squares.h"
#include "support/city.h"

/* At 1 km a minute, West covers P and Q, East covers Q and R, and nothing covers S. */
static const city_file street[] = {
    {"scenario.ini",
     "[places]\ndemand = demand\nbases = bases\nunit = km\n"
     "[travel]\nmodel = straight\nspeed = 60 km/h\n[calls]\nrate = 6/h\nthreshold = 6 min\n"
     "[service]\nscene = constant(value=20 min)\ntransport_probability = 0\n[fleet]\nambulances = "
     "3\n"},
    {"bases", "id,x,y\nWest,0,0\nEast,10,0\n"},
    {"demand", "id,x,y,weight\nP,1,0,4\nQ,4,0,3\nR,12,0,2\nS,20,0,1\n"},
    {NULL, NULL},
};

TEST(erlangs_formula_matches_its_table) {
    assert_near(cb_erlang_loss(0, 2), 1, 0);
    assert_near(cb_erlang_loss(2, 2), 2.0 / 5, 1e-15);
    assert_near(cb_erlang_loss(10, 5), 0.018385, 1e-6);
    /* Under a huge load, all servers are nearly always busy. */
    assert_near(cb_erlang_loss(1000, 1e6), 1 - 1000 / 1e6, 1e-6);
}

/* West's calls take 21 and 24 minutes, and East's 22 and 30. One comes every 10 minutes. */
TEST(the_erlang_basis_matches_a_hand_calculation) {
    cb_scenario *scenario = load_city(street, NULL);
    cb_pool pool = {0};
    cb_goal goal;
    assert_ok(
        cb_goal_build(&goal, &(cb_policy_context){.scenario = scenario, .pool = &pool}, 0, NULL));
    const cb_catchment *area = cb_catchments(&goal, 6, &pool);
    assert_near(area[0].load, 0.1 * (0.4 * 21 + 0.3 * 24), 1e-12);
    assert_near(area[1].load, 0.1 * (0.2 * 22 + 0.1 * 30), 1e-12);
    assert_near(cb_erlang_basis(area[0], 0, 1), 0.7, 1e-12);
    assert_near(cb_erlang_basis(area[0], 2, 1), 0.7 * 1.2168 / (1 + 1.56 + 1.2168), 1e-12);
    assert_near(cb_erlang_basis(area[1], 1, 2), 0.3 * 1.48 / 2.48, 1e-12);
    cb_pool_release(&pool);
    cb_scenario_free(scenario);
}

/* A call takes 23 minutes on average, so with kappa 1 West bears 0.7 of 2.3, and East 0.5 of it. */
TEST(the_adp_basis_matches_a_hand_calculation) {
    cb_scenario *scenario = load_city(street, NULL);
    cb_pool pool = {0};
    cb_regions regions;
    assert_ok(cb_regions_build(&regions, 128,
                               &(cb_policy_context){.scenario = scenario, .pool = &pool}, NULL));
    assert_int_equal(regions.count, 4);
    cb_covered_regions prints = cb_covered_regions_new(&regions, 0, &pool);
    cb_deployment line = cb_deployment_new(regions.count, &pool);
    const cb_site_position stands[] = {{0, 0}, {1, 0}};
    double missed = 0.4 * 1.61 / 2.61 + 0.3 * 3.8088 / (3.76 + 3.8088) + 0.2 * 1.15 / 2.15 + 0.1;
    cb_deployment_set(&line, &prints, 0.1, stands, 2, -1);
    assert_near(line.total.uncovered, 0.1, 1e-12);
    assert_near(line.total.missed, missed, 1e-12);
    cb_deployment_set(&line, &prints, 0.1, stands, 2, 1);
    assert_near(line.total.uncovered, 0.3, 1e-12);
    assert_near(cb_deployment_with(&line, stands[1]).missed, missed, 1e-12);
    /* Five minutes short of East, it reaches nothing in time. At S, it reaches S. */
    assert_near(cb_deployment_with(&line, (cb_site_position){1, 5}).uncovered, 0.3, 1e-12);
    assert_near(cb_deployment_with(&line, (cb_site_position){2 + regions.of_point[3], 0}).uncovered,
                0.2, 1e-12);
    cb_pool_release(&pool);
    cb_scenario_free(scenario);
}

/* The costs are chosen so that the discounted sum after each state is exactly linear in it. */
TEST(the_fit_recovers_a_linear_value_function) {
    const double truth[CB_FEATURES] = {3, 1, -2, 0.5, 4, 0};
    cb_stream stream = seeded(1);
    cb_fit fit = {0};
    double owed = 0;
    for (int state = 0; state <= 200; state++) {
        double features[CB_FEATURES] = {1};
        double value = state < 200 ? truth[0] : 0;
        for (int k = 1; k + 1 < CB_FEATURES && state < 200; k++) {
            features[k] = cb_stream_next(&stream);
            value += truth[k] * features[k];
        }
        cb_fit_advance(&fit, 2 * state, 0.9);
        cb_fit_add_cost(&fit, owed / 0.81 - value);
        if (state < 200) {
            cb_fit_add_state(&fit, features, 0);
        }
        owed = value;
    }
    double found[CB_FEATURES];
    cb_fit_solve(&fit, 1, found);
    for (int k = 0; k < CB_FEATURES; k++) {
        assert_near(found[k], truth[k], 1e-9);
    }
}

RUN_TESTS(cmocka_unit_test(erlangs_formula_matches_its_table),
          cmocka_unit_test(the_erlang_basis_matches_a_hand_calculation),
          cmocka_unit_test(the_adp_basis_matches_a_hand_calculation),
          cmocka_unit_test(the_fit_recovers_a_linear_value_function))
