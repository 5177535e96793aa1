/* The part of the world that a map shows, and where a position falls in the figure. */
#ifndef CB_REPORT_MAP_FRAME_H
#define CB_REPORT_MAP_FRAME_H

#include "report/map/markers.h"

typedef struct {
    cb_surface surface;
    cb_position centre;
    double squeeze; /* of longitude */
    double scale;   /* the figure's units in one unit of y */
    double height;  /* the width is the figure's */
} cb_map_frame;

/* Holds the demand and the marks, apart from hospitals that lie far from the rest. */
cb_map_frame cb_fit_frame(const cb_city *city, const cb_map_mark *marks, int count);

cb_position cb_project(const cb_map_frame *frame, cb_position at);
cb_position cb_unproject(const cb_map_frame *frame, cb_position point);
bool cb_frame_holds(const cb_map_frame *frame, cb_position point);

/* The figure's units in a kilometre, at the centre. */
double cb_units_a_km(const cb_map_frame *frame);

/* Draws what lies in the frame of a line through projected points, without the bends that are too
 * small to see. It overwrites the points. */
void cb_draw_framed_line(cb_drawing *drawing, const cb_map_frame *frame, cb_position *points,
                         int count);

#endif
