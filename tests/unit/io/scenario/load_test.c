/* Scenarios from memory and derived scenarios, against the same scenarios from files. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "coverbound/coverbound.h"
#include "support/city.h"

static const char *const BASES[] = {"N", " S "};
static const char *const POINTS[] = {"a", "b", "c"};
static const double WEIGHTS[] = {1.125, 980, 1.0 / 3};
static const double TIMES[] = {4, 7.125, 15, NAN, 11, 9, 0.1 + 0.2, 6};
static const double SAMPLES[] = {10, 20, 45};

static const city_file FILES[] = {
    {"scenario.ini", "[places]\ndemand = demand\nbases = bases\n"
                     "[travel]\nmodel = matrix\ntimes = times\nunit = min\n"
                     "[calls]\nrate = 1/h\nthreshold = 8 min\n"
                     "[service]\nscene = empirical(file=scene, column=t, unit=min)\n"
                     "transport_probability = 0\n[fleet]\nambulances = 3\n"},
    {"demand", "id,weight\na,1.125\nb,980\nc,0.3333333333333333\n"},
    {"bases", "id\nN\nS\n"},
    {"times", "from,to,time\nN,a,4\nN,b,7.125\nN,c,15\nS,a,11\nS,b,9\nS,c,0.30000000000000004\n"
              "S,N,6\n"},
    {"scene", "t\n10\n20\n45\n"},
    {NULL, NULL},
};

static const char *const SETTINGS[] = {
    "places.demand=demand",
    "places.bases=bases",
    "travel.model=matrix",
    "travel.times=times",
    "travel.unit=min",
    "calls.rate=1/h",
    "calls.threshold=8 min",
    "service.scene=empirical(file=scene, column=t, unit=min)",
    "service.transport_probability=0",
    "fleet.ambulances=3",
    NULL,
};

static cb_dataset *new_dataset(void) {
    cb_dataset *data = NULL;
    assert_ok(cb_dataset_new(&data, NULL));
    return data;
}

static cb_scenario *from_memory(void) {
    const char *const to[] = {"a", "b", "c", "N"};
    cb_dataset *data = new_dataset();
    assert_ok(cb_dataset_add_text(data, "bases", "id", BASES, 2, NULL));
    assert_ok(cb_dataset_add_text(data, "demand", "id", POINTS, 3, NULL));
    assert_ok(cb_dataset_add_numbers(data, "demand", "weight", WEIGHTS, 3, NULL));
    assert_ok(cb_dataset_add_numbers(data, "scene", "t", SAMPLES, 3, NULL));
    assert_ok(cb_dataset_add_matrix(data, "times", BASES, 2, to, 4, TIMES, NULL));
    cb_scenario *scenario = NULL;
    assert_ok(cb_scenario_build(SETTINGS, data, NULL, &scenario, NULL));
    cb_dataset_free(data);
    return scenario;
}

/* Frees the original, so that the result is seen to borrow nothing from it. */
static cb_scenario *derive(cb_scenario *original, const char *setting, const cb_dataset *data) {
    const char *settings[] = {setting, NULL};
    cb_scenario *derived = NULL;
    assert_ok(cb_scenario_derive(original, settings, data, NULL, &derived, NULL));
    cb_scenario_free(original);
    return derived;
}

static void assert_same_tables(cb_scenario *one, cb_scenario *other) {
    cb_tables *tables[2] = {NULL, NULL};
    assert_ok(cb_tables_build(one, 0, NULL, &tables[0], NULL));
    assert_ok(cb_tables_build(other, 0, NULL, &tables[1], NULL));
    assert_int_equal(cb_scenario_ambulances(one), cb_scenario_ambulances(other));
    assert_int_equal(cb_tables_grid_size(tables[0]), cb_tables_grid_size(tables[1]));
    for (int m = 1; m <= cb_scenario_ambulances(one); m++) {
        assert_near(cb_tables_v(tables[0], m), cb_tables_v(tables[1], m), 0);
        for (size_t k = 0; k < cb_tables_grid_size(tables[0]); k++) {
            assert_near(cb_tables_eta(tables[0], m, k), cb_tables_eta(tables[1], m, k), 0);
        }
    }
    cb_tables_free(tables[0]);
    cb_tables_free(tables[1]);
    cb_scenario_free(one);
    cb_scenario_free(other);
}

