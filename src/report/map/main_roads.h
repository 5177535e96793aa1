/* A network has no classes of road, so its main roads are those that most quickest routes take. */
#ifndef CB_REPORT_MAP_MAIN_ROADS_H
#define CB_REPORT_MAP_MAIN_ROADS_H

#include "report/map/frame.h"

extern const cb_pen cb_road_pen;

/* Returns whether there were any. A failed allocation is recorded in the pool. */
bool cb_draw_main_roads(cb_drawing *drawing, const cb_map_frame *frame, const cb_city *city,
                        cb_pool *pool);

#endif
