/* Fees, damages and prices, in JSON and in words. The report owns every string, and a sentence is
 * "" where there is nothing to say. */
#ifndef CB_REPORT_BIDS_MONEY_H
#define CB_REPORT_BIDS_MONEY_H

#include "report/shared/wording.h"
#include "study/bids/damages.h"
#include "study/bids/fleet_size.h"

/* "$1,250,000" or "1,250,000 EUR", in whole units: the nearest, or for a lower limit the one below.
 */
const char *cb_money(cb_report *report, const cb_scenario *scenario, double amount);
const char *cb_money_down(cb_report *report, const cb_scenario *scenario, double amount);

/* Likewise for a simulated amount, of which only three digits are worth showing. */
const char *cb_money_roughly(cb_report *report, const cb_scenario *scenario, double amount);

/* "$250 for each late call, plus $10 for each late minute or part of one" */
const char *cb_fee_phrase(cb_report *report, const cb_scenario *scenario, cb_fee fee);

/* These add to the JSON of a bid, and to that of one of its standards. */
void cb_put_bid_money(cb_report *report, json_t *entry, const cb_bid_results *results,
                      const cb_bid *bid);
void cb_put_standard_fees(cb_report *report, json_t *entry, const cb_bid *bid, int standard);

/* For the first page: that a bid's low price rests on paying damages. */
const char *cb_low_price_sentence(cb_report *report, const cb_bid_results *results,
                                  const cb_bid *bid);

/* For a bid's own section: its least fees, its simulated damages and its totals, and a table of the
 * fees of each standard where several have them. */
void cb_add_bid_money(cb_report *report, const cb_bid *bid);

/* Both the JSON and the words. */
void cb_add_fleet_money(cb_report *report, const cb_fleet_size *sizing);

#endif
