#include "report/bids/bid_outcome.h"

#include <math.h>

#include "report/bids/standing.h"
#include "report/bids/window_wording.h"
#include "report/shared/joint_wording.h"
#include "report/shared/study_wording.h"

const char *cb_outcome_condition(cb_report *report, const cb_bid *bid) {
    bool instant = bid->check->instant;
    bool grid = bid->roster.from_grid;
    if (bid->outcome == CB_SHOWN_POSSIBLE && (instant || grid)) {
        return cb_phrase(report, " (with %s%s%s)", instant ? "instant moves" : "",
                         instant && grid ? " and " : "",
                         grid ? "shifts guessed from its grid" : "");
    }
    bool by_matrix = bid->check->scenario->city.travel.model == CB_BY_MATRIX;
    return bid->outcome == CB_RULED_OUT_ANYWHERE && by_matrix ? " (for the matrix's places only)"
                                                              : "";
}

static const char *deciding_scope(const cb_bid *bid) {
    return bid->outcome == CB_RULED_OUT_ANYWHERE ? cb_strict_scope(bid->check->scenario)
                                                 : "from its posts";
}

static const char *proof_sentence(cb_report *report, const cb_bid *bid) {
    const cb_roster_check *check = bid->check;
    if (cb_fails_only_jointly(bid)) {
        return cb_phrase(report,
                         "No dispatcher can meet all the standards together with this roster, "
                         "responding %s.",
                         deciding_scope(bid));
    }
    int hardest = cb_deciding_standard(bid);
    double low = cb_deciding_test(bid)->standards[hardest].low;
    return cb_phrase(report, "No dispatcher can meet '%s' with this roster, responding %s: %s.",
                     check->scenario->standards[hardest].name, deciding_scope(bid),
                     cb_at_least_clause(report, check, hardest, low));
}

const char *cb_conflict_sentence(cb_report *report, const cb_bid *bid) {
    const cb_joint_verdict *joint = cb_deciding_test(bid)->joint;
    return cb_joint_sentence(report, bid->check->scenario, &joint->found, joint->low,
                             cb_phrase(report, "responding %s", deciding_scope(bid)));
}

static const char *escape_sentence(cb_report *report, const cb_bid *bid) {
    if (bid->ruling.strict.count == 0) {
        return cb_phrase(report, "A bound for responses from elsewhere cannot be computed: %s.",
                         cb_candidate_sites_refusal(bid->check->scenario));
    }
    const char *tried =
        "No simulated policy beat the bound by responding from the road, but none is "
        "proven unable to.";
    double away = floor(100 * bid->away) / 100;
    if (!(away > 0)) {
        return tried;
    }
    return cb_phrase(report,
                     "%s To have any chance, it would need at least %g free ambulances away from "
                     "its posts, on average, when a call under '%s' is dispatched.",
                     tried, away, bid->check->scenario->standards[bid->away_standard].name);
}

static const char *possible_sentence(cb_report *report, const cb_bid *bid) {
    const cb_scenario *scenario = bid->check->scenario;
    bool several = scenario->standard_count > 1;
    const char *misses = "";
    if (bid->windows.years > 0 && bid->windows.any.missed.value > 0) {
        misses = cb_phrase(
            report, ", though it misses %s in %s on average", several ? "at least one" : "it",
            cb_windows_missed_phrase(report, &scenario->contract, &bid->windows.any));
    }
    return cb_phrase(report, "In simulation, a policy meets %s in the long run%s.",
                     several ? "every standard" : "the standard", misses);
}

static const char *doubt_sentence(cb_report *report, const cb_bid *bid) {
    const cb_roster_check *check = bid->check;
    int missed = cb_deciding_standard(bid);
    const char *name = check->scenario->standards[missed].name;
    if (cb_bid_mark(bid) != CB_MARK_MISSES) {
        return cb_phrase(report, "The simulation cannot tell whether the best policy meets '%s'.",
                         name);
    }
    double late = bid->search.best->fresh[missed].late.value;
    return cb_phrase(report,
                     "No policy was found that meets the contract: in simulation the best misses "
                     "'%s', with %s.",
                     name, cb_result_phrase(report, check, missed, late, CB_NEAREST));
}

const char *cb_outcome_sentence(cb_report *report, const cb_bid *bid) {
    switch (bid->outcome) {
    case CB_RULED_OUT_ANYWHERE:
    case CB_RULED_OUT_FROM_POSTS:
        return proof_sentence(report, bid);
    case CB_SHOWN_POSSIBLE:
        return possible_sentence(report, bid);
    case CB_NEEDS_SHIFTS:
        return "It gives only the numbers on duty, and whether it is ruled out depends on when "
               "its crews change, so ask for the list of shifts.";
    default:
        return doubt_sentence(report, bid);
    }
}

static void add_reasons(cb_report *report, const cb_bid *bid) {
    if (bid->outcome == CB_RULED_OUT_FROM_POSTS) {
        cb_add_text(report, CB_ITEM, escape_sentence(report, bid));
    } else if (bid->outcome == CB_NEEDS_SHIFTS) {
        cb_add_text(report, CB_ITEM,
                    "It is ruled out if crews start or stop only when the number on duty changes, "
                    "but not if all are relieved every hour.");
    } else if (bid->outcome == CB_SHOWN_POSSIBLE && bid->roster.from_grid) {
        cb_add_text(report, CB_ITEM,
                    "Its simulated crews start or stop only when the number on duty changes. The "
                    "real shifts may do better or worse, so ask for the list.");
    }
}

/* Page one names the scenario's own rule. */
static void add_other_rules(cb_report *report, const cb_bid *bid) {
    const cb_scenario *scenario = bid->check->scenario;
    const char *ruled_out = cb_phrase(report, "ruled out for responses %s", cb_whence(bid->check));
    for (cb_dispatch_rule rule = 0; rule < CB_DISPATCH_RULES; rule++) {
        if (rule != scenario->dispatch && cb_check_has_rule(bid->check, rule)) {
            cb_add_text(report, CB_ITEM,
                        cb_phrase(report, "If instead %s, it is %s.", cb_rule_clause(rule),
                                  bid->ruled_out_under[rule] ? ruled_out : "not ruled out"));
        }
    }
}

void cb_explain_outcome(cb_report *report, const cb_bid *bid) {
    add_reasons(report, bid);
    add_other_rules(report, bid);
}
