/* Turns coordinates into longitude and latitude. PROJ and what it needs would make every run slow
 * to start, so it is loaded only for a file that calls for it. It never uses the network. */
#ifndef CB_IO_GIS_PROJECTION_H
#define CB_IO_GIS_PROJECTION_H

#include "io/gis/layer.h"

/* Whether the layer's coordinates are longitude and latitude as they stand. */
bool cb_layer_is_in_degrees(const cb_layer *layer);

/* Converts positions in place, from the system that the layer names. Those that are NAN stay so. */
cb_status cb_to_degrees(const cb_layer *layer, cb_position *positions, int count, cb_error *error);

#endif
