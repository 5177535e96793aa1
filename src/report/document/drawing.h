/* A figure made of lines, polygons, circles and text. It becomes SVG or, on a canvas, PDF or PNG. A
 * point's x runs to the right from the top left corner, and its y runs down. */
#ifndef CB_REPORT_DOCUMENT_DRAWING_H
#define CB_REPORT_DOCUMENT_DRAWING_H

#include "base/text.h"
#include "report/document/canvas.h"

enum {
    CB_FIGURE_WIDTH = 720
};

typedef struct {
    cb_report *report; /* NULL for a picture */
    cb_text bytes;
    cb_canvas *canvas; /* NULL for SVG */
    cb_pen pen;
    bool in_group;
} cb_drawing;

/* The drawing must stay where it is until it is closed, which adds it to `out` and releases it. */
cb_status cb_picture_open(cb_drawing *drawing, cb_picture picture, cb_error *error);
cb_status cb_picture_close(cb_drawing *drawing, cb_text *out, cb_error *error);

/* `heading` may be NULL. Closing a drawing adds it to the report, and releases it. */
cb_drawing cb_drawing_open(cb_report *report, const char *heading, double height);
void cb_drawing_close(cb_drawing *drawing, const char *caption);

/* Shapes take the last pen. Text has a font of its own, and leaves the pen as it is. */
void cb_use_pen(cb_drawing *drawing, cb_pen pen);
void cb_draw_line(cb_drawing *drawing, const cb_position *points, int count);
void cb_draw_polygon(cb_drawing *drawing, const cb_position *corners, int count);
void cb_draw_circle(cb_drawing *drawing, cb_position centre, double radius);

/* `y` is half-way up the letters. */
void cb_draw_label(cb_drawing *drawing, double x, double y, cb_font font, const char *text);

void cb_draw_segment(cb_drawing *drawing, double x, double y, double across, double down);
void cb_draw_box(cb_drawing *drawing, double x, double y, double width, double height);

/* For an axis: the least of 1, 2, 5, 10, 20 and so on, or their tenths, that reaches `least`. */
double cb_round_step(double least);

#endif
