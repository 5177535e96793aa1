/* What the reports on bids and on fleets share. */
#ifndef CB_REPORT_SHARED_VERDICTS_H
#define CB_REPORT_SHARED_VERDICTS_H

#include "report/shared/wording.h"
#include "study/roster_check.h"

const char *cb_verdict_name(cb_verdict verdict);
const char *cb_court_kind(const cb_court *court);

static inline const cb_standard_spec *cb_judged_standard(const cb_court *court, int index) {
    return &court->scenario->standards[court->standards[index]];
}

/* "90% within 15 min" */
const char *cb_standard_phrase(cb_report *report, const cb_standard_spec *standard);

/* "relieved every 12 hours" */
const char *cb_relief_phrase(cb_report *report, const cb_study *study);

/* Says what was judged, and on what assumptions. */
void cb_state_terms(cb_report *report, const cb_court *court);

#endif
