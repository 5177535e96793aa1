/* The reports of `bid` and `fleet`, from their finished results. */
#ifndef CB_REPORT_BIDS_REPORTS_H
#define CB_REPORT_BIDS_REPORTS_H

#include "study/bids/bids.h"
#include "study/bids/fleet_size.h"

cb_status cb_bid_report(const cb_bid_results *results, cb_report **out, cb_error *error);
cb_status cb_fleet_report(const cb_fleet_size *sizing, cb_report **out, cb_error *error);

#endif
