/* What the reports on bids and on fleets share. */
#ifndef CB_REPORT_SHARED_VERDICTS_H
#define CB_REPORT_SHARED_VERDICTS_H

#include "report/shared/wording.h"
#include "study/roster_check.h"

const char *cb_verdict_name(cb_verdict verdict);
const char *cb_roster_check_kind(const cb_roster_check *check);

static inline const cb_standard *cb_judged_standard(const cb_roster_check *check, int index) {
    return &check->scenario->standards[check->standards[index]];
}

/* "90% within 15 min" */
const char *cb_standard_phrase(cb_report *report, const cb_standard *standard);

/* "relieved every 12 hours" */
const char *cb_relief_phrase(cb_report *report, const cb_study *study);

/* Says what was judged, and on what assumptions. */
void cb_state_terms(cb_report *report, const cb_roster_check *check);

#endif
