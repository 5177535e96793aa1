/* The warnings that bear on a verdict, in words that can stand beside it. */
#ifndef CB_REPORT_BIDS_CAUTIONS_H
#define CB_REPORT_BIDS_CAUTIONS_H

#include "report/shared/verdicts.h"

/* Those that concern every bid or fleet. */
void cb_add_common_cautions(cb_report *report, const cb_roster_check *check);

/* Those of one bid, if it has any. */
void cb_add_bid_cautions(cb_report *report, const cb_bid *bid);

#endif
