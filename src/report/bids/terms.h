/* What the verdicts on bids and fleets rest on: inputs, validation and assumptions. */
#ifndef CB_REPORT_BIDS_TERMS_H
#define CB_REPORT_BIDS_TERMS_H

#include "report/shared/verdicts.h"

/* Each check has its own posts, and so its own map. The rest is said of the first. */
void cb_state_terms(cb_report *report, const cb_roster_check *checks, int count);

#endif
