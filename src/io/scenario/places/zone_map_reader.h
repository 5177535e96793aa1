/* Reads the polygons of zones from a GIS file. */
#ifndef CB_IO_SCENARIO_PLACES_ZONE_MAP_READER_H
#define CB_IO_SCENARIO_PLACES_ZONE_MAP_READER_H

#include "io/scenario/places/places_reader.h"
#include "scenario/travel/zone_map.h"

/* The polygons come in the places' frame. `settings` may name the attribute that names the zones.
 * The path is borrowed. */
cb_status cb_zone_map_read(cb_table_location location, const cb_settings *settings, cb_frame frame,
                           cb_pool *pool, cb_zone_map *map, cb_input *input, cb_error *error);

#endif
