/* Further columns for a report's sheet, which are filled row by row. Each cell comes with its
 * heading, so every row must give the same ones. */
#ifndef CB_REPORT_SHARED_COLUMNS_H
#define CB_REPORT_SHARED_COLUMNS_H

#include "report/document/document.h"

/* Starts with only its report. */
typedef struct {
    cb_report *report;
    const cb_standard *standard; /* whose name and a full stop lead the headings, or NULL */
    size_t rows;                 /* that are complete */
    cb_grid grid;                /* without its header */
    cb_grid header;
} cb_further_columns;

void cb_column_text(cb_further_columns *columns, const char *heading, const char *text);
void cb_column_number(cb_further_columns *columns, const char *heading, double value);
void cb_column_flag(cb_further_columns *columns, const char *heading, bool value);

/* NAME, NAME_ci95_low and NAME_ci95_high. Without a name they are the present standard's `late` or
 * `value`, ci95_low and ci95_high. Without an estimate the cells are empty. */
void cb_column_estimate(cb_further_columns *columns, const char *name, const cb_estimate *estimate);

void cb_columns_end_row(cb_further_columns *columns);

/* Puts them to the right of the sheet, which has a header and as many rows. */
void cb_columns_append(const cb_further_columns *columns);

/* The standards that get columns under their names: all, unless the scenario names none. */
static inline int cb_named_standards(const cb_scenario *scenario) {
    return scenario->standards[0].assumed ? 0 : scenario->standard_count;
}

#endif
