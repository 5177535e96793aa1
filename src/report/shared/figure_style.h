/* Figures in the terms of the report's penalty: shares of late calls, minutes, or plain numbers.
 * The report owns every string. `decimals` are those of a percentage, and the others get as fine.
 */
#ifndef CB_REPORT_SHARED_FIGURE_STYLE_H
#define CB_REPORT_SHARED_FIGURE_STYLE_H

#include "report/document/document.h"

typedef enum {
    CB_DOWN, /* for bounds and lower limits */
    CB_NEAREST,
    CB_UP
} cb_rounding;

typedef struct {
    const char *key;    /* of an estimate, in JSON and CSV */
    const char *title;  /* of a column: "Late" */
    const char *noun;   /* "share of late calls" */
    const char *unit;   /* after a figure: "%" */
    const char *points; /* after a difference: " percentage points" */
    double scale;
    int more_decimals;
} cb_figure_style;

const cb_figure_style *cb_figure_style_of(const cb_report *report);

/* The same for one standard, whose unit need not be the first standard's. */
const cb_figure_style *cb_standard_style(const cb_standard *standard);

/* The title of a column that has a figure for each standard. */
const char *cb_figures_title(const cb_report *report, const cb_scenario *scenario);

/* A share as a percentage, rounded down or up, to this many decimals. */
double cb_percent_floor(double share, int decimals);
double cb_percent_ceiling(double share, int decimals);

/* Scaled and rounded as it is printed. */
double cb_shown_value(const cb_report *report, double value, int decimals, cb_rounding rounding);

/* "20.7", without its unit. */
const char *cb_bare_figure(cb_report *report, double value, int decimals, cb_rounding rounding);

/* "20.7%" or "6.25 min" */
const char *cb_figure(cb_report *report, double value, int decimals, cb_rounding rounding);

/* "20.7% of calls late" or "a mean response of 6.25 min" */
const char *cb_figure_phrase(cb_report *report, double value, cb_rounding rounding);

/* "20.76% to 20.82%" */
const char *cb_interval_phrase(cb_report *report, cb_estimate estimate);

/* The same without units, for a difference. */
const char *cb_difference_phrase(cb_report *report, cb_estimate estimate);

/* Whether an interval is wider than so many percentage points, or their like under a penalty. */
bool cb_is_wider_than(const cb_report *report, cb_estimate estimate, double points);

/* `kind` may be NULL. */
json_t *cb_estimate_json(const cb_report *report, cb_estimate estimate, const char *kind);

/* These are the functions above, in the unit of any one standard. */
const char *cb_standard_figure(cb_report *report, const cb_standard *standard, double value,
                               int decimals, cb_rounding rounding);
const char *cb_standard_figure_phrase(cb_report *report, const cb_standard *standard, double value,
                                      cb_rounding rounding);
const char *cb_standard_interval(cb_report *report, const cb_standard *standard,
                                 cb_estimate estimate);
json_t *cb_standard_estimate_json(const cb_standard *standard, cb_estimate estimate,
                                  const char *kind);

#endif
