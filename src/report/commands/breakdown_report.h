/* What a simulation says of waiting, and of each base, ambulance and hospital. */
#ifndef CB_REPORT_COMMANDS_BREAKDOWN_REPORT_H
#define CB_REPORT_COMMANDS_BREAKDOWN_REPORT_H

#include "report/document/document.h"
#include "study/study_result.h"

/* Adds the figures to each entry of the JSON list `policies`, and the first's to the report's data.
 */
void cb_put_breakdowns(cb_report *report, json_t *policies, const cb_study_result *result);

/* Sums up the first policy's for people. */
void cb_describe_breakdown(cb_report *report, const cb_study_result *result);

#endif
