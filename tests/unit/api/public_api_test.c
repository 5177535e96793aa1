/* Uses the library as a host program does, from the top of the repository. */
#include <glpk.h>
#include <string.h>

#include "coverbound/coverbound.h"
#include "support/check.h"

static const char TOWN[] = "data/town/scenario.ini";

typedef struct {
    cb_scenario *scenario;
    cb_tables *tables;
} town;

static town open_town(void) {
    const char *settings[] = {"run.replications=20", NULL};
    town opened = {0};
    assert_ok(cb_scenario_load(TOWN, settings, NULL, &opened.scenario, NULL));
    assert_ok(cb_tables_build(opened.scenario, 9, NULL, &opened.tables, NULL));
    return opened;
}

static void close_town(town opened) {
    cb_tables_free(opened.tables);
    cb_scenario_free(opened.scenario);
}

TEST(a_failure_names_its_place_and_leaves_no_object) {
    cb_error *error = cb_error_new();
    cb_scenario *scenario = (cb_scenario *)error;
    const char *settings[] = {"places.bases=data/town/arcs.csv", NULL};
    assert_int_equal(cb_scenario_load(TOWN, settings, NULL, &scenario, error), CB_BAD_INPUT);
    assert_null(scenario);
    assert_string_equal(cb_error_file(error, 0), "data/town/arcs.csv");
    assert_int_equal(cb_error_line(error, 0), 1);
    assert_non_null(strstr(cb_error_message(error, 0), "expected a column 'id'"));
    cb_error_clear(error);
    assert_int_equal(cb_error_count(error), 0);
    cb_error_free(error);
}

TEST(the_scenario_gives_the_share_that_the_tables_call_unreachable) {
    town opened = open_town();
    const cb_scenario *scenario = opened.scenario;
    double allowance = 8 + 59.0 / 60 - 1;
    double all = 0;
    double unreachable = 0;
    for (int point = 0; point < cb_scenario_points(scenario); point++) {
        double nearest = INFINITY;
        for (int base = 0; base < cb_scenario_bases(scenario); base++) {
            nearest = fmin(nearest, cb_scenario_response(scenario, base, point));
        }
        all += cb_scenario_demand(scenario, point);
        unreachable += nearest > allowance ? cb_scenario_demand(scenario, point) : 0;
    }
    assert_near(all, 1, 1e-9);
    assert_near(cb_tables_unreachable(opened.tables), unreachable, 1e-9);
    assert_between(cb_tables_proven_gap(opened.tables), 0, 1e-4);
    assert_string_equal(cb_scenario_base_id(scenario, 1), "B2");
    assert_null(cb_scenario_base_id(scenario, -1));
    assert_null(cb_scenario_warning(scenario, 0));
    assert_null(cb_tables_warning(opened.tables, 0));
    close_town(opened);
}

TEST(the_published_bound_is_the_mean_of_v_over_the_calls) {
    town opened = open_town();
    cb_bound *bound = NULL;
    assert_ok(cb_bound_compute(opened.tables, NULL, &bound, NULL));
    double mean = 0;
    for (int m = 0; m <= cb_scenario_ambulances(opened.scenario); m++) {
        mean += cb_bound_found_free(bound, m) * cb_tables_v(opened.tables, m);
    }
    double calls = 20 * 14 * 24 * 3;
    assert_near(cb_bound_published(bound).value, mean, 1e-9);
    assert_near((double)cb_bound_calls(bound), calls, 4 * sqrt(calls));
    cb_bound_free(bound);
    close_town(opened);
}

TEST(arguments_out_of_range_are_refused) {
    town opened = open_town();
    cb_study *study = NULL;
    cb_report *report = NULL;
    assert_ok(cb_study_new(opened.scenario, &study, NULL));
    assert_int_equal(cb_study_sweep(study, NULL, 0, &(int){0}, 1, NULL, &report, NULL),
                     CB_BAD_INPUT);
    assert_int_equal(cb_study_sweep(study, &(double){NAN}, 1, NULL, 0, NULL, &report, NULL),
                     CB_BAD_INPUT);
    cb_study_free(study);
    assert_null(cb_tables_site(opened.tables, 2, 2));
    assert_true(isnan(cb_tables_v(opened.tables, 10)));
    assert_true(isnan(cb_tables_eta(opened.tables, 1, cb_tables_grid_size(opened.tables))));
    close_town(opened);
}

static int stop_when_simulating(void *context, const char *stage, double done) {
    ++*(int *)context;
    assert_between(done, 0, 1);
    return strcmp(stage, "Simulating") == 0;
}

TEST(the_progress_callback_can_cancel) {
    town opened = open_town();
    cb_options *options = cb_options_new();
    cb_bound *bound = NULL;
    int calls = 0;
    cb_options_set_progress(options, stop_when_simulating, &calls);
    assert_int_equal(cb_bound_compute(opened.tables, options, &bound, NULL), CB_CANCELLED);
    assert_null(bound);
    assert_int_equal(calls, 1);
    cb_options_free(options);
    close_town(opened);
}

TEST(the_hosts_own_glpk_objects_survive) {
    glp_prob *program = glp_create_prob();
    int blocks[2] = {0};
    glp_mem_usage(&blocks[0], NULL, NULL, NULL);
    close_town(open_town());
    glp_mem_usage(&blocks[1], NULL, NULL, NULL);
    assert_true(blocks[0] > 0 && blocks[1] == blocks[0]);
    glp_delete_prob(program);
    glp_free_env();
}

RUN_TESTS(cmocka_unit_test(a_failure_names_its_place_and_leaves_no_object),
          cmocka_unit_test(the_scenario_gives_the_share_that_the_tables_call_unreachable),
          cmocka_unit_test(the_published_bound_is_the_mean_of_v_over_the_calls),
          cmocka_unit_test(arguments_out_of_range_are_refused),
          cmocka_unit_test(the_progress_callback_can_cancel),
          cmocka_unit_test(the_hosts_own_glpk_objects_survive))
