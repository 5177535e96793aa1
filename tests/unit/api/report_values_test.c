/* Holds the values that can be read from a report against its JSON form. */
#include <jansson.h>
#include <stdlib.h>
#include <string.h>

#include "coverbound/coverbound.h"
#include "support/check.h"

/* The report of a bid has values of every type. */
static cb_report *bid_report(void) {
    const char *settings[] = {"run.replications=4", NULL};
    cb_scenario *scenario = NULL;
    cb_study *study = NULL;
    cb_report *report = NULL;
    assert_ok(cb_scenario_load("data/example/scenario.ini", settings, NULL, &scenario, NULL));
    assert_ok(cb_study_new(scenario, &study, NULL));
    assert_ok(cb_study_add_bid(study, "data/example/roster.csv", NULL));
    assert_ok(cb_study_bids(study, NULL, &report, NULL));
    cb_study_free(study);
    cb_scenario_free(scenario);
    return report;
}

static json_t *rebuild(const cb_report *report, const char *path, unsigned *types_met);

static json_t *rebuild_items(const cb_report *report, const char *path, json_t *whole,
                             unsigned *types_met) {
    for (size_t k = 0; k < cb_report_length(report, path); k++) {
        const char *key = cb_report_key(report, path, k);
        char inner[256];
        if (key) {
            snprintf(inner, sizeof inner, "%s%s%s", path, *path ? "." : "", key);
            json_object_set_new(whole, key, rebuild(report, inner, types_met));
        } else {
            snprintf(inner, sizeof inner, "%s.%zu", path, k);
            json_array_append_new(whole, rebuild(report, inner, types_met));
        }
    }
    return whole;
}

static json_t *rebuild(const cb_report *report, const char *path, unsigned *types_met) {
    cb_value_type type = cb_report_type(report, path);
    *types_met |= 1U << type;
    switch (type) {
    case CB_VALUE_OBJECT:
        return rebuild_items(report, path, json_object(), types_met);
    case CB_VALUE_LIST:
        return rebuild_items(report, path, json_array(), types_met);
    case CB_VALUE_STRING:
        return json_string(cb_report_string(report, path));
    case CB_VALUE_REAL:
        return json_real(cb_report_number(report, path));
    case CB_VALUE_INTEGER:
        return json_integer((json_int_t)cb_report_number(report, path));
    case CB_VALUE_FLAG:
        return json_boolean(cb_report_flag(report, path));
    default:
        return json_null();
    }
}

TEST(a_walk_rebuilds_the_json_form) {
    cb_report *report = bid_report();
    unsigned types_met = 0;
    json_t *walked = rebuild(report, "", &types_met);
    char *dumped = json_dumps(walked, JSON_INDENT(2));
    char *rendered = NULL;
    size_t length = 0;
    assert_ok(cb_report_render(report, CB_FORMAT_JSON, &rendered, &length, NULL));
    assert_int_equal(length, strlen(dumped) + strlen("\n"));
    assert_memory_equal(rendered, dumped, strlen(dumped));
    for (cb_value_type type = CB_VALUE_MISSING; type <= CB_VALUE_OBJECT; type++) {
        assert_int_equal(types_met >> type & 1, type != CB_VALUE_MISSING);
    }
    cb_rendering_free(rendered);
    free(dumped);
    json_decref(walked);
    cb_report_free(report);
}

TEST(a_wrong_path_or_type_gives_nothing) {
    cb_report *report = bid_report();
    const char *missing[] = {"nothing", "bids.1", "bids.-1", "bids.name", "name.0", "bids..0"};
    for (size_t k = 0; k < CB_COUNT(missing); k++) {
        assert_int_equal(cb_report_type(report, missing[k]), CB_VALUE_MISSING);
    }
    assert_true(isnan(cb_report_number(report, "name")));
    assert_null(cb_report_string(report, "seed"));
    assert_false(cb_report_flag(report, "seed"));
    assert_int_equal(cb_report_length(report, "name"), 0);
    assert_null(cb_report_key(report, "", cb_report_length(report, "")));
    cb_report_free(report);
}

TEST(a_run_of_numbers_stops_at_the_list_or_the_capacity) {
    cb_report *report = bid_report();
    const char *hours = "bids.0.standards.0.by_hour";
    double values[200] = {[2] = -1};
    assert_int_equal(cb_report_numbers(report, hours, values, 2), 7 * 24);
    assert_near(values[2], -1, 0);
    assert_int_equal(cb_report_numbers(report, hours, values, CB_COUNT(values)), 7 * 24);
    assert_near(values[167], cb_report_number(report, "bids.0.standards.0.by_hour.167"), 0);
    assert_int_equal(cb_report_numbers(report, "bids", values, CB_COUNT(values)), 1);
    assert_true(isnan(values[0]));
    assert_int_equal(cb_report_numbers(report, "seed", values, CB_COUNT(values)), 0);
    cb_report_free(report);
}

TEST(memory_gets_what_a_stream_gets) {
    cb_report *report = bid_report();
    for (cb_format format = CB_FORMAT_TEXT; format <= CB_FORMAT_STEPS; format++) {
        char *written = NULL;
        size_t written_length = 0;
        FILE *stream = open_memstream(&written, &written_length);
        cb_status status = cb_report_write(report, format, stream, NULL);
        assert_int_equal(fclose(stream), 0);
        char *rendered = written;
        size_t length = 1;
        assert_int_equal(cb_report_render(report, format, &rendered, &length, NULL), status);
        assert_int_equal(length, written_length);
        if (status == CB_OK) {
            assert_string_equal(rendered, written);
        } else {
            assert_null(rendered);
        }
        cb_rendering_free(rendered);
        free(written);
    }
    cb_report_free(report);
}

RUN_TESTS(cmocka_unit_test(a_walk_rebuilds_the_json_form),
          cmocka_unit_test(a_wrong_path_or_type_gives_nothing),
          cmocka_unit_test(a_run_of_numbers_stops_at_the_list_or_the_capacity),
          cmocka_unit_test(memory_gets_what_a_stream_gets))
