/* A router that fails often writes a time of zero. Such a time is true only between places that
 * share a site, and those are about equally far from everywhere else. */
#ifndef CB_IO_SCENARIO_ZERO_TIMES_H
#define CB_IO_SCENARIO_ZERO_TIMES_H

#include "scenario/scenario.h"

/* Warns of the first zeros in a measured scenario's matrix that its other times contradict. A
 * failed allocation is recorded in the scenario's pool. */
void cb_warn_of_zero_times(cb_scenario *scenario);

#endif
