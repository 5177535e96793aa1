/* The section on one bid: its figures, why it fails, and what would change that. */
#ifndef CB_REPORT_COMMANDS_BID_SECTION_H
#define CB_REPORT_COMMANDS_BID_SECTION_H

#include "report/shared/verdicts.h"
#include "study/bids.h"

static inline double cb_unit_hours(const cb_bid *bid) {
    return bid->roster.mean_on_duty * CB_HOURS_A_WEEK;
}

static inline double cb_calls_per_unit_hour(const cb_bid *bid) {
    return bid->check->scenario->calls_an_hour / bid->roster.mean_on_duty;
}

void cb_add_bid_section(cb_report *report, const cb_bid *bid);

#endif
