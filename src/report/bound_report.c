#include "report/wording.h"
#include "study/bound.h"

static void add_data(cb_report *report, const cb_bound *bound) {
    json_t *data = report->data;
    cb_put(report, data, "rate", json_real(bound->rate));
    cb_put(report, data, "ambulances", json_integer(bound->ambulances));
    cb_put(report, data, "bound", cb_estimate_json(cb_bound_estimate(bound), CB_BASES_ONLY));
    cb_put(report, data, "published", cb_estimate_json(cb_bound_published(bound), CB_BASES_ONLY));
    cb_put(report, data, "unreachable", json_real(cb_tables_unreachable(bound->tables)));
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
             cb_exact(report, cb_tables_unreachable(bound->tables)),
             cb_exact(report, (double)cb_bound_calls(bound)));
}

/* The parts are differences of rounded totals, so that they add up as printed. */
static void add_causes(cb_report *report, const cb_bound *bound) {
    double geography = cb_percent_floor(cb_tables_unreachable(bound->tables), 1);
    double all_free = cb_percent_floor(cb_tables_v(bound->tables, bound->ambulances), 1);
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
                     cb_counted(report, (unsigned)bound->ambulances, "ambulance"),
                     headline_share(report, cb_bound_estimate(bound))));
    add_causes(report, bound);
    cb_say(
        report, CB_PARAGRAPH,
        cb_phrase(report,
                  "This is a floor, and a real dispatcher will do worse. It rests on %s. Leaving "
                  "out the time that calls wait, as the published method does, gives %s.",
                  cb_effort_phrase(report, scenario, cb_bound_calls(bound)),
                  cb_percent_down(report, cb_bound_published(bound).value, 1)));
    cb_state_assumptions(report, scenario, true);
}

static void compose(cb_report *report, const void *subject) {
    const cb_bound *bound = subject;
    cb_warn_all(report, &bound->tables->warnings);
    if (cb_backlog_never_clears(bound->tables, bound->rate, bound->ambulances)) {
        cb_warn_of_overload(report, "Once calls start to wait");
    }
    cb_warn_of_noise(report, cb_bound_estimate(bound));
    add_data(report, bound);
    add_sheet(report, bound);
    add_passages(report, bound);
}

cb_status cb_report_bound(const cb_bound *bound, cb_report **out, cb_error *error) {
    return cb_document_make(bound->tables->scenario, compose, bound, out, error);
}
