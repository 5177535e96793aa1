/* What a bid costs in a year. Damages are its fees for late calls and its fines for windows. */
#ifndef CB_STUDY_BIDS_DAMAGES_H
#define CB_STUDY_BIDS_DAMAGES_H

#include <math.h>

#include "study/bids/bids.h"

/* Whether any standard has a fee or fines. */
bool cb_has_damages(const cb_scenario *scenario);

static inline bool cb_has_price(const cb_bid *bid) {
    return !isnan(bid->request->price);
}

/* Under its best policy, in simulation. */
cb_estimate cb_bid_damages(const cb_bid *bid);

/* Its price plus those damages, or NAN without a price. */
static inline double cb_expected_total(const cb_bid *bid) {
    return bid->request->price + cb_bid_damages(bid).value;
}

/* A lower limit of that under any dispatcher, or NAN. Fines have no bound, and count as 0. */
static inline double cb_least_total(const cb_bid *bid) {
    return bid->request->price + bid->fees.total.low;
}

/* Of the bids with a higher price, the one with the least expected total, if that is below this
 * bid's beyond noise; or NULL. If there is one, this bid is cheap only before its damages. */
const cb_bid *cb_cheaper_with_damages(const cb_bid_results *results, const cb_bid *bid);

#endif
