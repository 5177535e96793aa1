/* Looks for input that is well-formed but probably not what the user meant. */
#ifndef CB_IO_SCENARIO_INPUT_WARNINGS_H
#define CB_IO_SCENARIO_INPUT_WARNINGS_H

#include "scenario/scenario.h"

/* Adds warnings to a measured scenario. */
cb_status cb_warn_of_inputs(cb_scenario *scenario, cb_error *error);

#endif
