/* The figures that a sweep gives for every case: the bound, then other variants, then policies. */
#ifndef CB_REPORT_COMMANDS_SERIES_H
#define CB_REPORT_COMMANDS_SERIES_H

#include "report/shared/study_wording.h"

typedef struct {
    const char *name;
    const char *kind;
    int policy; /* or -1 for a variant */
    cb_method_id variant;
} cb_series;

typedef struct {
    size_t count;
    cb_series series[CB_METHOD_COUNT + CB_MOST_POLICIES];
} cb_series_list;

cb_series_list cb_list_series(const cb_study_result *result);
cb_estimate cb_series_at(const cb_series *series, const cb_case *one);

/* In words, for a plot. */
const char *cb_series_label(cb_report *report, const cb_series *series);

#endif
