/* Pictures for the HTML form of a report. They use lightness and shape, so they read in grey. */
#ifndef CB_REPORT_SHARED_FIGURES_H
#define CB_REPORT_SHARED_FIGURES_H

#include "base/text.h"
#include "report/document/drawing.h"
#include "study/bids/bids.h"

void cb_draw_against_target(cb_report *report, const cb_bid *bid);
void cb_draw_staffing(cb_report *report, const cb_scenario *scenario, const cb_roster *roster);
void cb_draw_week(cb_report *report, const cb_queue_result *queue, const cb_standard *standard);

const char *cb_day_name(int day);

/* Between these two, a drawing adds its shapes to `svg`, which the second releases. */
void cb_figure_open(cb_text *svg, int height);
void cb_figure_close(cb_report *report, cb_text *svg, const char *caption);

#endif
