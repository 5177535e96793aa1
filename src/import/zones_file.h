/* Writes the polygons of zones as GeoJSON, in the scenario's own coordinates. The scenario then
 * needs neither the file that they came from nor a library to convert it. */
#ifndef CB_IMPORT_ZONES_FILE_H
#define CB_IMPORT_ZONES_FILE_H

#include "base/text.h"
#include "scenario/travel/zone_map.h"

#define CB_ZONES_FILE "zones.geojson"

/* Writes nothing for a map without polygons. */
void cb_zones_file_write(const cb_zone_map *map, cb_text *out);

#endif
