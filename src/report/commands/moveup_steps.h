/* Road nodes as the reports of moveup name them, and the table of their steps. */
#ifndef CB_REPORT_COMMANDS_MOVEUP_STEPS_H
#define CB_REPORT_COMMANDS_MOVEUP_STEPS_H

#include "moveup/optimum.h"
#include "report/document/document.h"

/* The nodes of a map have no ids, and are numbered from 1. */
const char *cb_node_name(cb_report *report, const cb_roads *roads, int node);

/* "lon" and "lat", or "x" and "y". */
const char *cb_axis_name(const cb_roads *roads, int axis);

/* Sets report->steps. */
void cb_attach_steps(cb_report *report, const cb_optimum *optimum);

#endif
