/* A user's program that calls every function of the release. It runs in a copy of files/. */
#include <coverbound/coverbound.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define CHECK(condition) check(condition, #condition, __LINE__)
#define SUCCEEDS(call) CHECK((call) == CB_OK)

/* Of the example. */
enum {
    AMBULANCES = 6,
    BASES = 5,
    POINTS = 16
};
static const double UNREACHABLE = 200.0 / 16000;

static cb_error *error;
static cb_options *options;

static void check(int holds, const char *condition, int line) {
    if (!holds) {
        fprintf(stderr, "line %d: %s\n%s\n", line, condition,
                error ? cb_error_message(error, 0) : "");
        exit(EXIT_FAILURE);
    }
}

static int near(double found, double expected) {
    return fabs(found - expected) < 1e-6;
}

static int same(const char *found, const char *expected) {
    return found && strcmp(found, expected) == 0;
}

static int file_has(const char *path, const char *text) {
    static char contents[1 << 16];
    FILE *file = fopen(path, "r");
    if (!file) {
        return 0;
    }
    contents[fread(contents, 1, sizeof contents - 1, file)] = '\0';
    fclose(file);
    return strstr(contents, text) != NULL;
}

static int saves(const cb_report *report, cb_format format, const char *text) {
    return cb_report_save(report, format, "saved", error) == CB_OK && file_has("saved", text);
}

static cb_scenario *load(const char *path) {
    const char *settings[] = {"run.replications=20", "bound.step=4 min", NULL};
    cb_scenario *scenario = NULL;
    SUCCEEDS(cb_scenario_load(path, settings, options, &scenario, error));
    return scenario;
}

static cb_study *study_of(const cb_scenario *scenario) {
    cb_study *study = NULL;
    SUCCEEDS(cb_study_new(scenario, &study, error));
    return study;
}

static void check_constants(void) {
    const cb_status statuses[] = {CB_OK, CB_BAD_INPUT, CB_NO_MEMORY, CB_FAILED, CB_CANCELLED};
    const cb_moves moves[] = {CB_MOVES_DEFAULT, CB_MOVES_INSTANT, CB_MOVES_ROAD};
    const cb_format formats[] = {CB_FORMAT_TEXT, CB_FORMAT_JSON,  CB_FORMAT_CSV,
                                 CB_FORMAT_SVG,  CB_FORMAT_TRACE, CB_FORMAT_POLICY,
                                 CB_FORMAT_HTML, CB_FORMAT_STEPS};
    for (size_t k = 0; k < sizeof statuses / sizeof *statuses; k++) {
        CHECK(statuses[k] == k);
    }
    for (size_t k = 0; k < sizeof moves / sizeof *moves; k++) {
        CHECK(moves[k] == k);
    }
    for (size_t k = 0; k < sizeof formats / sizeof *formats; k++) {
        CHECK(formats[k] == k);
    }
    CHECK(strchr(CB_VERSION, '.') && strchr(cb_version(), '.'));
}

/* It is returned by value, so even a field at its end would overrun an older caller's copy. */
static void check_estimate_layout(void) {
    CHECK(sizeof(cb_estimate) == 4 * sizeof(double));
    CHECK(offsetof(cb_estimate, value) == 0);
    CHECK(offsetof(cb_estimate, low) == sizeof(double));
    CHECK(offsetof(cb_estimate, high) == 2 * sizeof(double));
    CHECK(offsetof(cb_estimate, standard_error) == 3 * sizeof(double));
}

static void check_errors(void) {
    FILE *file = fopen("bad.ini", "w");
    CHECK(file != NULL);
    fputs("[calls]\nno_such_key = 1\n", file);
    fclose(file);
    cb_scenario *scenario = NULL;
    CHECK(cb_scenario_load("bad.ini", NULL, NULL, &scenario, NULL) == CB_BAD_INPUT);
    CHECK(cb_scenario_load("bad.ini", NULL, NULL, &scenario, error) == CB_BAD_INPUT);
    CHECK(scenario == NULL);
    CHECK(cb_error_count(error) >= 1);
    CHECK(same(cb_error_file(error, 0), "bad.ini"));
    CHECK(cb_error_line(error, 0) == 2);
    CHECK(*cb_error_message(error, 0));
    cb_error_clear(error);
    CHECK(cb_error_count(error) == 0 && cb_error_omitted(error) == 0);
    CHECK(same(cb_error_file(error, 0), "") && cb_error_line(error, 0) == 0);
}

