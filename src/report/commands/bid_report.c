#include <math.h>

#include "report/commands/bid_section.h"
#include "report/shared/figures.h"

static json_t *growth_json(double factor) {
    return isnan(factor) ? json_null() : json_real(factor - 1);
}

static void put_standard(cb_report *report, json_t *list, const cb_bid *bid, int index) {
    const cb_court *court = bid->court;
    const cb_ruling *ruling = &bid->rulings[index];
    json_t *entry = cb_push(report, list, cb_standard_json(cb_judged_standard(court, index)));
    cb_put(report, entry, "bound",
           cb_estimate_json(report, ruling->queue.bases, cb_court_kind(court)));
    cb_put(report, entry, "limits", json_pack("[ff]", ruling->low, ruling->high));
    cb_put(report, entry, "verdict", json_string(cb_verdict_name(ruling->verdict)));
    if (ruling->verdict == CB_TOO_CLOSE) {
        cb_put(report, entry, "replications_to_settle",
               json_integer((json_int_t)cb_min(1e18, cb_replications_to_settle(court, ruling))));
    }
    if (bid->netted) {
        cb_put(report, entry, "net_changes",
               cb_estimate_json(report, bid->netted[index].queue.bases, "heuristic"));
    }
    cb_put(report, entry, "unreachable", json_real(cb_court_geography(court, index)));
    cb_put(report, entry, "policy", cb_estimate_json(report, bid->policy[index].late, NULL));
    json_t *hours = cb_put(report, entry, "by_hour", json_array());
    for (int hour = 0; hour < CB_HOURS_A_WEEK; hour++) {
        cb_push(report, hours, json_real(ruling->queue.hour_late[hour]));
    }
}

static void put_bid(cb_report *report, json_t *list, const cb_bid *bid) {
    json_t *entry =
        cb_push(report, list,
                json_pack("{ss ss sf sf sf}", "name", bid->request->name, "verdict",
                          cb_verdict_name(bid->verdict), "unit_hours_per_week",
                          round(cb_unit_hours(bid) * 1e6) / 1e6, "calls_per_unit_hour",
                          cb_calls_per_unit_hour(bid), "busy_share", bid->policy[0].utilisation));
    cb_put(report, entry, "geography_rules_out", json_boolean(cb_geography_forbids(bid->court)));
    cb_put(report, entry, "ambulances_to_add",
           bid->to_add > 0 ? json_integer(bid->to_add) : json_null());
    cb_put(report, entry, "call_growth_to_flip", growth_json(bid->calls_flip));
    cb_put(report, entry, "handover_growth_to_flip", growth_json(bid->handover_flip));
    json_t *standards = cb_put(report, entry, "standards", json_array());
    for (int k = 0; k < bid->court->standard_count; k++) {
        put_standard(report, standards, bid, k);
    }
}

static void add_rows(cb_report *report, cb_grid *grid, const cb_bid *bid) {
    for (int k = 0; k < bid->court->standard_count; k++) {
        const cb_ruling *ruling = &bid->rulings[k];
        const char *standard = cb_judged_standard(bid->court, k)->name;
        CB_CELLS(report, grid, bid->request->name, standard, cb_percent(report, ruling->allowed, 1),
                 cb_percent_down(report, ruling->queue.bases.value, 1),
                 cb_percent(report, bid->policy[k].late.value, 1),
                 cb_verdict_name(ruling->verdict));
        CB_CELLS(report, &report->sheet, bid->request->name, cb_verdict_name(bid->verdict),
                 cb_exact(report, cb_unit_hours(bid)), standard, cb_verdict_name(ruling->verdict),
                 cb_exact(report, ruling->queue.bases.value), cb_exact(report, ruling->low),
                 cb_exact(report, ruling->high), cb_court_kind(bid->court),
                 cb_exact(report, bid->policy[k].late.value));
    }
}

static void note_inputs(cb_report *report, const cb_bid *bid) {
    const cb_scenario *scenario = bid->court->scenario;
    cb_list_input(report, &bid->input);
    for (size_t k = 0; k < scenario->input_count; k++) {
        cb_list_input(report, &scenario->inputs[k]);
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
static void draw_widest_gap(cb_report *report, const cb_court *court) {
    int widest = 0;
    for (int k = 1; k < court->standard_count; k++) {
        widest = cb_court_geography(court, k) > cb_court_geography(court, widest) ? k : widest;
    }
    cb_draw_map(report, court->scenario, court->standards[widest]);
}

static void compose(cb_report *report, const void *subject) {
    const cb_tender *tender = subject;
    const cb_study *study = tender->study;
    json_t *list = cb_put(report, report->data, "bids", json_array());
    cb_grid grid = {.columns = 6, .has_header = true, .alignment = "llrrrl"};
    const char *summary = "";
    report->sheet.columns = 10;
    CB_CELLS(report, &grid, "Bid", "Standard", "May be late", "Bound", "Policy", "Verdict");
    CB_CELLS(report, &report->sheet, "bid", "verdict", "unit_hours_per_week", "standard",
             "standard_verdict", "late", "limit_low", "limit_high", "kind", "policy");
    for (const cb_bid *bid = tender->bids; bid < tender->bids + study->bid_count; bid++) {
        note_inputs(report, bid);
        put_bid(report, list, bid);
        add_rows(report, &grid, bid);
        summary = cb_phrase(report, "%s%s%s is %s", summary, *summary ? "; " : "",
                            bid->request->name, cb_verdict_name(bid->verdict));
    }
    cb_say(report, CB_PARAGRAPH, cb_phrase(report, "%s: %s.", study->scenario->name, summary));
    cb_show(report, grid);
    cb_say(report, CB_PARAGRAPH,
           cb_phrase(report,
                     "The bound is the least share of late calls that any dispatcher could achieve "
                     "with a roster%s. 'Ruled out' means that it is above what a standard allows. "
                     "'Not ruled out' is no promise, as a real service does worse: the policy "
                     "column shows what a practical one achieves.",
                     study->strict ? "" : ", responding from bases"));
    for (int k = 0; k < study->bid_count; k++) {
        cb_tell_bid(report, &tender->bids[k]);
    }
    for (int k = 0; k < tender->court_count; k++) {
        draw_widest_gap(report, &tender->courts[k]);
    }
    cb_state_terms(report, &tender->courts[0]);
}

cb_status cb_study_bids(const cb_study *study, const cb_options *options, cb_report **out,
                        cb_error *error) {
    *out = NULL;
    cb_tender tender;
    cb_status status = cb_tender_judge(&tender, study, options, error);
    if (status == CB_OK) {
        status = cb_document_make(study->scenario, compose, &tender, out, error);
    }
    cb_tender_release(&tender);
    return status;
}
