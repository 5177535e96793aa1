/* The files that come with a report. */
#ifndef CB_REPORT_COMMANDS_ATTACHMENTS_H
#define CB_REPORT_COMMANDS_ATTACHMENTS_H

#include "base/text.h"
#include "report/document/document.h"
#include "study/study_result.h"

void cb_attach_trace(cb_report *report, const cb_scenario *scenario, const cb_trace *trace);

/* As a policy file. A policy without a plan attaches nothing. */
void cb_attach_policy(cb_report *report, const cb_scenario *scenario, const cb_policy *policy);

/* Adds a copy of the replications behind one estimate. */
void cb_attach_totals(cb_report *report, cb_attached_totals totals);

/* The same for the bound and the policies of a study that kept their totals. */
void cb_attach_study_totals(cb_report *report, const cb_study_result *result);

/* The drives that a bound needs, as a matrix in long form. */
cb_status cb_attach_times(cb_report *report, const cb_scenario *scenario, const cb_options *options,
                          cb_error *error);

/* How well each demand point can be reached, as GeoJSON. */
void cb_attach_reach(cb_report *report, const cb_scenario *scenario);

/* Releases a text, and returns the report's copy of it, or NULL if it is empty. */
const char *cb_attached_text(cb_report *report, cb_text *text);

#endif
