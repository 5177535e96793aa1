/* Gives each demand point its zone, from places.zones or from the demand table's column. */
#ifndef CB_IO_SCENARIO_PLACES_ZONES_READER_H
#define CB_IO_SCENARIO_PLACES_ZONES_READER_H

#include "io/scenario/places/places_reader.h"

/* Sets city.zone and city.zone_map, once the demand points are read. */
cb_status cb_zones_read(cb_scenario *scenario, const cb_source *demand, cb_frame frame,
                        cb_error *error);

#endif
