/* What the reports on bids and on fleets share. */
#ifndef CB_REPORT_SHARED_VERDICTS_H
#define CB_REPORT_SHARED_VERDICTS_H

#include "report/shared/wording.h"
#include "study/bids/bids.h"

const char *cb_verdict_name(cb_verdict verdict);
const char *cb_outcome_name(cb_outcome outcome);

/* Of the check's first method. */
const char *cb_check_kind(const cb_roster_check *check);

/* "from bases", for the check's first method. */
const char *cb_whence(const cb_roster_check *check);

/* "calls are taken first come, first served" */
const char *cb_rule_clause(cb_dispatch_rule rule);

/* One that is better told in calls a year than as a share. */
static inline bool cb_is_tiny_allowance(double allowed) {
    return allowed < 0.005;
}

/* "10.0%" or "0.02%" */
const char *cb_allowance_phrase(cb_report *report, double allowed);

/* Whether a standard is about outliers, such as 99% within 30 min, and so told in calls a year. */
bool cb_is_told_in_calls(const cb_roster_check *check, int standard);

/* A standard's figure, and its allowance, in its own unit: "12.4%", "7.25 min" or "31 calls a
 * year". */
const char *cb_figure_for(cb_report *report, const cb_roster_check *check, int standard,
                          double figure, cb_rounding rounding);
const char *cb_allowance_for(cb_report *report, const cb_roster_check *check, int standard);

/* "12.4% of calls late", "a mean response of 7.25 min" or "31 calls a year late" */
const char *cb_result_phrase(cb_report *report, const cb_roster_check *check, int standard,
                             double figure, cb_rounding rounding);

/* As cb_figure_for, but a share is "12.4% of calls". */
const char *cb_late_phrase(cb_report *report, const cb_roster_check *check, int standard,
                           double late, cb_rounding rounding);

/* "at least 12.4% of calls are late, and 10.0% may be", from a lower limit. */
const char *cb_at_least_clause(cb_report *report, const cb_roster_check *check, int standard,
                               double low);

/* "moving up to cover the way as well as the posts, with 1 ambulance kept back for rank 1" */
const char *cb_candidate_phrase(cb_report *report, const cb_candidate *candidate);

/* "relieved every 12 hours" */
const char *cb_relief_phrase(cb_report *report, const cb_study *study);

/* A test's joint result, with its verdict, or null. */
json_t *cb_joint_verdict_json(cb_report *report, const cb_roster_check *check,
                              const cb_bound_test *test, const char *kind);

/* Which figures have drives shortened by travel.margin. */
void cb_explain_margin(cb_report *report, const cb_roster_check *check);

#endif
