/* Gives NULL to every public function that takes a pointer. */
#include "coverbound/coverbound.h"
#include "support/check.h"

#define assert_refused(status) assert_int_equal(status, CB_BAD_INPUT)
#define assert_nan(value) assert_true(isnan(value))

/* The call must also clear the pointer that it was to fill. */
#define assert_makes_none(pointer, call)                                                           \
    do {                                                                                           \
        (pointer) = (void *)&(pointer);                                                            \
        assert_refused(call);                                                                      \
        assert_null(pointer);                                                                      \
    } while (0)

static const char EXAMPLE[] = "data/example/scenario.ini";
static const char UNUSED_PATH[] = "/dev/null/unused";

static cb_scenario *load_example(void) {
    const char *settings[] = {"run.replications=2", "run.horizon=48 h", NULL};
    cb_scenario *scenario = NULL;
    assert_ok(cb_scenario_load(EXAMPLE, settings, NULL, &scenario, NULL));
    return scenario;
}

TEST(errors_and_options) {
    cb_error_clear(NULL);
    assert_int_equal(cb_error_count(NULL), 0);
    assert_int_equal(cb_error_omitted(NULL), 0);
    assert_int_equal(cb_error_line(NULL, 0), 0);
    assert_string_equal(cb_error_file(NULL, 0), "");
    assert_string_equal(cb_error_message(NULL, 0), "");
    cb_error_free(NULL);
    cb_options_set_threads(NULL, 1);
    cb_options_set_threadless(NULL, 1);
    cb_options_set_will_simulate(NULL, 1);
    cb_options_set_mapless(NULL, 1);
    cb_options_set_progress(NULL, NULL, NULL);
    cb_options_free(NULL);
}

TEST(the_message_names_the_argument) {
    cb_error *error = cb_error_new();
    cb_report *report = NULL;
    assert_refused(cb_import("calls.csv", NULL, NULL, NULL, &report, error));
    assert_string_equal(cb_error_message(error, 0), "the argument 'folder' is NULL");
    cb_error_free(error);
}

TEST(a_null_study) {
    cb_study *study = NULL;
    assert_makes_none(study, cb_study_new(NULL, &study, NULL));
    assert_refused(cb_study_add_policy(NULL, "static", NULL));
    assert_refused(cb_study_add_function(NULL, "own", NULL, NULL, NULL));
    assert_refused(cb_study_set_dispatch(NULL, "own", NULL, NULL));
    assert_refused(cb_study_set_effort(NULL, "own", 1, NULL));
    assert_refused(cb_study_add_parameter(NULL, "own", "weight", 1, 0, 2, NULL));
    assert_refused(cb_study_read_parameters(NULL, "own", UNUSED_PATH, NULL));
    assert_refused(cb_study_add_measured(NULL, 0.2, NULL));
    assert_refused(cb_study_add_variant(NULL, "all", NULL));
    assert_refused(cb_study_add_bid(NULL, "a.csv", NULL));
    assert_refused(cb_study_set_posts(NULL, "a", "posts.csv", NULL));
    assert_refused(cb_study_set_price(NULL, "a", 1, NULL));
    assert_refused(cb_study_set_budget(NULL, "5", NULL));
    assert_refused(cb_study_set_most_moves(NULL, 2, NULL));
    assert_refused(cb_study_set_relief(NULL, 720, NULL));
    assert_refused(cb_study_set_away(NULL, 1, NULL));
    assert_refused(cb_study_set_warm_up(NULL, "2 d", NULL));
    cb_study_set_moves(NULL, CB_MOVES_ROAD);
    cb_study_set_strict(NULL, 1);
    cb_study_set_tracing(NULL, 1);
    cb_study_set_holding(NULL, 1);
    cb_study_free(NULL);
}

