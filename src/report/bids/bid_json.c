#include "report/bids/bid_json.h"

#include <math.h>

#include "report/bids/added_hours.h"
#include "report/bids/money.h"
#include "report/bids/window_json.h"
#include "report/shared/roster.h"

static void put_bounds(cb_report *report, json_t *entry, const cb_bid *bid, int standard) {
    const cb_roster_check *check = bid->check;
    const cb_standard *own = &check->scenario->standards[standard];
    const cb_standard_test *test = &bid->ruling.first.standards[standard];
    cb_verdict verdict = cb_bid_standard_verdict(bid, standard);
    cb_put(report, entry, "bound",
           cb_standard_estimate_json(own, test->queue.bases, cb_check_kind(check)));
    cb_put(report, entry, "limits", json_pack("[ff]", test->low, test->high));
    cb_put(report, entry, "verdict", json_string(cb_verdict_name(verdict)));
    cb_put(report, entry, "beaten", json_boolean(test->beaten));
    if (verdict == CB_TOO_CLOSE) {
        double wanted = cb_replications_to_settle(check, &bid->ruling.first, standard);
        cb_put(report, entry, "replications_to_settle",
               json_integer((json_int_t)cb_min(1e18, wanted)));
    }
    if (bid->ruling.strict.count > 0) {
        cb_estimate strict = bid->ruling.strict.standards[standard].queue.bases;
        cb_put(report, entry, "strict", cb_standard_estimate_json(own, strict, CB_STRICT));
    }
    if (bid->roster.from_grid) {
        cb_estimate netted = bid->netted.first.standards[standard].queue.bases;
        cb_put(report, entry, "net_changes", cb_standard_estimate_json(own, netted, CB_HEURISTIC));
    }
    cb_put(report, entry, own->on_mean ? "least_mean" : "unreachable",
           json_real(cb_check_unreachable(check, standard)));
}

static void put_standard(cb_report *report, json_t *list, const cb_bid *bid, int standard) {
    const cb_policy_search *search = &bid->search;
    const cb_standard *own = &bid->check->scenario->standards[standard];
    json_t *entry = cb_push(report, list, cb_standard_json(own));
    put_bounds(report, entry, bid, standard);
    cb_put(report, entry, "policy",
           cb_standard_estimate_json(own, search->candidates->fresh[standard].late, NULL));
    cb_put(report, entry, "best",
           cb_standard_estimate_json(own, search->best->fresh[standard].late, NULL));
    cb_put(report, entry, "best_limit",
           json_real(cb_candidate_limit(bid->check, search->best, standard)));
    cb_put_standard_windows(report, entry, &bid->windows, standard);
    cb_put_standard_fees(report, entry, bid, standard);
    json_t *hours = cb_put(report, entry, "by_hour", json_array());
    for (int hour = 0; hour < CB_HOURS_A_WEEK; hour++) {
        cb_push(report, hours,
                json_real(bid->ruling.first.standards[standard].queue.hour_late[hour]));
    }
}

static void put_outcome(cb_report *report, json_t *entry, const cb_bid *bid) {
    const cb_roster_check *check = bid->check;
    cb_put(report, entry, "outcome", json_string(cb_outcome_name(bid->outcome)));
    json_t *rules = cb_put(report, entry, "ruled_out_under", json_object());
    for (cb_dispatch_rule rule = 0; rule < CB_DISPATCH_RULES; rule++) {
        if (cb_check_has_rule(check, rule)) {
            cb_put(report, rules, cb_dispatch_name(rule), json_boolean(bid->ruled_out_under[rule]));
        }
    }
    cb_put(report, entry, "joint",
           cb_joint_verdict_json(report, check, &bid->ruling.first, cb_check_kind(check)));
    cb_put(report, entry, "replications", json_integer(cb_test_replications(&bid->ruling.first)));
    cb_put(report, entry, "geography_rules_out",
           json_boolean(cb_geography_rules_out(check, &bid->ruling.first)));
}

static void put_best_policy(cb_report *report, json_t *entry, const cb_candidate *best) {
    cb_put(report, entry, "best_policy", json_string(best->policy.type->name));
    cb_put(report, entry, "best_policy_description",
           json_string(cb_candidate_phrase(report, best)));
    cb_put(report, entry, "best_policy_reserve",
           best->reserve == CB_OWN_RESERVES ? json_null() : json_integer(best->reserve));
}

static void put_what_ifs(cb_report *report, json_t *entry, const cb_bid *bid) {
    const cb_what_ifs *what_if = &bid->what_if;
    cb_put(report, entry, "away_to_escape", cb_known_json(bid->away));
    cb_put(report, entry, "ambulances_to_add",
           what_if->to_add > 0 ? json_integer(what_if->to_add) : json_null());
    cb_put(report, entry, "call_growth_to_flip", cb_known_json(what_if->calls_flip - 1));
    cb_put(report, entry, "handover_growth_to_flip", cb_known_json(what_if->handover_flip - 1));
    cb_put(report, entry, "speed_growth_to_flip", cb_known_json(what_if->speed_flip - 1));
}

void cb_put_bid(cb_report *report, json_t *list, const cb_bid_results *results, const cb_bid *bid) {
    json_t *entry = cb_push(report, list,
                            json_pack("{ss ss sf sf sf}", "name", bid->request->name, "verdict",
                                      cb_verdict_name(cb_bid_verdict(bid)), "unit_hours_per_week",
                                      round(cb_unit_hours(bid) * 1e6) / 1e6, "calls_per_unit_hour",
                                      cb_calls_per_unit_hour(bid), "busy_share",
                                      bid->search.candidates->fresh->utilisation));
    cb_put_roster(report, entry, &bid->roster, &bid->check->scenario->city.bases);
    put_outcome(report, entry, bid);
    put_best_policy(report, entry, bid->search.best);
    put_what_ifs(report, entry, bid);
    cb_put_windows(report, entry, &bid->check->scenario->contract, &bid->windows);
    cb_put_bid_money(report, entry, results, bid);
    cb_put_added_hours(report, entry, bid);
    json_t *standards = cb_put(report, entry, "standards", json_array());
    for (int k = 0; k < bid->check->scenario->standard_count; k++) {
        put_standard(report, standards, bid, k);
    }
}
