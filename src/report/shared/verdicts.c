#include "report/shared/verdicts.h"

#include <math.h>
#include <string.h>

#include "report/shared/joint_wording.h"
#include "report/shared/study_wording.h"

static const double MINUTES_A_YEAR = 365.0 * CB_MINUTES_A_DAY;

/* From this target up, a standard is about outliers. */
static const double OUTLIER_TARGET = 0.99 - 1e-9;

const char *cb_verdict_name(cb_verdict verdict) {
    static const char *const names[] = {"not ruled out", "too close to call", "ruled out"};
    return names[verdict];
}

const char *cb_outcome_name(cb_outcome outcome) {
    static const char *const names[] = {"ruled out anywhere", "ruled out from its posts",
                                        "shown possible", "needs shifts", "in doubt"};
    return names[outcome];
}

const char *cb_check_kind(const cb_roster_check *check) {
    return cb_methods[check->method]->kind;
}

const char *cb_whence(const cb_roster_check *check) {
    return check->method == CB_BASES ? "from bases" : cb_strict_scope(check->scenario);
}

const char *cb_rule_clause(cb_dispatch_rule rule) {
    static const char *const clauses[] = {
        "calls are taken first come, first served",
        "waiting calls are taken by rank, and none is held back",
        "calls below rank 1 may be held back",
    };
    return clauses[rule];
}

/* The fewest decimals that leave an allowance as it is. */
static int decimals_of(double allowed) {
    int decimals = 1;
    while (decimals < 4 && fabs(remainder(100 * allowed, pow(10, -decimals))) > 1e-9) {
        decimals++;
    }
    return decimals;
}

const char *cb_allowance_phrase(cb_report *report, double allowed) {
    return cb_percent(report, allowed, decimals_of(allowed));
}

/* Whole calls, or two figures where there are few. */
static const char *yearly_number(cb_report *report, double calls, cb_rounding rounding) {
    if (calls < 1e-6) {
        return "0";
    }
    double unit = calls < 10 ? pow(10, floor(log10(calls)) - 1) : 1;
    double units = calls / unit;
    units = rounding == CB_DOWN ? floor(units) : rounding == CB_UP ? ceil(units) : round(units);
    return calls < 10 ? cb_phrase(report, "%g", units * unit)
                      : cb_grouped(report, (unsigned long long)units);
}

bool cb_is_told_in_calls(const cb_roster_check *check, int standard) {
    const cb_standard *own = &check->scenario->standards[standard];
    return !own->on_mean && own->target >= OUTLIER_TARGET;
}

static const char *calls_a_year(cb_report *report, const cb_roster_check *check, int standard,
                                double late, cb_rounding rounding) {
    double calls = late * cb_scored_calls(check, standard, MINUTES_A_YEAR);
    const char *number = yearly_number(report, calls, rounding);
    return cb_phrase(report, "%s call%s a year", number, strcmp(number, "1") == 0 ? "" : "s");
}

const char *cb_figure_for(cb_report *report, const cb_roster_check *check, int standard,
                          double figure, cb_rounding rounding) {
    return cb_is_told_in_calls(check, standard)
               ? calls_a_year(report, check, standard, figure, rounding)
               : cb_standard_figure(report, &check->scenario->standards[standard], figure, 1,
                                    rounding);
}

const char *cb_allowance_for(cb_report *report, const cb_roster_check *check, int standard) {
    double allowed = cb_allowed(check, standard);
    if (check->scenario->standards[standard].on_mean || cb_is_told_in_calls(check, standard)) {
        return cb_figure_for(report, check, standard, allowed, CB_NEAREST);
    }
    return cb_allowance_phrase(report, allowed);
}

const char *cb_late_phrase(cb_report *report, const cb_roster_check *check, int standard,
                           double late, cb_rounding rounding) {
    const char *figure = cb_figure_for(report, check, standard, late, rounding);
    bool is_share =
        !check->scenario->standards[standard].on_mean && !cb_is_told_in_calls(check, standard);
    return is_share ? cb_phrase(report, "%s of calls", figure) : figure;
}

const char *cb_result_phrase(cb_report *report, const cb_roster_check *check, int standard,
                             double figure, cb_rounding rounding) {
    return cb_phrase(
        report, check->scenario->standards[standard].on_mean ? "a mean response of %s" : "%s late",
        cb_late_phrase(report, check, standard, figure, rounding));
}