TEST(a_report_of_nothing) {
    cb_report *report = NULL;
    assert_makes_none(report, cb_study_simulate(NULL, NULL, &report, NULL));
    assert_makes_none(report, cb_study_gap(NULL, NULL, &report, NULL));
    assert_makes_none(report, cb_study_variants(NULL, NULL, &report, NULL));
    assert_makes_none(report, cb_study_sweep(NULL, NULL, 0, NULL, 0, NULL, &report, NULL));
    assert_makes_none(report, cb_study_tune(NULL, UNUSED_PATH, NULL, &report, NULL));
    assert_makes_none(report, cb_study_bids(NULL, NULL, &report, NULL));
    assert_makes_none(report, cb_study_fleet(NULL, NULL, &report, NULL));
    assert_makes_none(report, cb_moveup(NULL, 0, NULL, &report, NULL));
    assert_makes_none(report, cb_import(NULL, NULL, UNUSED_PATH, NULL, &report, NULL));
    assert_makes_none(report, cb_import_columns(NULL, NULL, &report, NULL));
    assert_makes_none(report, cb_scenario_file_read(NULL, &report, NULL));
    assert_refused(cb_scenario_file_edit(NULL, (const char *[]){NULL}, NULL));
    assert_refused(cb_scenario_file_edit(UNUSED_PATH, NULL, NULL));
    assert_makes_none(report, cb_example_write(NULL, &report, NULL));
    assert_makes_none(report, cb_report_scenario(NULL, &report, NULL));
    assert_makes_none(report, cb_report_geography(NULL, 1, 1, NULL, &report, NULL));
    assert_makes_none(report, cb_report_tables(NULL, &report, NULL));
    assert_makes_none(report, cb_report_bound(NULL, &report, NULL));
}

static int give_no_orders(void *context, const cb_state *state, cb_orders *orders) {
    (void)context;
    (void)state;
    (void)orders;
    return 0;
}

TEST(null_arguments_for_a_study) {
    cb_scenario *scenario = load_example();
    cb_study *study = NULL;
    cb_report *report = NULL;
    assert_refused(cb_study_new(scenario, NULL, NULL));
    assert_ok(cb_study_new(scenario, &study, NULL));
    assert_ok(cb_study_add_bid(study, "data/example/roster.csv", NULL));
    assert_refused(cb_study_add_policy(study, NULL, NULL));
    assert_refused(cb_study_add_function(study, NULL, NULL, NULL, NULL));
    assert_ok(cb_study_add_function(study, "own", give_no_orders, NULL, NULL));
    assert_refused(cb_study_set_dispatch(study, NULL, NULL, NULL));
    assert_refused(cb_study_add_parameter(study, NULL, "weight", 1, 0, 2, NULL));
    assert_refused(cb_study_read_parameters(study, NULL, UNUSED_PATH, NULL));
    assert_refused(cb_study_add_parameter(study, "own", NULL, 1, 0, 2, NULL));
    assert_refused(cb_study_read_parameters(study, "own", NULL, NULL));
    assert_refused(cb_study_add_variant(study, NULL, NULL));
    assert_refused(cb_study_add_bid(study, NULL, NULL));
    assert_refused(cb_study_set_posts(study, NULL, "posts.csv", NULL));
    assert_refused(cb_study_set_posts(study, "roster", NULL, NULL));
    assert_refused(cb_study_set_price(study, NULL, 1, NULL));
    assert_refused(cb_study_set_price(study, "roster", -1, NULL));
    assert_refused(cb_study_set_budget(study, NULL, NULL));
    assert_makes_none(report, cb_study_tune(study, NULL, NULL, &report, NULL));
    assert_makes_none(report, cb_study_sweep(study, NULL, 1, NULL, 0, NULL, &report, NULL));
    assert_makes_none(report, cb_study_sweep(study, NULL, 0, NULL, 1, NULL, &report, NULL));
    assert_refused(cb_study_simulate(study, NULL, NULL, NULL));
    assert_refused(cb_study_gap(study, NULL, NULL, NULL));
    assert_refused(cb_study_variants(study, NULL, NULL, NULL));
    assert_refused(cb_study_sweep(study, NULL, 0, NULL, 0, NULL, NULL, NULL));
    assert_refused(cb_study_tune(study, UNUSED_PATH, NULL, NULL, NULL));
    assert_refused(cb_study_bids(study, NULL, NULL, NULL));
    assert_refused(cb_study_fleet(study, NULL, NULL, NULL));
    cb_study_free(study);
    cb_scenario_free(scenario);
}

