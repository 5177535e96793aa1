/* Turns the OpenStreetMap file that a scenario names into a road network. */
#ifndef CB_IO_SCENARIO_PLACES_OSM_READER_H
#define CB_IO_SCENARIO_PLACES_OSM_READER_H

#include "io/settings/settings.h"
#include "scenario/scenario.h"

/* Sets the scenario's roads, and records the file among its inputs. The nodes have positions, but
 * no ids, names or lines. */
cb_status cb_osm_read(cb_scenario *scenario, const cb_settings *settings, const cb_options *options,
                      cb_error *error);

#endif
