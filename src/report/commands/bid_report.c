#include <math.h>

#include "report/commands/bid_section.h"
#include "report/commands/reports.h"
#include "report/shared/figures.h"

static json_t *growth_json(double factor) {
    return isnan(factor) ? json_null() : json_real(factor - 1);
}

static void put_standard(cb_report *report, json_t *list, const cb_bid *bid, int index) {
    const cb_roster_check *check = bid->check;
    const cb_standard_result *result = &bid->results[index];
    json_t *entry = cb_push(report, list, cb_standard_json(cb_judged_standard(check, index)));
    cb_put(report, entry, "bound",
           cb_estimate_json(report, result->queue.bases, cb_roster_check_kind(check)));
    cb_put(report, entry, "limits", json_pack("[ff]", result->low, result->high));
    cb_put(report, entry, "verdict", json_string(cb_verdict_name(result->verdict)));
    if (result->verdict == CB_TOO_CLOSE) {
        cb_put(report, entry, "replications_to_settle",
               json_integer((json_int_t)cb_min(1e18, cb_replications_to_settle(check, result))));
    }
    if (bid->netted) {
        cb_put(report, entry, "net_changes",
               cb_estimate_json(report, bid->netted[index].queue.bases, CB_HEURISTIC));
    }
    cb_put(report, entry, "unreachable", json_real(cb_roster_check_unreachable(check, index)));
    cb_put(report, entry, "policy", cb_estimate_json(report, bid->policy[index].late, NULL));
    json_t *hours = cb_put(report, entry, "by_hour", json_array());
    for (int hour = 0; hour < CB_HOURS_A_WEEK; hour++) {
        cb_push(report, hours, json_real(result->queue.hour_late[hour]));
    }
}

static void put_bid(cb_report *report, json_t *list, const cb_bid *bid) {
    json_t *entry =
        cb_push(report, list,
                json_pack("{ss ss sf sf sf}", "name", bid->request->name, "verdict",
                          cb_verdict_name(bid->verdict), "unit_hours_per_week",
                          round(cb_unit_hours(bid) * 1e6) / 1e6, "calls_per_unit_hour",
                          cb_calls_per_unit_hour(bid), "busy_share", bid->policy[0].utilisation));
    cb_put(report, entry, "geography_rules_out", json_boolean(cb_geography_forbids(bid->check)));
    cb_put(report, entry, "ambulances_to_add",
           bid->to_add > 0 ? json_integer(bid->to_add) : json_null());
    cb_put(report, entry, "call_growth_to_flip", growth_json(bid->calls_flip));
    cb_put(report, entry, "handover_growth_to_flip", growth_json(bid->handover_flip));
    json_t *standards = cb_put(report, entry, "standards", json_array());
    for (int k = 0; k < bid->check->standard_count; k++) {
        put_standard(report, standards, bid, k);
    }
}

static void add_rows(cb_report *report, cb_grid *grid, const cb_bid *bid) {
    for (int k = 0; k < bid->check->standard_count; k++) {
        const cb_standard_result *result = &bid->results[k];
        const char *standard = cb_judged_standard(bid->check, k)->name;
        CB_CELLS(report, grid, bid->request->name, standard, cb_percent(report, result->allowed, 1),
                 cb_percent_down(report, result->queue.bases.value, 1),
                 cb_percent(report, bid->policy[k].late.value, 1),
                 cb_verdict_name(result->verdict));
        CB_CELLS(report, &report->sheet, bid->request->name, cb_verdict_name(bid->verdict),
                 cb_exact(report, cb_unit_hours(bid)), standard, cb_verdict_name(result->verdict),
                 cb_exact(report, result->queue.bases.value), cb_exact(report, result->low),
                 cb_exact(report, result->high), cb_roster_check_kind(bid->check),
                 cb_exact(report, bid->policy[k].late.value));
    }
}

static void note_inputs(cb_report *report, const cb_bid *bid) {
    const cb_scenario *scenario = bid->check->scenario;
    cb_list_input(report, &bid->input);
    for (size_t k = 0; k < scenario->sources.input_count; k++) {
        cb_list_input(report, &scenario->sources.inputs[k]);
    }
    cb_warn_all(report, &scenario->warnings);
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
    for (int k = 1; k < check->standard_count; k++) {
        widest = cb_roster_check_unreachable(check, k) > cb_roster_check_unreachable(check, widest)
                     ? k
                     : widest;
    }
    cb_draw_map(report, check->scenario, check->standards[widest]);
}

static void compose(cb_report *report, const void *subject) {
    const cb_bid_results *results = subject;
    const cb_study *study = results->study;
    json_t *list = cb_put(report, report->data, "bids", json_array());
    cb_grid grid = {.columns = 6, .has_header = true, .alignment = "llrrrl"};
    const char *summary = "";
    report->sheet.columns = 10;
    CB_CELLS(report, &grid, "Bid", "Standard", "May be late", "Bound", "Policy", "Verdict");
    CB_CELLS(report, &report->sheet, "bid", "verdict", "unit_hours_per_week", "standard",
             "standard_verdict", "late", "limit_low", "limit_high", "kind", "policy");
    for (const cb_bid *bid = results->bids; bid < results->bids + study->bid_count; bid++) {
        note_inputs(report, bid);
        put_bid(report, list, bid);
        add_rows(report, &grid, bid);
        summary = cb_phrase(report, "%s%s%s is %s", summary, *summary ? "; " : "",
                            bid->request->name, cb_verdict_name(bid->verdict));
    }
    cb_add_text(report, CB_PARAGRAPH, cb_phrase(report, "%s: %s.", study->scenario->name, summary));
    cb_add_table(report, grid);
    cb_add_text(
        report, CB_PARAGRAPH,
        cb_phrase(report,
                  "The bound is the least share of late calls that any dispatcher could achieve "
                  "with a roster%s. 'Ruled out' means that it is above what a standard allows. "
                  "'Not ruled out' is no promise, as a real service does worse: the policy "
                  "column shows what a practical one achieves.",
                  study->strict ? "" : ", responding from bases"));
    for (int k = 0; k < study->bid_count; k++) {
        cb_add_bid_section(report, &results->bids[k]);
    }
    for (int k = 0; k < results->check_count; k++) {
        draw_widest_gap(report, &results->checks[k]);
    }
    cb_state_terms(report, &results->checks[0]);
}

cb_status cb_bid_report(const cb_bid_results *results, cb_report **out, cb_error *error) {
    return cb_document_make(results->study->scenario, compose, results, out, error);
}
