/* Reads the table that calls.profile names. */
#ifndef CB_IO_SCENARIO_PROFILE_READER_H
#define CB_IO_SCENARIO_PROFILE_READER_H

#include "io/table/source.h"

/* Fills in each hour of the week, with a mean of 1. */
cb_status cb_profile_read(cb_scenario *scenario, const cb_settings *settings, double *profile,
                          cb_error *error);

#endif
