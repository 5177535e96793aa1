/* The chart of a sweep. It is against the rate or, with one rate, the fleet or, with one fleet too,
 * the varied settings. There is a line for each series and each value of the other two. */
#ifndef CB_REPORT_COMMANDS_SWEEP_CHART_H
#define CB_REPORT_COMMANDS_SWEEP_CHART_H

#include "report/commands/series.h"

typedef struct {
    const char *text; /* SECTION.KEY=VALUE, or NULL if nothing is varied */
    const cb_study_result *result;
} cb_charted_setting;

/* The results must have the same numbers of rates and fleets, and the same series. */
void cb_chart_sweep(cb_report *report, const cb_charted_setting *settings, size_t count,
                    const cb_series_list *list);

#endif