static size_t index_of(const char *(*name_at)(size_t), const char *name) {
    size_t index = 0;
    while (name_at(index) && !same(name_at(index), name)) {
        index++;
    }
    CHECK(name_at(index) != NULL);
    return index;
}

static void check_help(void) {
    size_t key = index_of(cb_key_name, "travel.detour");
    CHECK(*cb_key_meaning(key));
    CHECK(same(cb_key_default(key), "1"));
    size_t policy = index_of(cb_policy_name, "erlang");
    CHECK(*cb_policy_summary(policy));
    CHECK(same(cb_policy_parameter_name(policy, 0), "cooperation"));
    CHECK(*cb_policy_parameter_meaning(policy, 0));
    CHECK(cb_policy_parameter_default(policy, 0) >= 0);
    CHECK(isnan(cb_policy_parameter_default(policy, 1000)));
}

static void check_scenario(const cb_scenario *scenario) {
    CHECK(cb_scenario_ambulances(scenario) == AMBULANCES);
    CHECK(cb_scenario_bases(scenario) == BASES);
    CHECK(cb_scenario_points(scenario) == POINTS);
    CHECK(same(cb_scenario_base_id(scenario, 1), "B2"));
    CHECK(cb_scenario_base_id(scenario, BASES) == NULL);
    CHECK(near(cb_scenario_demand(scenario, 0), 2600.0 / 16000));
    CHECK(isnan(cb_scenario_demand(scenario, POINTS)));
    CHECK(near(cb_scenario_response(scenario, 1, 0), 0.75 + 1.3 * 3.9));
    CHECK(cb_scenario_warning(scenario, 1000) == NULL);
    cb_report *report = NULL;
    SUCCEEDS(cb_report_scenario(scenario, &report, error));
    CHECK(near(cb_report_number(report, "rate"), 2));
    CHECK(isnan(cb_report_number(report, "no.such.key")));
    cb_report_free(report);
}

static void check_tables(const cb_tables *tables) {
    CHECK(near(cb_tables_v(tables, AMBULANCES), UNREACHABLE));
    CHECK(cb_tables_v(tables, 1) > cb_tables_v(tables, 2));
    CHECK(isnan(cb_tables_v(tables, AMBULANCES + 1)));
    CHECK(same(cb_tables_site(tables, 1, 0), "B5"));
    CHECK(cb_tables_site(tables, 1, 1) == NULL);
    CHECK(near(cb_tables_unreachable(tables), UNREACHABLE));
    size_t size = cb_tables_grid_size(tables);
    CHECK(size > 2 && isnan(cb_tables_grid(tables, size)));
    CHECK(near(cb_tables_grid(tables, 2) - cb_tables_grid(tables, 1), 4));
    CHECK(cb_tables_eta(tables, 1, 1) < 0.5 && cb_tables_eta(tables, 1, size - 1) > 0.9);
    CHECK(cb_tables_proven_gap(tables) >= 0 && cb_tables_proven_gap(tables) < 0.001);
    CHECK(cb_tables_warning(tables, 1000) == NULL);
    SUCCEEDS(cb_tables_write_model(tables, 3, 40, "cell", error));
    cb_report *report = NULL;
    SUCCEEDS(cb_report_tables(tables, &report, error));
    CHECK(near(cb_report_number(report, "v.2"), cb_tables_v(tables, 2)));
    cb_report_free(report);
}

static void check_formats(cb_report *report) {
    CHECK(cb_report_warning(report, 1000) == NULL);
    SUCCEEDS(cb_report_set_command(report, "repeat-this", error));
    CHECK(saves(report, CB_FORMAT_TEXT, "%"));
    CHECK(saves(report, CB_FORMAT_CSV, "ci95_low"));
    CHECK(saves(report, CB_FORMAT_HTML, "<html"));
    FILE *file = fopen("written", "w");
    CHECK(file != NULL);
    SUCCEEDS(cb_report_write(report, CB_FORMAT_JSON, file, error));
    CHECK(file_has("written", "\"ci95\""));
    fclose(file);
}

static void check_bound(const cb_tables *tables) {
    cb_bound *bound = NULL;
    SUCCEEDS(cb_bound_compute(tables, options, &bound, error));
    cb_estimate late = cb_bound_estimate(bound);
    CHECK(UNREACHABLE < late.value && late.value < 0.05);
    CHECK(late.low < late.value && late.value < late.high);
    CHECK(late.standard_error > 0 && late.standard_error < late.high - late.value);
    CHECK(cb_bound_published(bound).value <= late.value);
    double total = 0;
    for (int m = 0; m <= AMBULANCES; m++) {
        total += cb_bound_found_free(bound, m);
    }
    CHECK(near(total, 1));
    CHECK(fabs((double)cb_bound_calls(bound) / (20 * 14 * 48) - 1) < 0.1);
    cb_report *report = NULL;
    SUCCEEDS(cb_report_bound(bound, &report, error));
    cb_bound_free(bound);
    CHECK(near(cb_report_number(report, "bound.late"), late.value));
    CHECK(near(cb_report_number(report, "bound.ci95.0"), late.low));
    check_formats(report);
    cb_report_free(report);
}

