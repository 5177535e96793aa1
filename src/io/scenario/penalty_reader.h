/* Reads calls.penalty: a name with any parameters, such as "logistic:beta=3", or a table's path. */
#ifndef CB_IO_SCENARIO_PENALTY_READER_H
#define CB_IO_SCENARIO_PENALTY_READER_H

#include "io/settings/settings.h"
#include "scenario/scenario.h"

/* The standards' limits must have been read. */
cb_status cb_penalty_read(cb_scenario *scenario, const cb_settings *settings, cb_penalty *penalty,
                          cb_error *error);

#endif
