/* Coordinates, as dispatch systems and maps write them. */
#ifndef CB_IO_PARSE_LOCATION_H
#define CB_IO_PARSE_LOCATION_H

#include <stdbool.h>

#include "scenario/travel/geometry.h"

/* Reads one coordinate, such as "-122.43", "122,43 W" or 37°46'30"N. */
bool cb_parse_coordinate(const char *text, double *value);

/* Reads a longitude and a latitude from such as "(37.73, -122.43)", "POINT (-122.43 37.73)",
 * GeoJSON or "37.73 N 122.43 W". Brackets may follow an address. Where nothing shows which number
 * is which, the latitude is first, and *assumed is set. */
bool cb_parse_location(const char *text, cb_position *position, bool *assumed);

#endif
