/* Reads the tables that a scenario names: its places, and its roads or matrix. */
#ifndef CB_IO_CITY_READER_H
#define CB_IO_CITY_READER_H

#include "io/settings.h"
#include "scenario/scenario.h"

/* The scenario's travel model and hospital rule must be set already. */
cb_status cb_city_read(cb_scenario *scenario, const cb_settings *settings,
                       const cb_options *options, cb_error *error);

#endif
