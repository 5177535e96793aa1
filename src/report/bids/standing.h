/* How a bid stands, on one standard and in all, from its bounds and its best policy together. */
#ifndef CB_REPORT_BIDS_STANDING_H
#define CB_REPORT_BIDS_STANDING_H

#include "report/shared/verdicts.h"

/* It fails if a bound rules it out. Otherwise the best policy misses or meets it by more than
 * chance, or is too near to tell. */
cb_mark cb_standard_mark(const cb_bid *bid, int standard);
cb_mark cb_bid_mark(const cb_bid *bid);

int cb_count_marked(const cb_bid *bid, cb_mark mark);

/* The test that a ruled-out bid's outcome rests on. */
const cb_bound_test *cb_deciding_test(const cb_bid *bid);

/* Whether it is ruled out by the joint test, and by no standard alone. */
bool cb_fails_only_jointly(const cb_bid *bid);

/* The one that rules it out, or else that its best policy misses by most or comes nearest to. */
int cb_deciding_standard(const cb_bid *bid);

/* For tables. The first names the unit of the second: "10.0% late" and "12.4%", or "8 calls a year"
 * and "31". */
const char *cb_allowance_cell(cb_report *report, const cb_roster_check *check, int standard);
const char *cb_figure_cell(cb_report *report, const cb_roster_check *check, int standard,
                           double value, cb_rounding rounding);

#endif
