/* One bid's entry in the JSON. */
#ifndef CB_REPORT_BIDS_BID_JSON_H
#define CB_REPORT_BIDS_BID_JSON_H

#include "report/shared/verdicts.h"

void cb_put_bid(cb_report *report, json_t *list, const cb_bid_results *results, const cb_bid *bid);

#endif
