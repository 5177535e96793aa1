/* Reads the tables that a scenario names: its places, and its roads or matrix. */
#ifndef CB_IO_SCENARIO_CITY_READER_H
#define CB_IO_SCENARIO_CITY_READER_H

#include "io/table/columns.h"

/* The scenario's travel model and hospital rule must be set already. `demand` receives that table,
 * which the scenario owns. */
cb_status cb_city_read(cb_scenario *scenario, const cb_settings *settings, cb_source *demand,
                       const cb_options *options, cb_error *error);

#endif
