/* The section on one bid: its figures, why it fails, and what would change that. */
#ifndef CB_REPORT_BIDS_BID_SECTION_H
#define CB_REPORT_BIDS_BID_SECTION_H

#include "report/shared/verdicts.h"
#include "study/bids/bids.h"

void cb_add_bid_section(cb_report *report, const cb_bid *bid);

#endif
