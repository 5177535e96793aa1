/* Reads and checks all of a scenario's inputs, and works out its driving times. */
#ifndef CB_IO_SCENARIO_SCENARIO_READER_H
#define CB_IO_SCENARIO_SCENARIO_READER_H

#include "scenario/scenario.h"

/* The scenario starts with only the path, the overrides and the dataset of its sources. */
cb_status cb_scenario_read(cb_scenario *scenario, const cb_options *options, cb_error *error);

#endif
