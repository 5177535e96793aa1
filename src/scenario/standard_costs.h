/* Tabulates the mean costs of mean_cost.h, once for each distinct limit and law of delay. */
#ifndef CB_SCENARIO_STANDARD_COSTS_H
#define CB_SCENARIO_STANDARD_COSTS_H

#include "scenario/scenario.h"

/* Completes the measures of the scenario's own standards, unless its times are fixed. */
cb_status cb_mean_costs_build(cb_scenario *scenario, cb_standard *standards, cb_error *error);

#endif
