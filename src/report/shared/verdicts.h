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

/* "90% within 15 min" */
const char *cb_standard_phrase(cb_report *report, const cb_standard *standard);

/* One that is better told in calls a year than as a share. */
static inline bool cb_is_tiny_allowance(double allowed) {
    return allowed < 0.005;
}

/* "10.0%" or "0.02%" */
const char *cb_allowance_phrase(cb_report *report, double allowed);

/* "12.4% of calls", or "31 calls a year" under a tiny allowance. */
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
