/* What stands under a map: its scale, its credit and the meaning of its symbols. */
#ifndef CB_REPORT_MAP_LEGEND_H
#define CB_REPORT_MAP_LEGEND_H

#include "report/map/frame.h"

enum {
    CB_LEGEND_HEIGHT = 88
};

/* Each text is NULL if the map has none. */
typedef struct {
    const char *beyond;
    const char *markers[CB_MARKERS];
    const char *road;
    const char *border;
    const char *credit;
    bool has_scale;
} cb_legend;

void cb_draw_legend(cb_drawing *drawing, const cb_map_frame *frame, const cb_legend *legend);

#endif
