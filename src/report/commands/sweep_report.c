#include "base/number.h"
#include "report/commands/reports.h"
#include "report/commands/sweep_chart.h"
#include "report/commands/sweep_rows.h"

static void add_data(cb_report *report, const cb_study_result *result, const cb_series_list *list) {
    cb_sweep_rows rows = cb_sweep_rows_start(report, result, list);
    for (size_t k = 0; k < result->case_count; k++) {
        cb_sweep_row_add(&rows, result, k);
        cb_columns_end_row(&rows.further);
    }
    cb_columns_append(&rows.further);
}

static void add_figure(cb_report *report, cb_grid *grid, const cb_series *series,
                       const cb_case *one) {
    double late = cb_series_at(series, one).value;
    const char *share = cb_figure(report, late, 1, series->policy < 0 ? CB_DOWN : CB_NEAREST);
    CB_CELLS(report, grid, cb_phrase(report, "%s%s", one->overloaded ? "*" : "", share));
}

static void tabulate_bound(cb_report *report, const cb_study_result *result,
                           const cb_series *bound) {
    size_t fleets = result->request.fleet_count;
    cb_add_text(report, CB_PARAGRAPH,
                cb_phrase(report,
                          "%s: a lower bound on the %s, by call rate (down) and number of "
                          "ambulances (across). It is for responses from bases, with %s.",
                          result->study->scenario->name, cb_figure_style_of(report)->noun,
                          cb_case_conditions(report, result)));
    cb_grid grid = {.columns = fleets + 1, .has_header = true, .alignment = "r"};
    CB_CELLS(report, &grid, "Calls an hour");
    for (size_t fleet = 0; fleet < fleets; fleet++) {
        CB_CELLS(report, &grid, cb_exact(report, result->cases[fleet].ambulances));
    }
    for (size_t rate = 0; rate < result->request.rate_count; rate++) {
        CB_CELLS(report, &grid, cb_phrase(report, "%g", result->request.rates[rate]));
        for (size_t fleet = 0; fleet < fleets; fleet++) {
            add_figure(report, &grid, bound, &result->cases[rate * fleets + fleet]);
        }
    }
    cb_add_table(report, grid);
}

static void tabulate_series(cb_report *report, const cb_study_result *result,
                            const cb_series_list *list) {
    cb_add_text(report, CB_PARAGRAPH,
                cb_phrase(report, "%s: the %s, by call rate and number of ambulances, with %s.",
                          result->study->scenario->name, cb_figure_style_of(report)->noun,
                          cb_case_conditions(report, result)));
    cb_grid grid = {.columns = list->count + 2, .has_header = true, .alignment = "r"};
    CB_CELLS(report, &grid, "Calls an hour", "Fleet");
    for (size_t k = 0; k < list->count; k++) {
        CB_CELLS(report, &grid, list->series[k].name);
    }
    CB_CELLS(report, &grid, "", "");
    for (size_t k = 0; k < list->count; k++) {
        CB_CELLS(report, &grid, list->series[k].kind);
    }
    for (size_t row = 0; row < result->case_count; row++) {
        const cb_case *one = &result->cases[row];
        CB_CELLS(report, &grid, cb_phrase(report, "%g", one->rate),
                 cb_exact(report, one->ambulances));
        for (size_t k = 0; k < list->count; k++) {
            add_figure(report, &grid, &list->series[k], one);
        }
    }
    cb_add_table(report, grid);
    cb_explain_kinds(report, result);
    if (result->policy_count > 0) {
        cb_explain_moves(report, result);
    }
}

static void add_notes(cb_report *report, const cb_study_result *result,
                      const cb_series_list *list) {
    const cb_scenario *scenario = result->study->scenario;
    bool overloaded = false;
    double margin = 0;
    for (size_t k = 0; k < result->case_count * list->count; k++) {
        const cb_case *one = &result->cases[k / list->count];
        cb_estimate late = cb_series_at(&list->series[k % list->count], one);
        margin = cb_max(margin, cb_max(late.high - late.value, late.value - late.low));
        overloaded |= one->overloaded;
    }
    if (overloaded) {
        cb_add_text(
            report, CB_PARAGRAPH,
            cb_phrase(report,
                      "* More work than the fleet can do: the figure is for the first %s of a "
                      "queue that grows without limit.",
                      cb_duration(report, scenario->run.horizon)));
    }
    cb_add_text(
        report, CB_PARAGRAPH,
        cb_phrase(
            report,
            "Bounds are rounded down. Each figure is an estimate, whose own 95%% interval "
            "reaches at most %s%s to either side. Even the nearest base would not reach %s of the "
            "calls %s.",
            cb_bare_figure(report, margin, 2, CB_UP), cb_figure_style_of(report)->points,
            cb_percent_down(report, cb_scenario_unreachable(result->study->scenario, 0), 1),
            report->penalty == CB_PENALTY_LATE
                ? "in time"
                : cb_phrase(report, "within %s",
                            cb_limit_phrase(report, cb_main_measure(scenario)))));
    cb_state_assumptions(report, scenario, list->count == 1);
}

static void compose(cb_report *report, const void *subject) {
    const cb_study_result *result = subject;
    cb_series_list list = cb_list_series(result);
    add_data(report, result, &list);
    if (list.count == 1) {
        tabulate_bound(report, result, &list.series[0]);
    } else {
        tabulate_series(report, result, &list);
    }
    add_notes(report, result, &list);
    cb_chart_sweep(report, &(cb_charted_setting){NULL, result}, 1, &list);
}

cb_status cb_sweep_report(const cb_study_result *result, cb_report **out, cb_error *error) {
    return cb_study_document(result, compose, out, error);
}
