/* The public functions that read the tables and the bound. */
#include <string.h>

#include "base/error.h"
#include "coverbound/bound.h"
#include "support/city.h"

/* Two bases, 10 minutes apart, or 20 in the snow. A quarter of the calls are at the second. */
static const city_file FILES[] = {
    {"scenario.ini", "[places]\ndemand = demand\nbases = demand\n[fleet]\nambulances = 3\n"
                     "[travel]\nmodel = straight\nspeed = 60 km/h\n[calls]\nrate = 1/h\n"
                     "[service]\nscene = constant(value=5 min)\ntransport_probability = 0\n"
                     "[period.snow]\nhours = Sat\ntravel_factor = 2\n"
                     "[standard.near]\nwithin = 5 min\ntarget = 90%\n"
                     "[standard.far]\nwithin = 15 min\ntarget = 90%\n"},
    {"demand", "id,lon,lat,weight\nP,0,0,3\nQ,0,0.0899,1\n"},
    {NULL, NULL},
};

static void check_period(const cb_tables *tables, int period, bool snow) {
    for (int standard = 0; standard < 2; standard++) {
        double v[4];
        assert_int_equal(cb_tables_copy_v(tables, period, standard, v, 4), 4);
        assert_near(v[1], standard == 0 || snow ? 0.25 : 0, 1e-9);
        assert_near(v[3], 0, 1e-9);
        assert_near(cb_tables_unreachable_for(tables, period, standard), 0, 1e-9);
    }
    assert_string_equal(cb_tables_site_for(tables, period, 0, 1, 0), "P");

    /* By 18 minutes, one ambulance at P can finish a call at Q, except in the snow. */
    double grid[500];
    double eta[4 * 500];
    assert_int_equal(cb_tables_copy_grid(tables, period, grid, 500), 500);
    assert_int_equal(cb_tables_copy_eta(tables, period, eta, CB_COUNT(eta)), CB_COUNT(eta));
    assert_near(grid[44], 18, 1e-9);
    assert_near(eta[500 + 44], snow ? 0.75 : 1, 1e-3);
    assert_near(eta[3 * 500 + 44], 1, 1e-3);
}

TEST(every_period_and_standard_can_be_read) {
    cb_scenario *scenario = load_city(FILES, NULL);
    cb_tables *tables = NULL;
    cb_bound *bound = NULL;
    assert_ok(cb_tables_build(scenario, 0, NULL, &tables, NULL));
    assert_ok(cb_bound_compute(tables, NULL, &bound, NULL));
    assert_string_equal(cb_tables_standard(tables, 1), "far");
    for (int period = 0; period < 2; period++) {
        check_period(tables, period, strcmp(cb_tables_period(tables, period), "snow") == 0);
    }
    assert_true(cb_bound_estimate_for(bound, 1).value < cb_bound_estimate(bound).value);
    assert_true(cb_bound_published_for(bound, 1).value < cb_bound_published(bound).value);

    double few[2] = {-1, -1};
    assert_int_equal(cb_tables_copy_v(tables, 0, 0, few, 1), 4);
    assert_int_equal(cb_tables_copy_eta(tables, 0, few, 1), 2000);
    assert_int_equal(cb_tables_copy_grid(tables, 0, few, 1), 500);
    assert_true(few[1] < 0);
    assert_null(cb_tables_period(tables, 2));
    assert_null(cb_tables_standard(tables, -1));
    assert_int_equal(cb_tables_copy_v(tables, 0, 2, few, 2), 0);
    assert_true(isnan(cb_bound_estimate_for(bound, 2).value));
    assert_int_equal(cb_tables_build(scenario, 0, NULL, NULL, NULL), CB_BAD_INPUT);
    assert_int_equal(cb_bound_compute(tables, NULL, NULL, NULL), CB_BAD_INPUT);
    cb_bound_free(bound);
    cb_tables_free(tables);
    cb_scenario_free(scenario);
}

TEST(a_null_handle_is_an_error) {
    cb_tables *tables = NULL;
    cb_bound *bound = NULL;
    assert_int_equal(cb_tables_build(NULL, 0, NULL, &tables, NULL), CB_BAD_INPUT);
    assert_int_equal(cb_bound_compute(NULL, NULL, &bound, NULL), CB_BAD_INPUT);
    double figures[] = {
        cb_tables_v(NULL, 1),           cb_tables_eta(NULL, 1, 0),    cb_tables_grid(NULL, 0),
        cb_tables_unreachable(NULL),    cb_tables_proven_gap(NULL),   cb_bound_estimate(NULL).low,
        cb_bound_published(NULL).value, cb_bound_found_free(NULL, 0),
    };
    for (size_t k = 0; k < CB_COUNT(figures); k++) {
        assert_true(isnan(figures[k]));
    }
    assert_null(cb_tables_site(NULL, 1, 0));
    assert_null(cb_tables_warning(NULL, 0));
    assert_null(cb_tables_period(NULL, 0));
    assert_int_equal(cb_tables_grid_size(NULL), 0);
    assert_int_equal(cb_tables_copy_eta(NULL, 0, figures, 1), 0);
    assert_int_equal(cb_bound_calls(NULL), 0);
}

RUN_TESTS(cmocka_unit_test(every_period_and_standard_can_be_read),
          cmocka_unit_test(a_null_handle_is_an_error))
