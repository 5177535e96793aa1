#include "report/figures.h"
#include "report/wording.h"
#include "study/bound.h"

static void add_data(cb_report *report, const cb_bound *bound) {
    json_t *data = report->data;
    cb_put(report, data, "rate", json_real(bound->rate));
    cb_put(report, data, "ambulances", json_integer(bound->ambulances));
    cb_put(report, data, "bound", cb_estimate_json(cb_bound_estimate(bound), CB_BASES_ONLY));
    cb_put(report, data, "published", cb_estimate_json(cb_bound_published(bound), CB_BASES_ONLY));
    cb_put(report, data, "unreachable",
           json_real(cb_scenario_unreachable(bound->tables->scenario, 0)));
    json_t *found = cb_put(report, data, "free", json_array());
    for (int m = 0; m <= bound->ambulances; m++) {
        cb_push(report, found, json_real(cb_bound_found_free(bound, m)));
    }
    cb_put(report, data, "calls", json_integer((json_int_t)cb_bound_calls(bound)));
    cb_put(report, data, "replications", json_integer(bound->tables->scenario->run.replications));
    cb_put(report, data, "table_gap", json_real(cb_tables_proven_gap(bound->tables)));
}

static void add_sheet(cb_report *report, const cb_bound *bound) {
    cb_estimate late = cb_bound_estimate(bound);
    report->sheet.columns = 9;
    CB_CELLS(report, &report->sheet, "rate", "ambulances", "late", "ci95_low", "ci95_high", "kind",
             "published", "unreachable", "calls");
    CB_CELLS(report, &report->sheet, cb_exact(report, bound->rate),
             cb_exact(report, bound->ambulances), cb_exact(report, late.value),
             cb_exact(report, late.low), cb_exact(report, late.high), CB_BASES_ONLY,
             cb_exact(report, cb_bound_published(bound).value),
             cb_exact(report, cb_scenario_unreachable(bound->tables->scenario, 0)),
             cb_exact(report, (double)cb_bound_calls(bound)));
}

/* The parts are differences of rounded totals, so that they add up as printed. */
static void add_causes(cb_report *report, const cb_bound *bound) {
    double geography = cb_percent_floor(cb_scenario_unreachable(bound->tables->scenario, 0), 1);
    bool steady = bound->tables->scenario->week->periods == 1;
    double all_free =
        steady ? cb_percent_floor(cb_tables_v(bound->tables, bound->ambulances), 1) : geography;
    double total = cb_percent_floor(cb_bound_estimate(bound).value, 1);
    cb_grid grid = {.columns = 3, .alignment = "lrl"};
    CB_CELLS(report, &grid, "Geography", cb_phrase(report, "%.1f%%", geography),
             "no base can reach these calls in time");
    if (all_free > geography) {
        CB_CELLS(report, &grid, "Small fleet", cb_phrase(report, "%.1f%%", all_free - geography),
                 "too few ambulances to fill the bases, even when all are free");
    }
    CB_CELLS(report, &grid, "Busy ambulances", cb_phrase(report, "%.1f%%", total - all_free),
             "some are away on other calls");
    CB_CELLS(report, &grid, "Cover bound", cb_phrase(report, "%.1f%%", total),
             cb_phrase(report, "95%% interval: %s",
                       cb_interval_phrase(report, cb_bound_estimate(bound))));
    cb_show(report, grid);
}

/* The sentence gets quoted alone, so where chance matters it gives the lower limit. */
static const char *headline_share(cb_report *report, cb_estimate late) {
    if (late.high - late.low <= 0.005) {
        return cb_phrase(report, "%s of calls late", cb_percent_down(report, late.value, 1));
    }
    return cb_phrase(report, "%s of calls late, even allowing for chance",
                     cb_percent_down(report, late.low, 1));
}

static void add_passages(cb_report *report, const cb_bound *bound) {
    const cb_scenario *scenario = bound->tables->scenario;
    cb_say(report, CB_PARAGRAPH,
           cb_phrase(report, "%s: at %s, no way of moving %s can have fewer than %s.",
                     scenario->name, cb_rate_phrase(report, bound->rate),
                     cb_fleet_phrase(report, &scenario->roster),
                     headline_share(report, cb_bound_estimate(bound))));
    add_causes(report, bound);
    cb_say(
        report, CB_PARAGRAPH,
        cb_phrase(report,
                  "This is a floor, and a real dispatcher will do worse. It rests on %s. Leaving "
                  "out the time that calls wait, as the published method does, gives %s.",
                  cb_effort_phrase(report, scenario, cb_bound_calls(bound)),
                  cb_percent_down(report, cb_bound_published(bound).value, 1)));
    cb_draw_map(report, scenario, 0);
    cb_state_assumptions(report, scenario, true);
}

static void add_standards(cb_report *report, const cb_bound *bound) {
    const cb_scenario *scenario = bound->tables->scenario;
    json_t *list = cb_put(report, report->data, "standards", json_array());
    cb_grid grid = {.columns = 4, .has_header = true, .alignment = "lrrl"};
    CB_CELLS(report, &grid, "Standard", "Within", "Late, at least", "95% interval");
    for (int k = 0; k < scenario->standard_count; k++) {
        const cb_standard_spec *standard = &scenario->standards[k];
        cb_estimate late = bound->results[k].bases;
        json_t *entry = cb_push(report, list, cb_standard_json(standard));
        cb_put(report, entry, "bound", cb_estimate_json(late, CB_BASES_ONLY));
        cb_put(report, entry, "published",
               cb_estimate_json(bound->results[k].published, CB_BASES_ONLY));
        cb_put(report, entry, "unreachable", json_real(cb_scenario_unreachable(scenario, k)));
        CB_CELLS(report, &grid, standard->name, cb_duration(report, standard->within),
                 cb_percent_down(report, late.value, 1), cb_interval_phrase(report, late));
    }
    if (scenario->standard_count > 1) {
        cb_show_standards(report, scenario, grid);
    }
}

static void compose(cb_report *report, const void *subject) {
    const cb_bound *bound = subject;
    cb_warn_all(report, &bound->tables->warnings);
    if (cb_backlog_never_clears(bound->tables, bound->rate, &bound->tables->scenario->roster)) {
        cb_warn_of_overload(report, "Once calls start to wait");
    }
    cb_warn_of_noise(report, cb_bound_estimate(bound));
    add_data(report, bound);
    add_sheet(report, bound);
    add_passages(report, bound);
    if (!bound->tables->scenario->standard->assumed) {
        add_standards(report, bound);
    }
}

cb_status cb_report_bound(const cb_bound *bound, cb_report **out, cb_error *error) {
    return cb_document_make(bound->tables->scenario, compose, bound, out, error);
}
