#include "report/commands/reports.h"
#include "report/shared/columns.h"
#include "report/shared/study_wording.h"

/* Component 1, with each variant's own tables. */
static void add_tables(cb_report *report, const cb_method_tables *tables) {
    json_t *gaps = cb_put(report, report->data, "table_gaps", json_object());
    cb_grid grid = {.columns = 2, .has_header = true, .alignment = "lr"};
    CB_CELLS(report, &grid, "Table", "Proven gap");
    for (const cb_proven_gap *table = tables->gaps; table < tables->gaps + tables->gap_count;
         table++) {
        cb_put(report, gaps, table->key, json_real(table->gap));
        double gap = table->gap - 1e-9;
        CB_CELLS(report, &grid, table->label,
                 table->holds_costs ? cb_figure(report, gap, 2, CB_UP)
                                    : cb_percent_up(report, gap, 2));
    }
    if (tables->gap_count > 0) {
        cb_add_text(
            report, CB_PARAGRAPH,
            "1. The tables. Each entry errs on the safe side. A gap is the furthest that an entry "
            "is from the best solution that was found, among those for which one was sought:");
        cb_add_table(report, grid);
    }
}

static void add_queue(cb_report *report, const cb_study_result *result) {
    const cb_case *one = &result->cases[0];
    if (cb_study_result_has(result, CB_BASES)) {
        cb_add_text(report, CB_PARAGRAPH,
                    cb_phrase(report,
                              "2. The bounding queue turns them into the cover bound, for "
                              "responses from bases: %s %s.",
                              report->penalty == CB_PENALTY_LATE ? "an estimated" : "by estimate,",
                              cb_figure_phrase(report, one->variant[CB_BASES].value, CB_DOWN)));
    }
}

static void add_further_cells(cb_further_columns *columns, const cb_study_result *result,
                              cb_method_id variant) {
    const cb_scenario *scenario = result->study->scenario;
    cb_column_flag(columns, "overloaded", result->cases[0].overloaded);
    for (int k = 0; k < cb_named_standards(scenario); k++) {
        columns->standard = &scenario->standards[k];
        cb_column_estimate(columns, NULL, &cb_case_under(result, 0, k)->variant[variant]);
    }
    cb_columns_end_row(columns);
}

static void add_rows(cb_report *report, const cb_study_result *result) {
    const cb_case *one = &result->cases[0];
    cb_grid grid = {.columns = 5, .has_header = true, .alignment = "lrlll"};
    cb_further_columns further = {.report = report};
    report->sheet.columns = 5;
    CB_CELLS(report, &grid, "Variant", cb_figure_style_of(report)->title, "95% interval", "Kind",
             "What it is");
    CB_CELLS(report, &report->sheet, "variant", cb_figure_style_of(report)->key, "ci95_low",
             "ci95_high", "kind");
    for (cb_method_id variant = 0; variant < CB_METHOD_COUNT; variant++) {
        const cb_method *spec = cb_methods[variant];
        cb_estimate late = one->variant[variant];
        if (cb_study_result_has(result, variant)) {
            CB_CELLS(report, &grid, spec->name, cb_figure(report, late.value, 2, CB_DOWN),
                     spec->is_exact ? "exact" : cb_interval_phrase(report, late), spec->kind,
                     spec->meaning);
            CB_CELLS(report, &report->sheet, spec->name);
            cb_add_estimate_cells(report, &report->sheet, late);
            CB_CELLS(report, &report->sheet, spec->kind);
            add_further_cells(&further, result, variant);
        }
    }
    cb_columns_append(&further);
    cb_add_text(report, CB_PARAGRAPH, "3. The variants:");
    cb_add_table(report, grid);
}

static void compose(cb_report *report, const void *subject) {
    const cb_study_result *result = subject;
    const cb_scenario *scenario = result->study->scenario;
    const cb_case *one = &result->cases[0];
    cb_put_variants(report, report->data, result, one);
    if (result->reference) {
        cb_put(report, report->data, "reference_policy", json_string(result->reference));
    }
    cb_add_text(report, CB_PARAGRAPH,
                cb_phrase(report, "%s: the cover bound and its variants, for %s and %s, with %s.",
                          scenario->name, cb_fleet_phrase(report, &one->roster),
                          cb_rate_phrase(report, one->rate), cb_case_conditions(report, result)));
    add_tables(report, &result->precomputed.tables);
    add_queue(report, result);
    add_rows(report, result);
    cb_explain_kinds(report, result);
    if (cb_study_result_has(result, CB_ANYWHERE) && !cb_study_result_has(result, CB_AWAY)) {
        cb_add_text(report, CB_PARAGRAPH,
                    "--away N adds a strict bound for policies that keep a mean of at most N free "
                    "ambulances away from base.");
    }
    cb_state_assumptions(report, scenario, false);
}

cb_status cb_variants_report(const cb_study_result *result, cb_report **out, cb_error *error) {
    return cb_study_document(result, compose, out, error);
}
