#include "report/bids/terms.h"

#include <math.h>

#include "report/bids/money.h"
#include "report/map/map.h"
#include "report/shared/inputs.h"
#include "report/shared/past_validation.h"

static void put_terms(cb_report *report, const cb_roster_check *check) {
    int relief = check->study->relief;
    cb_put(report, report->data, "replications", json_integer(check->scenario->run.replications));
    cb_put(report, report->data, "moves", json_string(check->instant ? "instant" : "road"));
    cb_put(report, report->data, "relief", relief == CB_ENDLESS ? json_null() : json_real(relief));
    cb_put(report, report->data, "dispatch",
           json_string(cb_dispatch_name(check->scenario->dispatch)));
}

static void state_outliers(cb_report *report, const cb_scenario *scenario) {
    bool any = false;
    for (int k = 0; k < scenario->standard_count; k++) {
        any |= cb_allows_one_a_year(scenario, k);
    }
    if (any) {
        cb_add_text(report, CB_ITEM,
                    "With random times, some call is always late in the end. So in the long run, a "
                    "target of 100% is taken to allow one late call a year.");
    }
}

static void state_changes(cb_report *report, const cb_roster_check *check) {
    const cb_scenario *scenario = check->scenario;
    if (scenario->run.horizon != check->study->scenario->run.horizon) {
        cb_warn(report,
                "run.horizon is rounded up to whole weeks, so that every hour counts alike.");
    }
    state_outliers(report, scenario);
    if (scenario->standards[0].assumed) {
        const char *note =
            cb_phrase(report, "The scenario names no standard, so it is taken to be %s.",
                      cb_standard_phrase(report, scenario->standards));
        cb_add_text(report, CB_ITEM, note);
        cb_warn(report, note);
    }
}

static void state_strict_scope(cb_report *report, const cb_roster_check *check) {
    if (check->strict.fleet > 0 && check->scenario->city.travel.model == CB_BY_MATRIX) {
        cb_add_text(report, CB_ITEM,
                    "A strict bound holds for the matrix's places only. An ambulance that waits "
                    "between them may do better.");
    }
}

static void describe_service(cb_report *report, const cb_scenario *scenario) {
    const cb_workload *usual = &scenario->periods[0].workload;
    double yearly = round(scenario->calls_an_hour * 24 * 365);
    cb_add_text(
        report, CB_PARAGRAPH,
        cb_phrase(report,
                  "In the model, %s has about %s a year, %s. They arise at %s, and are answered "
                  "from %s. A crew spends about %.0f minutes at the scene, and %s of calls end "
                  "with a trip to hospital.",
                  scenario->name, cb_counted(report, (unsigned long long)yearly, "call"),
                  scenario->week->has_profile ? "more in some hours of the week than in others"
                                              : "spread evenly over the week",
                  cb_counted(report, (unsigned)scenario->city.demand_rows, "place"),
                  cb_counted(report, (unsigned)scenario->city.bases.count, "base"),
                  usual->scene.mean, cb_percent(report, cb_transported_share(usual), 0)));
}

/* A mean has no limit that a call could be out of reach of. */
static double out_of_reach(const cb_roster_check *check, int standard) {
    return check->scenario->standards[standard].on_mean ? -1
                                                        : cb_check_unreachable(check, standard);
}

/* For the standard that leaves the most out of reach. */
static void draw_widest_gap(cb_report *report, const cb_roster_check *check) {
    int widest = 0;
    for (int k = 1; k < check->scenario->standard_count; k++) {
        widest = out_of_reach(check, k) > out_of_reach(check, widest) ? k : widest;
    }
    cb_draw_map(report, check->scenario, widest);
}

/* A terminal has the warnings on its other stream. */
static json_t *state_inputs(cb_report *report, const cb_scenario *scenario) {
    cb_add_text(report, CB_CHAPTER, "Inputs that results rest on");
    report->page_only = true;
    describe_service(report, scenario);
    for (size_t k = 0; k < scenario->warnings.count; k++) {
        cb_add_text(report, CB_CAUTION, cb_phrase(report, "%s", scenario->warnings.text[k]));
    }
    report->page_only = false;
    return cb_tabulate_inputs(report, scenario, false);
}

