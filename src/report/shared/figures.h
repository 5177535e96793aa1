/* Pictures for the HTML form of a report. They use lightness and shape, so they read in grey. */
#ifndef CB_REPORT_SHARED_FIGURES_H
#define CB_REPORT_SHARED_FIGURES_H

#include "report/document/drawing.h"
#include "study/bids/bids.h"

void cb_draw_against_target(cb_report *report, const cb_bid *bid);
void cb_draw_staffing(cb_report *report, const cb_scenario *scenario, const cb_roster *roster);

/* The bound in each hour, for the standard that the bid is furthest from meeting. */
void cb_draw_week(cb_report *report, const cb_bid *bid);

const char *cb_day_name(int day);

#endif