static void assert_problem(cb_error *error, const char *file, long line, const char *words) {
    assert_string_equal(cb_error_file(error, 0), file);
    assert_int_equal(cb_error_line(error, 0), line);
    assert_non_null(strstr(cb_error_message(error, 0), words));
    cb_error_clear(error);
}

TEST(memory_and_files_give_the_same_tables) {
    cb_scenario *scenario = from_memory();
    assert_string_equal(cb_scenario_base_id(scenario, 1), "S");
    assert_near(cb_scenario_response(scenario, 0, 1), 7.125, 0);
    assert_near(cb_scenario_response(scenario, 1, 2), 0.1 + 0.2, 0);
    assert_same_tables(scenario, load_city(FILES, NULL));
}

TEST(deriving_twice_from_memory_keeps_both_changes) {
    const char *both[] = {"calls.threshold=5 min", "fleet.ambulances=2", NULL};
    cb_scenario *derived = derive(derive(from_memory(), both[0], NULL), both[1], NULL);
    assert_same_tables(derived, load_city(FILES, both));
}

TEST(a_derived_scenario_takes_new_tables_in_place_of_old) {
    cb_dataset *data = new_dataset();
    assert_ok(cb_dataset_add_text(data, "bases", "id", BASES + 1, 1, NULL));
    cb_scenario *derived = derive(from_memory(), NULL, data);
    assert_int_equal(cb_scenario_bases(derived), 1);
    assert_near(cb_scenario_response(derived, 0, 0), 11, 0);
    cb_dataset_free(data);
    cb_scenario_free(derived);
}

TEST(the_later_of_a_roster_and_a_fleet_counts) {
    cb_dataset *data = new_dataset();
    const char *const cells[][2] = {
        {"days", "Mon-Sun"}, {"start", "00:00"}, {"end", "24:00"}, {"ambulances", "5"}};
    for (size_t k = 0; k < CB_COUNT(cells); k++) {
        assert_ok(cb_dataset_add_text(data, "roster", cells[k][0], &cells[k][1], 1, NULL));
    }
    cb_scenario *scenario = derive(from_memory(), "fleet.shifts=roster", data);
    assert_int_equal(cb_scenario_ambulances(scenario), 5);
    scenario = derive(scenario, "fleet.ambulances=2", NULL);
    assert_int_equal(cb_scenario_ambulances(scenario), 2);
    cb_dataset_free(data);
    cb_scenario_free(scenario);
}

TEST(a_bad_cell_in_memory_is_refused_with_its_table_and_row) {
    const double bad[] = {-1, NAN, INFINITY};
    cb_scenario *original = from_memory();
    for (size_t k = 0; k < CB_COUNT(bad); k++) {
        const double weights[] = {1, bad[k], 1};
        cb_error error = {0};
        cb_dataset *data = new_dataset();
        assert_ok(cb_dataset_add_text(data, "demand", "id", POINTS, 3, NULL));
        assert_ok(cb_dataset_add_numbers(data, "demand", "weight", weights, 3, NULL));
        cb_scenario *derived = original;
        assert_int_equal(cb_scenario_derive(original, NULL, data, NULL, &derived, &error),
                         CB_BAD_INPUT);
        assert_null(derived);
        assert_problem(&error, "demand", 2, "column 'weight'");
        cb_dataset_free(data);
    }
    cb_scenario_free(original);
}

TEST(a_dataset_refuses_what_cannot_be_a_table) {
    const char *const latin[] = {"a", "b", "caf\xE9"};
    cb_error error = {0};
    cb_dataset *data = new_dataset();
    assert_ok(cb_dataset_add_text(data, "t", "id", POINTS, 3, NULL));
    assert_int_equal(cb_dataset_add_numbers(data, "t", "x", TIMES, 2, &error), CB_BAD_INPUT);
    assert_problem(&error, "t", 0, "has 2 cells; expected 3");
    assert_int_equal(cb_dataset_add_text(data, "t", "name", latin, 3, &error), CB_BAD_INPUT);
    assert_problem(&error, "t", 3, "UTF-8");
    assert_int_equal(cb_dataset_add_matrix(data, "t", BASES, 2, BASES, 2, TIMES, &error),
                     CB_BAD_INPUT);
    assert_problem(&error, "t", 0, "exists already");
    cb_dataset_free(data);
}

