/* The method, for a reader who will check the work. Only here are its own terms used. */
#ifndef CB_REPORT_BIDS_ANNEX_H
#define CB_REPORT_BIDS_ANNEX_H

#include "report/shared/verdicts.h"

/* Opens the annex. */
void cb_state_method(cb_report *report, const cb_roster_check *check);

/* A bid's figures in full, and its roster as it was read. */
void cb_add_bid_annex(cb_report *report, const cb_bid *bid);

#endif
