/* Works out each period's drives from the city. */
#ifndef CB_SCENARIO_PERIODS_H
#define CB_SCENARIO_PERIODS_H

#include "scenario/scenario.h"

/* Completes the scenario's own periods, which have their names, rows' weights, travel and
 * durations. */
cb_status cb_periods_measure(cb_scenario *scenario, cb_period *periods, const cb_options *options,
                             cb_error *error);

#endif
