/* The borders and names of zones. Without polygons, a border runs half-way between demand points of
 * different zones. */
#ifndef CB_REPORT_MAP_ZONES_H
#define CB_REPORT_MAP_ZONES_H

#include "report/map/labels.h"

extern const cb_pen cb_border_pen;

/* The zone of each small square of the frame. */
typedef struct cb_zone_raster cb_zone_raster;

/* NULL if the city has no zones, or after a failed allocation, which the pool records. */
cb_zone_raster *cb_zone_raster_new(const cb_map_frame *frame, const cb_city *city, cb_pool *pool);

/* Returns whether there were any. */
bool cb_draw_zone_borders(cb_drawing *drawing, const cb_zone_raster *raster, cb_pool *pool);

/* Returns the number of zones on the map whose names found no room. */
int cb_label_zones(cb_map_labels *labels, const cb_zone_raster *raster);

#endif