static int cancel(void *context, const char *stage, double done) {
    CHECK(stage && done >= 0 && done <= 1);
    ++*(int *)context;
    return 1;
}

static void check_cancelling(const cb_scenario *scenario) {
    int calls = 0;
    cb_progress progress = cancel;
    cb_options *cancelling = cb_options_new();
    cb_options_set_progress(cancelling, progress, &calls);
    cb_tables *tables = NULL;
    CHECK(cb_tables_build(scenario, 0, cancelling, &tables, NULL) == CB_CANCELLED);
    CHECK(calls > 0 && tables == NULL);
    cb_options_free(cancelling);
}

static void check_state(const cb_state *state) {
    CHECK(cb_state_time(state) >= 0);
    int unplaced = 0;
    for (int ambulance = 0; ambulance < cb_state_ambulances(state); ambulance++) {
        int is_free = cb_state_is_free(state, ambulance);
        double drive = cb_state_drive(state, ambulance, 0);
        CHECK(is_free ? drive >= 0 : isnan(drive));
        unplaced += cb_state_destination(state, ambulance) == -1;
    }
    int assigned = 0;
    for (int base = 0; base < BASES; base++) {
        CHECK(cb_state_assigned(state, base) <= cb_state_capacity(state, base));
        assigned += cb_state_assigned(state, base);
    }
    CHECK(assigned + unplaced == cb_state_ambulances(state));
}

/* The homes of policies/static.csv, so that the two policies must agree on the same calls. */
static int return_home(void *context, const cb_state *state, cb_orders *orders) {
    static const int homes[AMBULANCES] = {0, 1, 2, 3, 3, 4};
    CHECK(cb_state_scenario(state) == context);
    CHECK(cb_state_ambulances(state) == AMBULANCES);
    check_state(state);
    for (int ambulance = 0; ambulance < AMBULANCES; ambulance++) {
        if (cb_state_is_free(state, ambulance) && cb_state_destination(state, ambulance) == -1) {
            cb_send(orders, ambulance, homes[ambulance]);
        }
    }
    return 0;
}

static void check_simulation(cb_scenario *scenario) {
    cb_study *study = study_of(scenario);
    cb_policy_function function = return_home;
    SUCCEEDS(cb_study_add_policy(study, "policies/static.csv", error));
    SUCCEEDS(cb_study_add_function(study, "mine", function, scenario, error));
    cb_study_set_moves(study, CB_MOVES_ROAD);
    cb_study_set_tracing(study, 1);
    cb_report *report = NULL;
    SUCCEEDS(cb_study_simulate(study, options, &report, error));
    CHECK(cb_report_number(report, "policy.late") > UNREACHABLE);
    CHECK(near(cb_report_number(report, "policies.1.difference.late"), 0));
    CHECK(saves(report, CB_FORMAT_JSON, "\"road\""));
    CHECK(saves(report, CB_FORMAT_TRACE, "on_scene"));
    CHECK(saves(report, CB_FORMAT_POLICY, "format_version"));
    cb_report_free(report);
    cb_study_free(study);
}

static void check_gap(const cb_scenario *scenario) {
    cb_study *study = study_of(scenario);
    SUCCEEDS(cb_study_add_measured(study, 0.25, error));
    cb_study_set_strict(study, 1);
    cb_report *report = NULL;
    SUCCEEDS(cb_study_gap(study, options, &report, error));
    double bound = cb_report_number(report, "bound.late");
    CHECK(near(cb_report_number(report, "gap.late"), 0.25 - bound));
    CHECK(saves(report, CB_FORMAT_JSON, "\"strict\""));
    cb_report_free(report);
    cb_study_free(study);
}

