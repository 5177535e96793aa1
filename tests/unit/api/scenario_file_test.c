/* Reading and editing a scenario file as text, and finding the columns of an export. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "coverbound/coverbound.h"
#include "support/check.h"

static const char BEFORE[] = "; A town\n"
                             "[calls]\n"
                             "Rate = 3/h   ; by day\n"
                             "; ASSUMED: a guess\n"
                             "threshold = 8 min\n"
                             "\n"
                             "[standard.st.ives]\n"
                             "within = 9 min\n"
                             "\n"
                             "[run]\n"
                             "seed = 2\n";

typedef struct {
    char path[32];
} scratch_file;

static scratch_file file_with(const char *text) {
    scratch_file file = {"/tmp/coverbound-XXXXXX"};
    FILE *stream = fdopen(mkstemp(file.path), "w");
    assert_true(stream && fputs(text, stream) >= 0 && fclose(stream) == 0);
    return file;
}

static void check_edit(const char *const *changes, cb_status status, const char *after) {
    scratch_file file = file_with(BEFORE);
    char text[512] = "";
    assert_int_equal(cb_scenario_file_edit(file.path, changes, NULL), status);
    FILE *stream = fopen(file.path, "r");
    assert_true(stream && fread(text, 1, sizeof text - 1, stream) > 0 && fclose(stream) == 0);
    assert_string_equal(text, after);
    unlink(file.path);
}

TEST(the_keys_are_listed_with_their_lines) {
    scratch_file file = file_with(BEFORE);
    cb_report *report = NULL;
    assert_ok(cb_scenario_file_read(file.path, &report, NULL));
    assert_int_equal(cb_report_length(report, "keys"), 4);
    assert_string_equal(cb_report_string(report, "keys.0.name"), "calls.Rate");
    assert_string_equal(cb_report_string(report, "keys.0.value"), "3/h");
    assert_true(cb_report_number(report, "keys.2.line") == 8);
    assert_string_equal(cb_report_string(report, "sections.1.name"), "standard.st.ives");
    for (cb_format format = CB_FORMAT_TEXT; format <= CB_FORMAT_REACH; format++) {
        char *text = NULL;
        cb_status status = cb_report_render(report, format, &text, NULL, NULL);
        assert_true(status == CB_OK ? strstr(text, "9 min") != NULL : status == CB_BAD_INPUT);
        cb_rendering_free(text);
    }
    cb_report_free(report);
    unlink(file.path);
}

TEST(an_edit_changes_only_its_own_lines) {
    const char *changes[] = {
        "calls.rate=3/h", "calls.threshold=10 min",     "standard.st.ives.target=90%", "run.seed",
        "fleet.shifts",   "columns.bases.id=Post ; no", "scenario.name=\"Old\" #",     NULL,
    };
    check_edit(changes, CB_OK,
               "; A town\n[calls]\nRate = 3/h   ; by day\nthreshold = 10 min\n\n"
               "[standard.st.ives]\nwithin = 9 min\ntarget = 90%\n\n"
               "\n[columns]\nbases.id = \"Post ; no\"\n"
               "\n[scenario]\nname = '\"Old\" #'\n");
}

TEST(what_the_file_cannot_hold_leaves_it_as_it_was) {
    static const char *const refused[] = {
        "rate=4/h",
        "calls.rate=4/h\n[fleet]",
        "standard.a]b.within=4 min",
        "standard.a_name_that_is_much_too_long_for_any_heading.within=4 min",
        "scenario.name='a\" ; b' ; c",
    };
    for (size_t k = 0; k < sizeof refused / sizeof *refused; k++) {
        check_edit((const char *[]){"run.seed=3", refused[k], NULL}, CB_BAD_INPUT, BEFORE);
    }
}

TEST(a_key_lists_its_choices) {
    size_t k = 0;
    while (strcmp(cb_key_name(k), "calls.dispatch") != 0) {
        k++;
    }
    assert_string_equal(cb_key_choices(k), "fifo priority holding");
    assert_string_equal(cb_key_choices(0), "");
    assert_null(cb_key_choices(SIZE_MAX));
    assert_string_equal(cb_key_name(1), "places.demand");
    assert_true(cb_key_is_path(1) && !cb_key_is_path(k) && !cb_key_is_path(SIZE_MAX));
}

TEST(the_columns_of_an_export_are_found_or_their_lack_is_told) {
    cb_report *report = NULL;
    const char *choices[] = {"unit=km", "arrived=Cleared", NULL};
    assert_ok(cb_import_columns("data/town/calls.csv", choices, &report, NULL));
    assert_int_equal(cb_report_length(report, "headers"), 10);
    assert_string_equal(cb_report_string(report, "columns.time"), "Received");
    assert_string_equal(cb_report_string(report, "columns.arrived"), "Cleared");
    assert_null(cb_report_warning(report, 0));
    cb_report_free(report);
    assert_ok(cb_import_columns("data/town/bases.csv", NULL, &report, NULL));
    assert_string_equal(cb_report_string(report, "headers.0"), "id");
    assert_non_null(strstr(cb_report_warning(report, 0), "cannot tell when the calls came"));
    cb_report_free(report);
}

RUN_TESTS(cmocka_unit_test(the_keys_are_listed_with_their_lines),
          cmocka_unit_test(an_edit_changes_only_its_own_lines),
          cmocka_unit_test(what_the_file_cannot_hold_leaves_it_as_it_was),
          cmocka_unit_test(a_key_lists_its_choices),
          cmocka_unit_test(the_columns_of_an_export_are_found_or_their_lack_is_told))
