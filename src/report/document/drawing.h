/* A figure made of lines, polygons, circles and text. It becomes SVG or, on a canvas, PDF or PNG. A
 * point's x runs to the right from the top left corner, and its y runs down. */
#ifndef CB_REPORT_DOCUMENT_DRAWING_H
#define CB_REPORT_DOCUMENT_DRAWING_H

#include "base/text.h"
#include "report/document/document.h"

enum {
    CB_FIGURE_WIDTH = 720,
    CB_DASH = 5,
    CB_DASH_GAP = 3
};

/* These differ in lightness, so that a figure reads in grey. */
#define CB_WHITE "#ffffff"
#define CB_PALE "#eef2f6"
#define CB_LIGHT "#b3c6d9"
#define CB_GREY "#8a8a8a"
#define CB_RUST "#a33000"
#define CB_DARK "#17324d"
#define CB_BLACK "#111111"

typedef struct {
    const char *part;   /* of the figure, such as "road", for programs that read it; or NULL */
    const char *fill;   /* "#rrggbb", or NULL for none */
    const char *stroke; /* likewise */
    double width;       /* of the stroke */
    bool dashed;
} cb_pen;

typedef enum {
    CB_FROM_LEFT,
    CB_CENTRED,
    CB_FROM_RIGHT
} cb_alignment;

typedef struct {
    const char *part;
    const char *colour; /* NULL for black */
    double size;
    cb_alignment alignment;
    bool bold;
    bool italic;
    bool upward; /* turned to read from bottom to top */
    bool halo;   /* a white edge, which sets the letters off from what is behind them */
} cb_font;

/* How far the foot of the letters is below their middle. */
static inline double cb_baseline(cb_font font) {
    return 0.35 * font.size;
}

typedef struct cb_canvas cb_canvas;

typedef struct {
    cb_report *report; /* NULL for a picture */
    cb_text bytes;
    cb_canvas *canvas; /* NULL for SVG */
    cb_pen pen;
    bool in_group;
} cb_drawing;

/* A drawing that is a file of its own, on white. */
typedef struct {
    cb_format format; /* SVG, PDF or PNG */
    const char *title;
    double width;
    double height;
} cb_picture;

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

/* An estimate that errs on the wide side for Helvetica and its like. */
double cb_label_width(cb_font font, const char *text);

/* The text, cut short with an ellipsis if it is wider than `width`. The report owns it. */
const char *cb_label_within(cb_report *report, cb_font font, const char *text, double width);

#endif