TEST(nowhere_to_put_a_result) {
    cb_scenario *scenario = load_example();
    cb_tables *tables = NULL;
    cb_bound *bound = NULL;
    assert_ok(cb_tables_build(scenario, 0, NULL, &tables, NULL));
    assert_ok(cb_bound_compute(tables, NULL, &bound, NULL));
    assert_refused(cb_scenario_load(EXAMPLE, NULL, NULL, NULL, NULL));
    assert_refused(cb_scenario_build(NULL, NULL, NULL, NULL, NULL));
    assert_refused(cb_scenario_derive(scenario, NULL, NULL, NULL, NULL, NULL));
    assert_refused(cb_tables_build(scenario, 0, NULL, NULL, NULL));
    assert_refused(cb_bound_compute(tables, NULL, NULL, NULL));
    assert_refused(cb_report_scenario(scenario, NULL, NULL));
    assert_refused(cb_report_tables(tables, NULL, NULL));
    assert_refused(cb_report_bound(bound, NULL, NULL));
    assert_refused(cb_moveup(scenario, 0, NULL, NULL, NULL));
    assert_refused(cb_import("data/town/calls.csv", NULL, UNUSED_PATH, NULL, NULL, NULL));
    assert_refused(cb_import_columns("data/town/calls.csv", NULL, NULL, NULL));
    assert_refused(cb_scenario_file_read(EXAMPLE, NULL, NULL));
    assert_refused(cb_example_write(UNUSED_PATH, NULL, NULL));
    assert_refused(cb_tables_write_model(tables, 1, cb_tables_grid(tables, 0), NULL, NULL));
    assert_refused(cb_tables_write_model(NULL, 1, 1, UNUSED_PATH, NULL));
    cb_bound_free(bound);
    cb_tables_free(tables);
    cb_scenario_free(scenario);
}

TEST(a_null_dataset) {
    const char *ids[] = {"a"};
    double value = 1;
    assert_refused(cb_dataset_new(NULL, NULL));
    assert_refused(cb_dataset_add_text(NULL, "bases", "id", ids, 1, NULL));
    assert_refused(cb_dataset_add_numbers(NULL, "bases", "x", &value, 1, NULL));
    assert_refused(cb_dataset_add_matrix(NULL, "times", ids, 1, ids, 1, &value, NULL));
    cb_dataset_free(NULL);
}

TEST(a_null_scenario) {
    cb_scenario *scenario = NULL;
    assert_makes_none(scenario, cb_scenario_load(NULL, NULL, NULL, &scenario, NULL));
    assert_makes_none(scenario, cb_scenario_build(NULL, NULL, NULL, &scenario, NULL));
    assert_makes_none(scenario, cb_scenario_derive(NULL, NULL, NULL, NULL, &scenario, NULL));
    assert_int_equal(cb_scenario_ambulances(NULL), 0);
    assert_int_equal(cb_scenario_bases(NULL), 0);
    assert_int_equal(cb_scenario_points(NULL), 0);
    assert_nan(cb_scenario_demand(NULL, 0));
    assert_nan(cb_scenario_response(NULL, 0, 0));
    assert_null(cb_scenario_base_id(NULL, 0));
    assert_null(cb_scenario_warning(NULL, 0));
    cb_scenario_free(NULL);
}

TEST(a_null_state) {
    cb_send(NULL, 0, 0);
    assert_null(cb_state_scenario(NULL));
    assert_int_equal(cb_state_event(NULL), CB_ON_NOTHING);
    assert_int_equal(cb_state_status(NULL, 0), CB_CREW_OFF_DUTY);
    assert_int_equal(cb_state_ambulances(NULL), 0);
    assert_int_equal(cb_state_moves_are_instant(NULL), 0);
    assert_int_equal(cb_state_is_free(NULL, 0), 0);
    assert_int_equal(cb_state_assigned(NULL, 0), 0);
    assert_int_equal(cb_state_capacity(NULL, 0), 0);
    assert_int_equal(cb_state_event_ambulance(NULL), -1);
    assert_int_equal(cb_state_period(NULL), -1);
    assert_int_equal(cb_state_call_point(NULL, 0), -1);
    assert_int_equal(cb_state_hospital(NULL, 0), -1);
    assert_int_equal(cb_state_home(NULL, 0), -1);
    assert_int_equal(cb_state_destination(NULL, 0), -1);
    assert_nan(cb_state_time(NULL));
    assert_nan(cb_state_rate(NULL));
    assert_nan(cb_state_parameter(NULL, 0));
    assert_nan(cb_state_demand(NULL, 0));
    assert_nan(cb_state_elapsed(NULL, 0));
    assert_nan(cb_state_base_response(NULL, 0, 0));
    assert_nan(cb_state_drive(NULL, 0, 0));
    assert_nan(cb_state_response(NULL, 0, 0));
    assert_nan(cb_state_cost(NULL, 0, 0, 1));
    assert_nan(cb_state_base_location(NULL, 0).x);
    assert_nan(cb_state_point_location(NULL, 0).x);
    assert_nan(cb_state_hospital_location(NULL, 0).x);
    assert_nan(cb_state_projected_location(NULL, 0, 0, 1).x);
}

