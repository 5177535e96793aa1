/* The plot of a sweep over settings. */
#ifndef CB_REPORT_COMMANDS_VARIED_CHART_H
#define CB_REPORT_COMMANDS_VARIED_CHART_H

#include "report/commands/series.h"
#include "study/varied_sweep.h"

/* With one rate and fleet, a line for each series against the settings. Otherwise, the lines of
 * cb_chart_series for each setting. */
void cb_chart_settings(cb_report *report, const cb_varied_sweep *sweep, const cb_series_list *list);

#endif