static const char *least_mean_clause(cb_report *report, const cb_standard *standard, double low) {
    double limit = standard->measure.within;
    int decimals = 1;
    while (decimals < 5 && low > limit && low - limit < pow(10, -1 - decimals)) {
        decimals++;
    }
    return cb_phrase(report, "the mean response is at least %s, and may be %s",
                     cb_standard_figure(report, standard, low, decimals, CB_DOWN),
                     cb_standard_figure(report, standard, limit, decimals, CB_NEAREST));
}

/* A limit just above its allowance takes more decimals, or the two would read as equal. */
const char *cb_at_least_clause(cb_report *report, const cb_roster_check *check, int standard,
                               double low) {
    double allowed = cb_allowed(check, standard);
    if (check->scenario->standards[standard].on_mean) {
        return least_mean_clause(report, &check->scenario->standards[standard], low);
    }
    if (cb_is_told_in_calls(check, standard)) {
        double calls = allowed * cb_scored_calls(check, standard, MINUTES_A_YEAR);
        return cb_phrase(report, "at least %s are late, and %s may be",
                         cb_late_phrase(report, check, standard, low, CB_DOWN),
                         allowed > 0 ? yearly_number(report, calls, CB_NEAREST) : "none");
    }
    int decimals = 1;
    while (decimals < 5 && cb_exceeds_allowance(check, standard, low) &&
           cb_percent_floor(low, decimals) <= 100 * allowed + 1e-9) {
        decimals++;
    }
    return cb_phrase(report, "at least %s of calls are late, and %s may be",
                     cb_percent_down(report, low, decimals), cb_allowance_phrase(report, allowed));
}

static const char *plain_name(const cb_policy_type *type) {
    static const struct {
        const cb_policy_type *type;
        const char *name;
    } names[] = {
        {&cb_dmexclp_policy, "sending each freed ambulance to the post that needs it most"},
        {&cb_static_policy, "sending each freed ambulance back to its own post"},
        {&cb_maxcover_policy, "moving all free ambulances to the posts that cover most"},
        {&cb_enroute_policy, "moving ambulances so that they also give cover on the way"},
        {&cb_lookahead_policy, "moving ambulances to be ready for the next call"},
        {&cb_erlang_policy, "moving ambulances to the posts most likely to run out"},
    };
    for (size_t k = 0; k < CB_COUNT(names); k++) {
        if (names[k].type == type) {
            return names[k].name;
        }
    }
    return type->name;
}

const char *cb_candidate_phrase(cb_report *report, const cb_candidate *candidate) {
    const char *reserve = candidate->reserve == 0 ? ", with no call held back" : "";
    if (candidate->reserve > 0) {
        reserve = cb_phrase(report, ", with %s kept back for calls of rank 1",
                            cb_counted(report, (unsigned)candidate->reserve, "ambulance"));
    }
    return cb_phrase(report, "%s%s%s", plain_name(candidate->policy.type),
                     candidate->weights ? ", favouring the standards at most risk" : "", reserve);
}

const char *cb_relief_phrase(cb_report *report, const cb_study *study) {
    return study->relief == CB_ENDLESS
               ? "never relieved"
               : cb_phrase(report, "relieved every %g hours", study->relief / 60.0);
}

json_t *cb_joint_verdict_json(cb_report *report, const cb_roster_check *check,
                              const cb_bound_test *test, const char *kind) {
    if (!test->joint) {
        return json_null();
    }
    json_t *entry = cb_joint_json(report, check->scenario, &test->joint->found, kind);
    cb_put(report, entry, "limit", json_real(cb_max(test->joint->low, -1)));
    cb_put(report, entry, "verdict", json_string(cb_verdict_name(test->joint->verdict)));
    cb_put(report, entry, "beaten", json_boolean(test->joint->beaten));
    return entry;
}

void cb_explain_margin(cb_report *report, const cb_roster_check *check) {
    double margin = check->stated->scenario->margin;
    cb_put(report, report->data, "margin", json_real(margin));
    if (margin > 0) {
        cb_add_text(report, CB_PARAGRAPH,
                    cb_phrase(report,
                              "%s So every bound here, and every attempt to beat one, has drives "
                              "that much shorter. "
                              "The figures for policies have the stated drives.",
                              cb_margin_sentence(report, margin)));
    }
}
