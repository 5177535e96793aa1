/* The standards by bid: a row for each standard, and a column for each bid. */
#ifndef CB_REPORT_BIDS_STANDARDS_GRID_H
#define CB_REPORT_BIDS_STANDARDS_GRID_H

#include "report/shared/verdicts.h"

void cb_add_standards_grid(cb_report *report, const cb_bid_results *results);

#endif
