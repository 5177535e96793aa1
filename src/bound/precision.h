/* Finds how many replications make the 95% intervals as narrow as run.precision asks.
 *
 * A run that stopped as soon as it looked precise would favour spreads that are small by chance.
 * So, after Stein, pilots on other calls fix its length beforehand. */
#ifndef CB_BOUND_PRECISION_H
#define CB_BOUND_PRECISION_H

#include "base/stats.h"
#include "scenario/scenario.h"

typedef struct {
    cb_run_settings run; /* whose figures are reported */
    double half_width;   /* the largest of those that the precision applies to */
    int pilot_replications;
} cb_sized_run;

/* Computes all figures afresh, and passes each to cb_note_half_width. A pilot's are not kept. */
typedef cb_status (*cb_figures_run)(void *context, cb_sized_run *sized, bool is_pilot,
                                    cb_error *error);

/* Without a precision, this makes the scenario's own run once. `calls_an_hour` is the highest. */
cb_status cb_run_to_precision(const cb_scenario *scenario, double calls_an_hour,
                              cb_figures_run compute, void *context, cb_sized_run *sized,
                              cb_error *error);

/* Ignores a figure that is not in the unit of the precision. */
void cb_note_half_width(cb_sized_run *sized, const cb_standard *standard, cb_estimate figure);

/* Whether a standard's figures are in the unit of the precision. */
bool cb_precision_applies(const cb_run_settings *run, const cb_standard *standard);

/* For work that sets the lengths of its own runs. */
cb_status cb_refuse_precision(const cb_scenario *scenario, const char *work, cb_error *error);

#endif
