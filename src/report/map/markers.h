/* The symbols of places. Each has a shape of its own, so none depends on colour. */
#ifndef CB_REPORT_MAP_MARKERS_H
#define CB_REPORT_MAP_MARKERS_H

#include "report/document/drawing.h"

typedef enum {
    CB_MARK_BASE,     /* a black triangle */
    CB_MARK_HOSPITAL, /* a plus in a square */
    CB_MARK_ADDED,    /* a diamond */
    CB_MARK_CLOSED,   /* a hollow triangle, struck through */
    CB_MARK_OTHER,    /* a ring */
    CB_MARKERS
} cb_marker;

typedef struct {
    cb_position at;    /* in the scenario's coordinates */
    const char *label; /* or NULL */
    cb_marker marker;
} cb_map_mark;

void cb_draw_marker(cb_drawing *drawing, cb_marker marker, cb_position at, double radius);

/* "Base" */
const char *cb_marker_meaning(cb_marker marker);

#endif
