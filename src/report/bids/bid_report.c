#include "report/bids/annex.h"
#include "report/bids/bid_json.h"
#include "report/bids/bid_section.h"
#include "report/bids/overview.h"
#include "report/bids/reports.h"
#include "report/bids/standards_grid.h"
#include "report/bids/terms.h"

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
    if (cb_was_beaten(&bid->ruling.first)) {
        cb_warn(report, cb_phrase(report,
                                  "With the bid %s, a policy beats the bound for bases by "
                                  "responding from the road. For figures that allow for that, use "
                                  "--strict.",
                                  bid->request->name));
    }
    if (cb_surely_overloaded(scenario, scenario->calls_an_hour, &bid->roster)) {
        cb_warn_of_overload(report, cb_phrase(report, "For the bid %s", bid->request->name));
    }
}

static void put_data(cb_report *report, const cb_bid_results *results) {
    json_t *list = cb_put(report, report->data, "bids", json_array());
    CB_CELLS(report, &report->sheet, "bid", "verdict", "unit_hours_per_week", "standard",
             "standard_verdict", "late", "limit_low", "limit_high", "kind", "policy", "outcome",
             "best_policy", "best");
    report->sheet.columns = report->sheet.cells.count;
    for (int k = 0; k < results->study->bid_count; k++) {
        const cb_bid *bid = &results->bids[k];
        note_inputs(report, bid);
        cb_put_bid(report, list, results, bid);
        for (int standard = 0; standard < bid->check->scenario->standard_count; standard++) {
            add_to_sheet(report, bid, standard);
        }
    }
}

static void compose(cb_report *report, const void *subject) {
    const cb_bid_results *results = subject;
    int count = results->study->bid_count;
    report->title =
        count > 1 ? "Can the bids meet the contract?" : "Can the bid meet the contract?";
    put_data(report, results);
    cb_add_overview(report, results);
    cb_add_standards_grid(report, results);
    for (int k = 0; k < count; k++) {
        cb_add_bid_section(report, &results->bids[k]);
    }
    cb_state_terms(report, results->checks, results->check_count);
    cb_state_method(report, results->checks);
    for (int k = 0; k < count; k++) {
        cb_add_bid_annex(report, &results->bids[k]);
    }
}

cb_status cb_bid_report(const cb_bid_results *results, cb_report **out, cb_error *error) {
    return cb_document_make(results->study->scenario, compose, results, out, error);
}
