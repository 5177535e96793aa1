#include "report/shared/study_wording.h"

typedef struct {
    const char *key;
    const char *label;
    bool built;
    double gap;
} table_note;

/* Component 1, with each variant's own tables. */
static void add_tables(cb_report *report, const cb_study_result *result) {
    const cb_precomputed *precomputed = &result->precomputed;
    const cb_tables *bases = &precomputed->bases.tables;
    const cb_tables *anywhere = &precomputed->anywhere.tables;
    cb_table_gaps from_bases = cb_tables_gaps(bases);
    cb_table_gaps from_anywhere = cb_tables_gaps(anywhere);
    bool counted = cb_study_result_has(result, CB_BASE_COUNT);
    bool by_penalty = report->penalty != CB_PENALTY_LATE;
    const table_note tables[] = {
        {"bases_coverage", by_penalty ? "Penalties from bases" : "Coverage from bases",
         bases->fleet > 0, from_bases.coverage},
        {"bases_busy", "Busy times from bases", bases->fleet > 0, from_bases.busy},
        {"anywhere_coverage", "Coverage from anywhere", anywhere->fleet > 0,
         from_anywhere.coverage},
        {"anywhere_busy", "Busy times from anywhere", anywhere->fleet > 0, from_anywhere.busy},
        {"stylized_response", "Response times from bases", cb_study_result_has(result, CB_STYLIZED),
         precomputed->stylized.gap},
        {"base_count_coverage", "Coverage, some at bases", counted,
         precomputed->base_count.in_time.gap},
        {"base_count_response", "Response times, some at bases", counted,
         precomputed->base_count.responses.gap},
    };
    json_t *gaps = cb_put(report, report->data, "table_gaps", json_object());
    cb_grid grid = {.columns = 2, .has_header = true, .alignment = "lr"};
    CB_CELLS(report, &grid, "Table", "Proven gap");
    for (size_t k = 0; k < CB_COUNT(tables); k++) {
        if (tables[k].built) {
            cb_put(report, gaps, tables[k].key, json_real(tables[k].gap));
            double gap = tables[k].gap - 1e-9;
            /* The first table is in the penalty's terms, and the others hold chances. */
            CB_CELLS(report, &grid, tables[k].label,
                     k == 0 ? cb_figure(report, gap, 2, CB_UP) : cb_percent_up(report, gap, 2));
        }
    }
    if (bases->fleet > 0) {
        cb_add_text(
            report, CB_PARAGRAPH,
            "1. The tables. Each entry errs on the safe side, and no entry is further than this "
            "from the best solution that was found:");
        cb_add_table(report, grid);
    }
}

static void add_queue(cb_report *report, const cb_study_result *result) {
    const cb_case *one = &result->cases[0];
    if (cb_study_result_has(result, CB_BASES)) {
        cb_add_text(report, CB_PARAGRAPH,
                    cb_phrase(report, "2. The bounding queue turns them into the cover bound: %s.",
                              cb_figure_phrase(report, one->variant[CB_BASES].value, CB_DOWN)));
    }
}

static void add_rows(cb_report *report, const cb_study_result *result) {
    const cb_case *one = &result->cases[0];
    cb_grid grid = {.columns = 5, .has_header = true, .alignment = "lrlll"};
    report->sheet.columns = 5;
    CB_CELLS(report, &grid, "Variant", cb_measure_of(report)->title, "95% interval", "Kind",
             "What it is");
    CB_CELLS(report, &report->sheet, "variant", cb_measure_of(report)->key, "ci95_low", "ci95_high",
             "kind");
    for (cb_variant variant = 0; variant < CB_VARIANT_COUNT; variant++) {
        const cb_variant_spec *spec = &cb_variants[variant];
        cb_estimate late = one->variant[variant];
        if (cb_study_result_has(result, variant)) {
            CB_CELLS(report, &grid, spec->name, cb_figure(report, late.value, 2, CB_DOWN),
                     variant == CB_UNREACHABLE ? "exact" : cb_interval_phrase(report, late),
                     spec->kind, spec->meaning);
            CB_CELLS(report, &report->sheet, spec->name);
            cb_add_estimate_cells(report, &report->sheet, late);
            CB_CELLS(report, &report->sheet, spec->kind);
        }
    }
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
                cb_phrase(report, "%s: the cover bound and its variants, for %s and %s.",
                          scenario->name, cb_fleet_phrase(report, &one->roster),
                          cb_rate_phrase(report, one->rate)));
    add_tables(report, result);
    add_queue(report, result);
    add_rows(report, result);
    cb_explain_kinds(report, result);
    cb_state_assumptions(report, scenario, false);
}

cb_status cb_study_variants(const cb_study *study, const cb_options *options, cb_report **out,
                            cb_error *error) {
    cb_study_request request = {
        .variants = study->variants,
        .all_variants = study->all_variants || study->variants == 0,
    };
    return cb_report_study(study, request, compose, options, out, error);
}
