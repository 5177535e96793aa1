/* Paints the shapes of a drawing as PDF or PNG, through the library cairo. */
#ifndef CB_REPORT_DOCUMENT_CANVAS_H
#define CB_REPORT_DOCUMENT_CANVAS_H

#include "base/text.h"
#include "report/document/pen.h"

typedef struct cb_canvas cb_canvas;

/* A drawing that is a file of its own, on white. */
typedef struct {
    cb_format format; /* SVG, PDF or PNG */
    const char *title;
    double width;
    double height;
} cb_picture;

/* Fails with advice if cairo is not installed. */
cb_status cb_canvas_check(cb_error *error);

/* Closing a canvas completes the file in `out`, and frees the canvas. */
cb_status cb_canvas_open(cb_picture picture, cb_text *out, cb_canvas **canvas, cb_error *error);
cb_status cb_canvas_close(cb_canvas *canvas, cb_error *error);

void cb_paint_path(cb_canvas *canvas, cb_pen pen, const cb_position *points, int count,
                   bool closed);
void cb_paint_circle(cb_canvas *canvas, cb_pen pen, cb_position centre, double radius);
void cb_paint_label(cb_canvas *canvas, cb_position at, cb_font font, const char *text);

#endif
