/* The sentences that give a bid's outcome, with the conditions under which it holds. */
#ifndef CB_REPORT_BIDS_BID_OUTCOME_H
#define CB_REPORT_BIDS_BID_OUTCOME_H

#include "report/shared/verdicts.h"

/* What must follow the outcome's name wherever it stands alone: " (with instant moves)", or "". */
const char *cb_outcome_condition(cb_report *report, const cb_bid *bid);

/* Adds what its sentence leaves out, and the outcome under the other rules of dispatch. */
void cb_explain_outcome(cb_report *report, const cb_bid *bid);

/* The one sentence that a bid gets on page one. */
const char *cb_outcome_sentence(cb_report *report, const cb_bid *bid);

/* Names the standards that conflict, for a bid that only the joint test rules out. */
const char *cb_conflict_sentence(cb_report *report, const cb_bid *bid);

#endif
