#include "report/commands/sweep_rows.h"

cb_sweep_rows cb_sweep_rows_start(cb_report *report, const cb_study_result *result,
                                  const cb_series_list *list) {
    cb_grid *sheet = &report->sheet;
    sheet->columns = 3 + 3 * list->count;
    CB_CELLS(report, sheet, "rate", "ambulances", cb_figure_style_of(report)->key, "ci95_low",
             "ci95_high", "kind");
    for (size_t k = 1; k < list->count; k++) {
        const char *name = list->series[k].name;
        CB_CELLS(report, sheet, name, cb_phrase(report, "%s_ci95_low", name),
                 cb_phrase(report, "%s_ci95_high", name));
    }
    cb_put(report, report->data, "unreachable",
           json_real(cb_scenario_unreachable(result->study->scenario, 0)));
    json_t *json = cb_put(report, report->data, "rows", json_array());
    return (cb_sweep_rows){report, list, json, {.report = report}};
}

static json_t *add_json(cb_sweep_rows *rows, const cb_study_result *result, const cb_case *one) {
    cb_report *report = rows->report;
    json_t *row = cb_push(report, rows->json, json_object());
    cb_put(report, row, "rate", json_real(one->rate));
    cb_put(report, row, "ambulances", json_integer(one->ambulances));
    cb_put(report, row, "bound", cb_variant_json(report, one, CB_BASES));
    cb_put(report, row, "published", cb_variant_json(report, one, CB_PUBLISHED));
    cb_put(report, row, "overloaded", json_boolean(one->overloaded));
    if (result->study->variants || result->study->all_variants ||
        cb_study_result_has(result, CB_AWAY)) {
        cb_put_variants(report, row, result, one);
    }
    if (result->policy_count > 0) {
        cb_put_policies(report, row, result, one, true);
    }
    return row;
}

static void add_cells(cb_sweep_rows *rows, const cb_case *one) {
    cb_report *report = rows->report;
    cb_grid *sheet = &report->sheet;
    CB_CELLS(report, sheet, cb_exact(report, one->rate), cb_exact(report, one->ambulances));
    cb_add_estimate_cells(report, sheet, one->variant[CB_BASES]);
    CB_CELLS(report, sheet, CB_BASES_ONLY);
    for (size_t k = 1; k < rows->list->count; k++) {
        cb_add_estimate_cells(report, sheet, cb_series_at(&rows->list->series[k], one));
    }
}

static void add_gaps(cb_sweep_rows *rows, const cb_case *one) {
    for (size_t k = 0; k < rows->list->count; k++) {
        const cb_series *series = &rows->list->series[k];
        if (series->policy >= 0) {
            cb_column_estimate(&rows->further, cb_phrase(rows->report, "%s_gap", series->name),
                               &one->policies[series->policy].gap);
        }
    }
}

static void add_standard(cb_sweep_rows *rows, const cb_case *one) {
    for (size_t k = 0; k < rows->list->count; k++) {
        const cb_series *series = &rows->list->series[k];
        cb_estimate figure = cb_series_at(series, one);
        cb_column_estimate(&rows->further, k > 0 ? series->name : NULL, &figure);
    }
    add_gaps(rows, one);
}

json_t *cb_sweep_row_add(cb_sweep_rows *rows, const cb_study_result *result, size_t index) {
    const cb_scenario *scenario = result->study->scenario;
    const cb_case *one = &result->cases[index];
    add_cells(rows, one);
    cb_column_flag(&rows->further, "overloaded", one->overloaded);
    add_gaps(rows, one);
    for (int k = 0; k < cb_named_standards(scenario); k++) {
        rows->further.standard = &scenario->standards[k];
        add_standard(rows, cb_case_under(result, index, k));
    }
    rows->further.standard = NULL;
    return add_json(rows, result, one);
}
