/* The pictures of a validation. What was observed is dark, and what was simulated is light. */
#ifndef CB_REPORT_VALIDATION_FIGURES_H
#define CB_REPORT_VALIDATION_FIGURES_H

#include "report/document/document.h"
#include "validation/findings.h"

/* For the groups from `first` up to `end`. */
void cb_draw_late_shares(cb_report *report, const cb_findings *found, int first, int end);

void cb_draw_responses(cb_report *report, const cb_findings *found, int group);
void cb_draw_busy_hours(cb_report *report, const cb_findings *found);

#endif
