#include "study/bids/damages.h"

bool cb_has_damages(const cb_scenario *scenario) {
    bool has_fines = false;
    for (int k = 0; k < scenario->standard_count; k++) {
        has_fines |= scenario->standards[k].fines.count > 0;
    }
    return has_fines || cb_has_fees(scenario);
}

cb_estimate cb_bid_damages(const cb_bid *bid) {
    return cb_sum_of_amounts(bid->fees.total.policy, bid->windows.any.fines);
}

static bool costs_clearly_more(const cb_bid *bid, const cb_bid *other) {
    cb_estimate own = cb_bid_damages(bid);
    cb_estimate others = cb_bid_damages(other);
    double noise = hypot(own.value - own.low, others.high - others.value);
    return cb_expected_total(bid) - cb_expected_total(other) > noise;
}

const cb_bid *cb_cheaper_with_damages(const cb_bid_results *results, const cb_bid *bid) {
    const cb_bid *cheapest = NULL;
    for (int k = 0; k < results->study->bid_count; k++) {
        const cb_bid *other = &results->bids[k];
        if (other->request->price > bid->request->price && costs_clearly_more(bid, other) &&
            (!cheapest || cb_expected_total(other) < cb_expected_total(cheapest))) {
            cheapest = other;
        }
    }
    return cheapest;
}