static const char *fines_phrase(cb_report *report, const cb_scenario *scenario, cb_fines fines) {
    const char *text = "";
    for (int k = 0; k < fines.count; k++) {
        text = cb_phrase(report, "%s%s%s below %g%%", text, k > 0 ? "; " : "",
                         cb_money(report, scenario, fines.bands[k].amount),
                         100 * fines.bands[k].below);
    }
    return text;
}

static void tabulate_damages(cb_report *report, const cb_scenario *scenario) {
    cb_grid grid = {.columns = 3, .has_header = true, .alignment = "l"};
    CB_CELLS(report, &grid, "Standard", "Fee",
             cb_phrase(report, "Fine for a %s, by its share on time",
                       cb_window_name(scenario->contract.window)));
    for (int k = 0; k < scenario->standard_count; k++) {
        const cb_standard *standard = &scenario->standards[k];
        bool has_fee = cb_least_fee(standard->fee) > 0;
        if (has_fee || standard->fines.count > 0) {
            CB_CELLS(report, &grid, standard->name,
                     has_fee ? cb_fee_phrase(report, scenario, standard->fee) : "none",
                     standard->fines.count > 0 ? fines_phrase(report, scenario, standard->fines)
                                               : "none");
        }
    }
    if (grid.cells.count > grid.columns) {
        report->page_only = true;
        cb_add_text(report, CB_SUBHEADING, "The contract's damages");
        cb_add_table(report, grid);
        report->page_only = false;
    }
}

static void tabulate_match(cb_report *report, const cb_past_validation *past) {
    cb_grid grid = {.columns = 3, .has_header = true, .alignment = "lr"};
    CB_CELLS(report, &grid, "", "Recorded", "Simulated");
    if (past->observed >= 0 && past->simulated >= 0) {
        CB_CELLS(report, &grid,
                 cb_phrase(report, "Late, of %s", past->calls ? past->calls : "all calls"),
                 cb_percent(report, past->observed, 1), cb_percent(report, past->simulated, 1));
    }
    if (past->busy_observed >= 0 && past->busy_simulated >= 0) {
        CB_CELLS(report, &grid, "Ambulances on calls, on average",
                 cb_phrase(report, "%.1f", past->busy_observed),
                 cb_phrase(report, "%.1f", past->busy_simulated));
    }
    if (grid.cells.count > grid.columns) {
        cb_add_table(report, grid);
    }
}

static void state_match(cb_report *report, const cb_scenario *scenario, json_t *provenance) {
    const cb_past_validation *past = &scenario->sources.provenance.validation;
    if (!past->was_run) {
        return;
    }
    cb_add_text(report, CB_HEADING, "How well the model matched the service");
    cb_state_past_validation(report, provenance, scenario, false);
    report->page_only = true;
    tabulate_match(report, past);
    cb_add_text(report, CB_NOTE,
                "The check replays the recorded calls in the model. The bound is the least share "
                "of late calls that the model allows, so the real service should not be below it.");
    report->page_only = false;
}

void cb_state_terms(cb_report *report, const cb_roster_check *checks, int count) {
    const cb_roster_check *check = checks;
    const cb_scenario *scenario = check->stated->scenario;
    put_terms(report, check);
    cb_warn_all(report, &cb_queue_tables_of(cb_check_tables(check, CB_BASES), CB_BASES)->warnings);
    cb_warn_all(report, &check->strict.warnings);
    json_t *provenance = state_inputs(report, scenario);
    tabulate_damages(report, scenario);
    state_match(report, scenario, provenance);
    cb_state_call_assumptions(report, scenario, check->method == CB_BASES);
    cb_state_shift_assumptions(report);
    state_strict_scope(report, check);
    state_changes(report, check);
    for (int k = 0; k < count; k++) {
        draw_widest_gap(report, &checks[k]);
    }
}
