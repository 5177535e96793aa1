#include "report/document/canvas.h"

#include <math.h>
#include <stdlib.h>

#include "base/library.h"

/* The few parts of cairo.h that are used, so that building needs none of cairo. */
enum {
    CAIRO_NO_MEMORY = 1,
    CAIRO_RGB24 = 1,
    CAIRO_ROUND_JOIN = 1,
    CAIRO_PDF_TITLE = 0,
    CAIRO_PDF_DATE = 5
};

typedef struct {
    double x_bearing, y_bearing, width, height, x_advance, y_advance;
} extents;

typedef int (*writer)(void *out, const unsigned char *bytes, unsigned length);

typedef struct {
    void *(*pdf_surface_create_for_stream)(writer write, void *out, double width, double height);
    void (*pdf_surface_set_metadata)(void *surface, int key, const char *value);
    void *(*image_surface_create)(int format, int width, int height);
    int (*surface_write_to_png_stream)(void *surface, writer write, void *out);
    void (*surface_finish)(void *surface);
    int (*surface_status)(void *surface);
    void (*surface_destroy)(void *surface);
    void *(*create)(void *surface);
    void (*destroy)(void *context);
    int (*status)(void *context);
    const char *(*status_to_string)(int status);
    void (*save)(void *context);
    void (*restore)(void *context);
    void (*scale)(void *context, double x, double y);
    void (*translate)(void *context, double x, double y);
    void (*rotate)(void *context, double angle);
    void (*new_path)(void *context);
    void (*move_to)(void *context, double x, double y);
    void (*line_to)(void *context, double x, double y);
    void (*close_path)(void *context);
    void (*arc)(void *context, double x, double y, double radius, double from, double to);
    void (*set_source_rgb)(void *context, double red, double green, double blue);
    void (*set_line_width)(void *context, double width);
    void (*set_line_join)(void *context, int join);
    void (*set_dash)(void *context, const double *dashes, int count, double offset);
    void (*fill_preserve)(void *context);
    void (*stroke_preserve)(void *context);
    void (*select_font_face)(void *context, const char *family, int italic, int bold);
    void (*set_font_size)(void *context, double size);
    void (*text_extents)(void *context, const char *text, extents *size);
    void (*text_path)(void *context, const char *text);
    void (*show_text)(void *context, const char *text);
} cairo_library;

struct cb_canvas {
    cairo_library cairo;
    cb_format format;
    cb_text *out;
    void *surface;
    void *context;
};

/* A unit of a drawing is a pixel of a screen, of which an inch has 96. */
static const double POINTS_PER_UNIT = 0.75;
static const double PIXELS_PER_UNIT = 2.5;

