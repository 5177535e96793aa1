/* Page one, which stands alone: the bids side by side, and a sentence on each. */
#ifndef CB_REPORT_BIDS_OVERVIEW_H
#define CB_REPORT_BIDS_OVERVIEW_H

#include "report/shared/verdicts.h"

void cb_add_overview(cb_report *report, const cb_bid_results *results);

#endif