TEST(null_tables) {
    cb_tables *tables = NULL;
    double value = 0;
    assert_makes_none(tables, cb_tables_build(NULL, 0, NULL, &tables, NULL));
    assert_nan(cb_tables_v(NULL, 1));
    assert_nan(cb_tables_eta(NULL, 1, 0));
    assert_nan(cb_tables_grid(NULL, 0));
    assert_nan(cb_tables_unreachable(NULL));
    assert_nan(cb_tables_unreachable_for(NULL, 0, 0));
    assert_nan(cb_tables_proven_gap(NULL));
    assert_null(cb_tables_site(NULL, 1, 0));
    assert_null(cb_tables_site_for(NULL, 0, 0, 1, 0));
    assert_null(cb_tables_period(NULL, 0));
    assert_null(cb_tables_standard(NULL, 0));
    assert_null(cb_tables_warning(NULL, 0));
    assert_int_equal(cb_tables_grid_size(NULL), 0);
    assert_int_equal(cb_tables_copy_v(NULL, 0, 0, &value, 1), 0);
    assert_int_equal(cb_tables_copy_eta(NULL, 0, &value, 1), 0);
    assert_int_equal(cb_tables_copy_grid(NULL, 0, &value, 1), 0);
    cb_tables_free(NULL);
}

TEST(a_null_bound) {
    cb_bound *bound = NULL;
    assert_makes_none(bound, cb_bound_compute(NULL, NULL, &bound, NULL));
    assert_nan(cb_bound_estimate(NULL).value);
    assert_nan(cb_bound_estimate_for(NULL, 0).value);
    assert_nan(cb_bound_published(NULL).value);
    assert_nan(cb_bound_published_for(NULL, 0).value);
    assert_nan(cb_bound_found_free(NULL, 0));
    assert_int_equal(cb_bound_calls(NULL), 0);
    cb_bound_free(NULL);
}

static void check_no_value(const cb_report *report, const char *path) {
    double number = 0;
    assert_int_equal(cb_report_type(report, path), CB_VALUE_MISSING);
    assert_int_equal(cb_report_length(report, path), 0);
    assert_null(cb_report_key(report, path, 0));
    assert_nan(cb_report_number(report, path));
    assert_null(cb_report_string(report, path));
    assert_false(cb_report_flag(report, path));
    assert_int_equal(cb_report_numbers(report, path, &number, 1), 0);
}

TEST(a_null_report) {
    char *bytes = NULL;
    check_no_value(NULL, "");
    assert_null(cb_report_warning(NULL, 0));
    assert_refused(cb_report_set_command(NULL, "coverbound", NULL));
    assert_refused(cb_report_write(NULL, CB_FORMAT_TEXT, stdout, NULL));
    assert_refused(cb_report_save(NULL, CB_FORMAT_TEXT, UNUSED_PATH, NULL));
    assert_makes_none(bytes, cb_report_render(NULL, CB_FORMAT_TEXT, &bytes, NULL, NULL));
    cb_rendering_free(NULL);
    cb_report_free(NULL);
}

TEST(null_arguments_for_a_report) {
    cb_scenario *scenario = load_example();
    cb_report *report = NULL;
    assert_ok(cb_report_scenario(scenario, &report, NULL));
    check_no_value(report, NULL);
    assert_int_equal(cb_report_numbers(report, "inputs", NULL, 1),
                     cb_report_length(report, "inputs"));
    assert_refused(cb_report_set_command(report, NULL, NULL));
    assert_refused(cb_report_write(report, CB_FORMAT_TEXT, NULL, NULL));
    assert_refused(cb_report_save(report, CB_FORMAT_TEXT, NULL, NULL));
    assert_refused(cb_report_render(report, CB_FORMAT_TEXT, NULL, NULL, NULL));
    cb_report_free(report);
    cb_scenario_free(scenario);
}

RUN_TESTS(cmocka_unit_test(errors_and_options), cmocka_unit_test(the_message_names_the_argument),
          cmocka_unit_test(a_null_study), cmocka_unit_test(a_report_of_nothing),
          cmocka_unit_test(null_arguments_for_a_study), cmocka_unit_test(nowhere_to_put_a_result),
          cmocka_unit_test(a_null_dataset), cmocka_unit_test(a_null_scenario),
          cmocka_unit_test(a_null_state), cmocka_unit_test(null_tables),
          cmocka_unit_test(a_null_bound), cmocka_unit_test(a_null_report),
          cmocka_unit_test(null_arguments_for_a_report))
