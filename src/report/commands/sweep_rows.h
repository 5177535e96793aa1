/* The rows of a sweep, in JSON and in the sheet. */
#ifndef CB_REPORT_COMMANDS_SWEEP_ROWS_H
#define CB_REPORT_COMMANDS_SWEEP_ROWS_H

#include "report/commands/series.h"
#include "report/shared/columns.h"

typedef struct {
    cb_report *report;
    const cb_series_list *list;
    json_t *json;
    cb_further_columns
        further; /* the caller may add to each row, ends it, and at last appends them all */
} cb_sweep_rows;

cb_sweep_rows cb_sweep_rows_start(cb_report *report, const cb_study_result *result,
                                  const cb_series_list *list);

/* Adds the row of one rate and fleet, and returns its JSON. */
json_t *cb_sweep_row_add(cb_sweep_rows *rows, const cb_study_result *result, size_t index);

#endif