static void check_variants_and_sweep(const cb_scenario *scenario) {
    const double rates[] = {1, 3};
    const int fleets[] = {5};
    cb_study *study = study_of(scenario);
    SUCCEEDS(cb_study_add_variant(study, "unreachable", error));
    cb_report *report = NULL;
    SUCCEEDS(cb_study_variants(study, options, &report, error));
    CHECK(near(cb_report_number(report, "variants.unreachable.late"), UNREACHABLE));
    cb_report_free(report);
    SUCCEEDS(cb_study_sweep(study, rates, 2, fleets, 1, options, &report, error));
    CHECK(near(cb_report_number(report, "rows.1.rate"), 3));
    CHECK(near(cb_report_number(report, "rows.1.ambulances"), 5));
    CHECK(saves(report, CB_FORMAT_SVG, "<svg"));
    cb_report_free(report);
    cb_study_free(study);
}

static void check_tuning(const cb_scenario *scenario) {
    cb_study *study = study_of(scenario);
    SUCCEEDS(cb_study_add_policy(study, "dmexclp:q=0.4", error));
    SUCCEEDS(cb_study_set_budget(study, "5", error));
    SUCCEEDS(cb_study_set_most_moves(study, 1.5, error));
    cb_study_set_moves(study, CB_MOVES_INSTANT);
    cb_report *report = NULL;
    SUCCEEDS(cb_study_tune(study, "tuned.csv", options, &report, error));
    CHECK(cb_report_number(report, "evaluations") <= 5);
    CHECK(saves(report, CB_FORMAT_JSON, "\"instant\""));
    CHECK(file_has("tuned.csv", "dmexclp"));
    cb_report_free(report);
    cb_study_free(study);
}

static void check_bids_and_fleet(void) {
    cb_scenario *scenario = load("typed/week.ini");
    cb_study *study = study_of(scenario);
    SUCCEEDS(cb_study_add_bid(study, "example/roster.csv", error));
    SUCCEEDS(cb_study_set_posts(study, "roster", "example/bases.csv", error));
    SUCCEEDS(cb_study_set_relief(study, 480, error));
    cb_study_set_holding(study, 1);
    cb_report *report = NULL;
    SUCCEEDS(cb_study_bids(study, options, &report, error));
    CHECK(near(cb_report_number(report, "bids.0.unit_hours_per_week"), 11 * 12 * 7 + 2 * 6));
    CHECK(near(cb_report_number(report, "relief"), 480));
    cb_report_free(report);
    SUCCEEDS(cb_study_fleet(study, options, &report, error));
    CHECK(cb_report_number(report, "floor") >= 1);
    CHECK(cb_report_number(report, "floor") <= cb_report_number(report, "practical"));
    cb_report_free(report);
    cb_study_free(study);
    cb_scenario_free(scenario);
}

static void check_moveup(void) {
    cb_scenario *scenario = load("typed/roads.ini");
    cb_report *report = NULL;
    SUCCEEDS(cb_moveup(scenario, 1, options, &report, error));
    double from_base = cb_report_number(report, "next_call.return_to_base.reward");
    CHECK(from_base > 0 && from_base <= cb_report_number(report, "next_call.reward") + 1e-9);
    CHECK(saves(report, CB_FORMAT_STEPS, "next_call_step"));
    cb_report_free(report);
    cb_scenario_free(scenario);
}

static void check_new_scenarios(void) {
    const char *choices[] = {"unit=km", "dates=dmy", "where=Priority=green", NULL};
    cb_report *report = NULL;
    SUCCEEDS(cb_import("typed/calls.csv", choices, "new-import", options, &report, error));
    CHECK(near(cb_report_number(report, "calls"), 46));
    cb_report_free(report);
    cb_scenario_free(load("new-import/scenario.ini"));
    SUCCEEDS(cb_example_write("new-example", &report, error));
    cb_report_free(report);
    cb_scenario_free(load("new-example/scenario.ini"));
    CHECK(cb_example_write("new-example", &report, NULL) == CB_BAD_INPUT);
}

static void check_example(void) {
    cb_scenario *scenario = load("example/scenario.ini");
    check_scenario(scenario);
    cb_tables *tables = NULL;
    SUCCEEDS(cb_tables_build(scenario, 0, options, &tables, error));
    check_tables(tables);
    check_bound(tables);
    cb_tables_free(tables);
    check_cancelling(scenario);
    check_simulation(scenario);
    check_gap(scenario);
    check_variants_and_sweep(scenario);
    check_tuning(scenario);
    cb_scenario_free(scenario);
}

int main(void) {
    error = cb_error_new();
    options = cb_options_new();
    CHECK(error && options);
    cb_options_set_threads(options, 2);
    check_constants();
    check_estimate_layout();
    check_errors();
    check_help();
    check_example();
    check_bids_and_fleet();
    check_moveup();
    check_new_scenarios();
    cb_options_free(options);
    cb_error_free(error);
    return EXIT_SUCCESS;
}
