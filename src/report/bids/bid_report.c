#include "report/bids/bid_json.h"
#include "report/bids/bid_outcome.h"
#include "report/bids/bid_section.h"
#include "report/bids/reports.h"
#include "report/map/map.h"
#include "report/shared/past_validation.h"

static void add_to_sheet(cb_report *report, const cb_bid *bid, int standard) {
    const cb_standard_test *test = &bid->ruling.first.standards[standard];
    const cb_candidate *best = bid->search.best;
    CB_CELLS(report, &report->sheet, bid->request->name, cb_verdict_name(cb_bid_verdict(bid)),
             cb_exact(report, cb_unit_hours(bid)), bid->check->scenario->standards[standard].name,
             cb_verdict_name(cb_bid_standard_verdict(bid, standard)),
             cb_exact(report, test->queue.bases.value), cb_exact(report, test->low),
             cb_exact(report, test->high), cb_check_kind(bid->check),
             cb_exact(report, bid->search.candidates->fresh[standard].late.value),
             cb_outcome_name(bid->outcome), best->policy.type->name,
             cb_exact(report, best->fresh[standard].late.value));
}

static void add_rows(cb_report *report, cb_grid *grid, const cb_bid *bid) {
    const cb_scenario *scenario = bid->check->scenario;
    for (int k = 0; k < scenario->standard_count; k++) {
        double allowed = cb_allowed(bid->check, k);
        int decimals = cb_is_tiny_allowance(allowed) ? 3 : 1;
        CB_CELLS(
            report, grid, bid->request->name, scenario->standards[k].name,
            cb_allowance_phrase(report, allowed),
            cb_percent_down(report, bid->ruling.first.standards[k].queue.bases.value, decimals),
            cb_percent(report, bid->search.best->fresh[k].late.value, decimals),
            cb_verdict_name(cb_bid_standard_verdict(bid, k)));
        add_to_sheet(report, bid, k);
    }
    if (bid->ruling.first.joint) {
        CB_CELLS(report, grid, bid->request->name, "(all together)", "", "", "",
                 cb_verdict_name(cb_bid_verdict(bid)));
    }
}

static void note_inputs(cb_report *report, const cb_bid *bid) {
    const cb_scenario *scenario = bid->check->scenario;
    cb_list_input(report, &bid->input);
    for (size_t k = 0; k < scenario->sources.input_count; k++) {
        cb_list_input(report, &scenario->sources.inputs[k]);
    }
    cb_warn_all(report, &scenario->warnings);
    cb_warn_all(report, &bid->roster.account->warnings);
    if (bid->roster.from_grid) {
        cb_warn(report, cb_phrase(report, "%s: %s", bid->request->name, CB_GRID_WARNING));
    }
    if (cb_surely_overloaded(scenario, scenario->calls_an_hour, &bid->roster)) {
        cb_warn_of_overload(report, cb_phrase(report, "For the bid %s", bid->request->name));
    }
}

/* The map for the standard that leaves the most out of reach. */
static void draw_widest_gap(cb_report *report, const cb_roster_check *check) {
    int widest = 0;
    for (int k = 1; k < check->scenario->standard_count; k++) {
        widest = cb_check_unreachable(check, k) > cb_check_unreachable(check, widest) ? k : widest;
    }
    cb_draw_map(report, check->scenario, widest);
}

static const char *summary_of(cb_report *report, const cb_bid_results *results) {
    const char *list = "";
    for (int k = 0; k < results->study->bid_count; k++) {
        const cb_bid *bid = &results->bids[k];
        list = cb_phrase(report, "%s%s%s %s%s%s", list, k > 0 ? "; " : "", bid->request->name,
                         bid->outcome == CB_NEEDS_SHIFTS ? "" : "is ",
                         cb_outcome_name(bid->outcome), cb_outcome_condition(report, bid));
    }
    return cb_phrase(report, "%s: %s. This is for a service in which %s.",
                     results->study->scenario->name, list,
                     cb_rule_clause(results->checks->scenario->dispatch));
}

static void explain_table(cb_report *report, const cb_roster_check *check) {
    cb_add_text(report, CB_PARAGRAPH,
                cb_phrase(report,
                          "The bound estimates a share of late calls that no dispatcher can get "
                          "below, while ambulances respond %s. A standard is ruled out only if the "
                          "bound is above what it allows by more than chance%s. 'Not ruled out' is "
                          "no promise: the best policy shows what was achieved in simulation.",
                          cb_whence(check),
                          check->method == CB_BASES && !check->instant
                              ? ", and no simulated policy beats it by responding from the road"
                              : ""));
}

static void compose(cb_report *report, const void *subject) {
    const cb_bid_results *results = subject;
    const cb_study *study = results->study;
    cb_lead_with_failed_validation(report, study->scenario, false);
    json_t *list = cb_put(report, report->data, "bids", json_array());
    cb_grid grid = {.columns = 6, .has_header = true, .alignment = "llrrrl"};
    report->sheet.columns = 13;
    CB_CELLS(report, &grid, "Bid", "Standard", "May be late", "Bound", "Best policy", "Verdict");
    CB_CELLS(report, &report->sheet, "bid", "verdict", "unit_hours_per_week", "standard",
             "standard_verdict", "late", "limit_low", "limit_high", "kind", "policy", "outcome",
             "best_policy", "best");
    for (const cb_bid *bid = results->bids; bid < results->bids + study->bid_count; bid++) {
        note_inputs(report, bid);
        cb_put_bid(report, list, bid);
        add_rows(report, &grid, bid);
    }
    cb_add_text(report, CB_PARAGRAPH, summary_of(report, results));
    cb_explain_margin(report, results->checks);
    cb_add_table(report, grid);
    explain_table(report, results->checks);
    for (int k = 0; k < study->bid_count; k++) {
        cb_add_bid_section(report, &results->bids[k]);
    }
    for (int k = 0; k < results->check_count; k++) {
        draw_widest_gap(report, &results->checks[k]);
    }
    cb_state_terms(report, results->checks);
}

cb_status cb_bid_report(const cb_bid_results *results, cb_report **out, cb_error *error) {
    return cb_document_make(results->study->scenario, compose, results, out, error);
}
