#include "report/bids/bid_outcome.h"

#include <math.h>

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

/* By one standard if any suffices, and otherwise by the joint test. */
static const char *proof_sentence(cb_report *report, const cb_bid *bid, const cb_bound_test *test,
                                  const char *whence) {
    const cb_roster_check *check = bid->check;
    int hardest = cb_hardest_standard(check, test);
    if (test->standards[hardest].verdict != CB_RULED_OUT) {
        return cb_joint_sentence(report, check->scenario, &test->joint->found, test->joint->low,
                                 cb_phrase(report, "responding %s", whence));
    }
    return cb_phrase(report, "No dispatcher can meet '%s' with this roster, responding %s: %s.",
                     check->scenario->standards[hardest].name, whence,
                     cb_at_least_clause(report, check, hardest, test->standards[hardest].low));
}

static const char *escape_sentence(cb_report *report, const cb_bid *bid) {
    if (bid->ruling.strict.count == 0) {
        return cb_phrase(report, "A bound for responses from elsewhere cannot be computed: %s.",
                         cb_candidate_sites_refusal(bid->check->scenario));
    }
    const char *tried = "No simulated policy beat that by responding from the road, but none is "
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
    return cb_phrase(report, "In simulation, a policy meets %s by more than chance.%s%s",
                     bid->check->scenario->standard_count > 1 ? "every standard" : "the standard",
                     bid->check->instant
                         ? " Its ambulances move between posts in no time, which real ones cannot."
                         : "",
                     bid->roster.from_grid
                         ? " Its crews start or stop only when the grid's number changes. The "
                           "real shifts may do better or worse, so ask for the list."
                         : "");
}

static const char *doubt_sentence(cb_report *report, const cb_bid *bid) {
    const cb_roster_check *check = bid->check;
    const cb_simulation_result *best = bid->search.best->fresh;
    int missed = cb_most_missed(check, best);
    if (!cb_exceeds_allowance(check, missed, best[missed].late.low)) {
        return "It is not ruled out, and the best policy found is too near an allowance to show "
               "that it can be met.";
    }
    return cb_phrase(report,
                     "It is not ruled out, but no policy was found that meets the contract. The "
                     "best misses '%s', with %s late.",
                     check->scenario->standards[missed].name,
                     cb_late_phrase(report, check, missed, best[missed].late.value, CB_NEAREST));
}

static const char *reason(cb_report *report, const cb_bid *bid) {
    switch (bid->outcome) {
    case CB_RULED_OUT_ANYWHERE:
        return proof_sentence(report, bid, &bid->ruling.strict,
                              cb_strict_scope(bid->check->scenario));
    case CB_RULED_OUT_FROM_POSTS:
        return cb_phrase(report, "%s %s",
                         proof_sentence(report, bid, &bid->ruling.first, "from its posts"),
                         escape_sentence(report, bid));
    case CB_SHOWN_POSSIBLE:
        return possible_sentence(report, bid);
    case CB_NEEDS_SHIFTS:
        return "A grid hides when crews are relieved, and here that decides. It is ruled out if "
               "crews start or stop only when the number on duty changes, but not if all are "
               "relieved every hour. Ask for the list of shifts.";
    default:
        return doubt_sentence(report, bid);
    }
}

static const char *other_rule_sentence(cb_report *report, const cb_bid *bid,
                                       cb_dispatch_rule rule) {
    return cb_phrase(report, "If %s ('%s'), it is %s.", cb_rule_clause(rule),
                     cb_dispatch_name(rule),
                     bid->ruled_out_under[rule]
                         ? cb_phrase(report, "ruled out for responses %s", cb_whence(bid->check))
                         : "not ruled out");
}

static void add_rules(cb_report *report, const cb_bid *bid) {
    const cb_scenario *scenario = bid->check->scenario;
    const char *text =
        cb_phrase(report, "That holds if %s ('%s').", cb_rule_clause(scenario->dispatch),
                  cb_dispatch_name(scenario->dispatch));
    for (cb_dispatch_rule rule = 0; rule < CB_DISPATCH_RULES; rule++) {
        if (rule != scenario->dispatch && cb_check_has_rule(bid->check, rule)) {
            text = cb_phrase(report, "%s %s", text, other_rule_sentence(report, bid, rule));
        }
    }
    if (scenario->priority_count > 1 && scenario->line_count == 1) {
        text = cb_phrase(report,
                         "%s To test dispatch by priority, give the priorities different "
                         "ranks.",
                         text);
    }
    cb_add_text(report, CB_ITEM, text);
}

void cb_explain_outcome(cb_report *report, const cb_bid *bid) {
    cb_add_text(report, CB_ITEM, reason(report, bid));
    add_rules(report, bid);
}
