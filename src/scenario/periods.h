/* Works out each period's drives from the city. */
#ifndef CB_SCENARIO_PERIODS_H
#define CB_SCENARIO_PERIODS_H

#include "scenario/scenario.h"

/* Completes the scenario's own periods, which have their names, rows' weights, travel and
 * durations. */
cb_status cb_periods_measure(cb_scenario *scenario, cb_period *periods, const cb_options *options,
                             cb_error *error);

/* Fills in the turnout and drive from some sites: a row for each point, a column for each site. */
cb_status cb_measure_responses(const cb_scenario *scenario, const cb_period *period,
                               const cb_places *sites, double *response, const cb_options *options,
                               cb_error *error);

/* Gives a period that table for the city's bases, which it borrows, and all that follows from it.
 */
cb_status cb_period_respond(cb_period *period, const cb_city *city, const double *response,
                            cb_pool *pool, cb_error *error);

#endif