static void write_base(const char *path, const char *id) {
    FILE *stream = fopen(path, "w");
    assert_true(stream && fprintf(stream, "id\n%s\n", id) > 0 && fclose(stream) == 0);
}

TEST(deriving_refuses_a_file_that_has_changed) {
    char setting[] = "places.bases=/tmp/coverbound-XXXXXX";
    char *path = strchr(setting, '/');
    assert_int_equal(close(mkstemp(path)), 0);
    write_base(path, "N");
    cb_scenario *original = derive(derive(from_memory(), setting, NULL), NULL, NULL);
    write_base(path, "S");
    cb_error error = {0};
    cb_scenario *derived = NULL;
    cb_status status = cb_scenario_derive(original, NULL, NULL, NULL, &derived, &error);
    unlink(path);
    assert_int_equal(status, CB_BAD_INPUT);
    assert_problem(&error, path, 0, "has changed");
    cb_scenario_free(original);
}

TEST(deriving_from_a_file_is_loading_with_more_settings) {
    const char *both[] = {"fleet.ambulances=2", "calls.threshold=6 min", NULL};
    const char *first[] = {both[0], NULL};
    cb_scenario *original = NULL;
    cb_scenario *loaded = NULL;
    assert_ok(cb_scenario_load("data/town/scenario.ini", first, NULL, &original, NULL));
    assert_ok(cb_scenario_load("data/town/scenario.ini", both, NULL, &loaded, NULL));
    assert_same_tables(derive(original, both[1], NULL), loaded);
}

TEST(null_arguments_are_errors) {
    cb_scenario *scenario = NULL;
    cb_dataset *data = new_dataset();
    const cb_status statuses[] = {
        cb_scenario_load(NULL, NULL, NULL, &scenario, NULL),
        cb_scenario_load("data/town/scenario.ini", NULL, NULL, NULL, NULL),
        cb_scenario_build(NULL, NULL, NULL, &scenario, NULL),
        cb_scenario_build(SETTINGS, data, NULL, NULL, NULL),
        cb_scenario_derive(NULL, SETTINGS, data, NULL, &scenario, NULL),
        cb_dataset_new(NULL, NULL),
        cb_dataset_add_text(NULL, "t", "id", POINTS, 3, NULL),
        cb_dataset_add_text(data, NULL, "id", POINTS, 3, NULL),
        cb_dataset_add_text(data, "t", NULL, POINTS, 3, NULL),
        cb_dataset_add_numbers(data, "t", "x", NULL, 3, NULL),
        cb_dataset_add_matrix(data, "t", BASES, 2, NULL, 2, TIMES, NULL),
    };
    for (size_t k = 0; k < CB_COUNT(statuses); k++) {
        assert_int_equal(statuses[k], CB_BAD_INPUT);
    }
    cb_dataset_free(data);
}

TEST(a_null_scenario_has_nothing) {
    assert_int_equal(cb_scenario_ambulances(NULL), 0);
    assert_int_equal(cb_scenario_bases(NULL), 0);
    assert_int_equal(cb_scenario_points(NULL), 0);
    assert_null(cb_scenario_base_id(NULL, 0));
    assert_null(cb_scenario_warning(NULL, 0));
    assert_true(isnan(cb_scenario_demand(NULL, 0)));
    assert_true(isnan(cb_scenario_response(NULL, 0, 0)));
}

RUN_TESTS(cmocka_unit_test(memory_and_files_give_the_same_tables),
          cmocka_unit_test(deriving_twice_from_memory_keeps_both_changes),
          cmocka_unit_test(a_derived_scenario_takes_new_tables_in_place_of_old),
          cmocka_unit_test(the_later_of_a_roster_and_a_fleet_counts),
          cmocka_unit_test(a_bad_cell_in_memory_is_refused_with_its_table_and_row),
          cmocka_unit_test(a_dataset_refuses_what_cannot_be_a_table),
          cmocka_unit_test(deriving_refuses_a_file_that_has_changed),
          cmocka_unit_test(deriving_from_a_file_is_loading_with_more_settings),
          cmocka_unit_test(null_arguments_are_errors),
          cmocka_unit_test(a_null_scenario_has_nothing))