#define FUNCTION(name)                                                                             \
    { "cairo_" #name, (void *)&cairo->name }

static cb_status load(cairo_library *cairo, cb_error *error) {
    const cb_library_function functions[] = {
        FUNCTION(pdf_surface_create_for_stream),
        FUNCTION(pdf_surface_set_metadata),
        FUNCTION(image_surface_create),
        FUNCTION(surface_write_to_png_stream),
        FUNCTION(surface_finish),
        FUNCTION(surface_status),
        FUNCTION(surface_destroy),
        FUNCTION(create),
        FUNCTION(destroy),
        FUNCTION(status),
        FUNCTION(status_to_string),
        FUNCTION(save),
        FUNCTION(restore),
        FUNCTION(scale),
        FUNCTION(translate),
        FUNCTION(rotate),
        FUNCTION(new_path),
        FUNCTION(move_to),
        FUNCTION(line_to),
        FUNCTION(close_path),
        FUNCTION(arc),
        FUNCTION(set_source_rgb),
        FUNCTION(set_line_width),
        FUNCTION(set_line_join),
        FUNCTION(set_dash),
        FUNCTION(fill_preserve),
        FUNCTION(stroke_preserve),
        FUNCTION(select_font_face),
        FUNCTION(set_font_size),
        FUNCTION(text_extents),
        FUNCTION(text_path),
        FUNCTION(show_text),
    };
    cb_library library = {"libcairo", "COVERBOUND_CAIRO", .oldest = 2, .newest = 2};
    if (!cb_library_load(library, functions, CB_COUNT(functions))) {
        return CB_REJECT(error, CB_NOWHERE,
                         "a plot as PDF or PNG takes the library cairo, 1.16 or later, which is "
                         "not installed. Install it (on Debian, libcairo2), or ask for SVG");
    }
    return CB_OK;
}

cb_status cb_canvas_check(cb_error *error) {
    cairo_library cairo;
    return load(&cairo, error);
}

static int collect(void *out, const unsigned char *bytes, unsigned length) {
    cb_text *text = out;
    cb_text_append(text, (const char *)bytes, length);
    return text->failed ? CAIRO_NO_MEMORY : 0;
}

static void *make_surface(const cairo_library *cairo, cb_picture picture, double scale,
                          cb_text *out) {
    double width = scale * picture.width;
    double height = scale * picture.height;
    if (picture.format == CB_FORMAT_PNG) {
        return cairo->image_surface_create(CAIRO_RGB24, (int)width, (int)height);
    }
    void *surface = cairo->pdf_surface_create_for_stream(collect, out, width, height);
    cairo->pdf_surface_set_metadata(surface, CAIRO_PDF_TITLE, picture.title);
    /* Without a date, the same command gives the same bytes. */
    cairo->pdf_surface_set_metadata(surface, CAIRO_PDF_DATE, "");
    return surface;
}

/* Cairo remembers a failure and ignores all later calls, so only closing checks for one. */
cb_status cb_canvas_open(cb_picture picture, cb_text *out, cb_canvas **canvas, cb_error *error) {
    cairo_library cairo;
    CB_TRY(load(&cairo, error));
    *canvas = malloc(sizeof **canvas);
    if (!*canvas) {
        return CB_OUT_OF_MEMORY(error);
    }
    double scale = picture.format == CB_FORMAT_PNG ? PIXELS_PER_UNIT : POINTS_PER_UNIT;
    void *surface = make_surface(&cairo, picture, scale, out);
    void *context = cairo.create(surface);
    cairo.scale(context, scale, scale);
    cairo.set_line_join(context, CAIRO_ROUND_JOIN);
    **canvas = (cb_canvas){cairo, picture.format, out, surface, context};
    return CB_OK;
}

cb_status cb_canvas_close(cb_canvas *canvas, cb_error *error) {
    const cairo_library *cairo = &canvas->cairo;
    int failure = cairo->status(canvas->context);
    cairo->destroy(canvas->context);
    if (!failure && canvas->format == CB_FORMAT_PNG) {
        failure = cairo->surface_write_to_png_stream(canvas->surface, collect, canvas->out);
    }
    cairo->surface_finish(canvas->surface);
    failure = failure ? failure : cairo->surface_status(canvas->surface);
    cairo->surface_destroy(canvas->surface);
    const char *reason = cairo->status_to_string(failure);
    free(canvas);
    if (failure == CAIRO_NO_MEMORY) {
        return CB_OUT_OF_MEMORY(error);
    }
    return failure ? CB_FAIL(error, "cannot draw the plot: %s", reason) : CB_OK;
}

static void use_colour(const cb_canvas *canvas, const char *colour) {
    unsigned long rgb = strtoul(colour + 1, NULL, 16);
    canvas->cairo.set_source_rgb(canvas->context, (double)(rgb >> 16) / 255,
                                 (double)(rgb >> 8 & 0xff) / 255, (double)(rgb & 0xff) / 255);
}

static void paint(const cb_canvas *canvas, cb_pen pen) {
    static const double DASHES[] = {CB_DASH, CB_DASH_GAP};
    const cairo_library *cairo = &canvas->cairo;
    if (pen.fill) {
        use_colour(canvas, pen.fill);
        cairo->fill_preserve(canvas->context);
    }
    if (pen.stroke) {
        use_colour(canvas, pen.stroke);
        cairo->set_line_width(canvas->context, pen.width);
        cairo->set_dash(canvas->context, DASHES, pen.dashed ? 2 : 0, 0);
        cairo->stroke_preserve(canvas->context);
    }
    cairo->new_path(canvas->context);
}

void cb_paint_path(cb_canvas *canvas, cb_pen pen, const cb_position *points, int count,
                   bool closed) {
    for (int k = 0; k < count; k++) {
        canvas->cairo.line_to(canvas->context, points[k].x, points[k].y);
    }
    if (closed) {
        canvas->cairo.close_path(canvas->context);
    }
    paint(canvas, pen);
}

void cb_paint_circle(cb_canvas *canvas, cb_pen pen, cb_position centre, double radius) {
    canvas->cairo.arc(canvas->context, centre.x, centre.y, radius, 0, 2 * M_PI);
    paint(canvas, pen);
}

/* Returns the width of the text. A wide stand-in for Helvetica shrinks to the room that it has. */
static double use_font(const cb_canvas *canvas, cb_font font, const char *text) {
    const cairo_library *cairo = &canvas->cairo;
    extents size = {0};
    cairo->select_font_face(canvas->context, "Helvetica", font.italic, font.bold);
    cairo->set_font_size(canvas->context, font.size);
    cairo->text_extents(canvas->context, text, &size);
    double room = cb_label_width(font, text);
    if (size.x_advance <= room || room == 0) {
        return size.x_advance;
    }
    cairo->set_font_size(canvas->context, font.size * room / size.x_advance);
    return room;
}

void cb_paint_label(cb_canvas *canvas, cb_position at, cb_font font, const char *text) {
    static const double SHARE_BEFORE[] = {
        [CB_FROM_LEFT] = 0, [CB_CENTRED] = 0.5, [CB_FROM_RIGHT] = 1};
    const cairo_library *cairo = &canvas->cairo;
    void *context = canvas->context;
    cairo->save(context);
    cairo->translate(context, at.x, at.y);
    cairo->rotate(context, font.upward ? -M_PI / 2 : 0);
    double start = -SHARE_BEFORE[font.alignment] * use_font(canvas, font, text);
    if (font.halo) {
        cairo->move_to(context, start, cb_baseline(font));
        cairo->text_path(context, text);
        paint(canvas, (cb_pen){.stroke = CB_WHITE, .width = 3});
    }
    use_colour(canvas, font.colour ? font.colour : CB_BLACK);
    cairo->move_to(context, start, cb_baseline(font));
    cairo->show_text(context, text);
    cairo->new_path(context);
    cairo->restore(context);
}
