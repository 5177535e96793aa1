/* Demand is gathered into cells, so the picture stays small however many points there are. */
#ifndef CB_REPORT_MAP_DEMAND_H
#define CB_REPORT_MAP_DEMAND_H

#include "report/map/frame.h"

extern const cb_pen cb_demand_pen;
extern const cb_pen cb_beyond_pen;

typedef struct {
    bool any_beyond;   /* some cell has a cross */
    bool any_unjudged; /* some calls do not have the view's time limit */
} cb_demand_drawn;

/* Draws all the calls of the view's period as discs. A cell is a cross instead if no base reaches
 * most of its calls that have the view's time limit, under that standard or another. */
cb_demand_drawn cb_draw_demand(cb_drawing *drawing, const cb_map_frame *frame, const cb_view *view,
                               cb_pool *pool);

void cb_draw_cross(cb_drawing *drawing, cb_position at, double radius);

#endif
