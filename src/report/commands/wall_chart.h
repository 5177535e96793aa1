#ifndef CB_REPORT_COMMANDS_WALL_CHART_H
#define CB_REPORT_COMMANDS_WALL_CHART_H

#include "policy/plan.h"
#include "report/document/document.h"

/* Adds homes, a list or a table in the form that a dispatcher would follow, with bases by name. */
void cb_add_wall_chart(cb_report *report, const cb_scenario *scenario, const cb_plan *plan);

#endif
