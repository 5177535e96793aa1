/* The sheets that come with a simulation. */
#ifndef CB_REPORT_COMMANDS_ATTACHMENTS_H
#define CB_REPORT_COMMANDS_ATTACHMENTS_H

#include "policy/policy.h"
#include "report/document/document.h"
#include "sim/trace.h"

void cb_attach_trace(cb_report *report, const cb_scenario *scenario, const cb_trace *trace);

/* As a policy file. A policy without a plan attaches nothing. */
void cb_attach_policy(cb_report *report, const cb_scenario *scenario, const cb_policy *policy);

#endif
