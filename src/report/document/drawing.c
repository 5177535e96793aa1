#include "report/document/drawing.h"

#include <math.h>

#include "report/document/formats.h"

static const char SVG_ATTRIBUTES[] = "role=\"img\" stroke-linejoin=\"round\" "
                                     "font-family=\"Helvetica,Arial,Liberation Sans,sans-serif\"";

void cb_add_escaped(cb_text *out, const char *text) {
    for (; *text; text++) {
        if (*text == '<' || *text == '>' || *text == '&') {
            cb_text_printf(out, "&#%d;", *text);
        } else {
            cb_text_append(out, (unsigned char)*text < ' ' ? " " : text, 1);
        }
    }
}

cb_drawing cb_drawing_open(cb_report *report, const char *heading, double height) {
    cb_drawing drawing = {.report = report};
    if (heading) {
        cb_text_add(&drawing.bytes, "<h2>");
        cb_add_escaped(&drawing.bytes, heading);
        cb_text_add(&drawing.bytes, "</h2>\n");
    }
    cb_text_printf(&drawing.bytes, "<svg viewBox=\"0 0 %d %.0f\" %s>\n", CB_FIGURE_WIDTH,
                   ceil(height), SVG_ATTRIBUTES);
    return drawing;
}

static void end_group(cb_drawing *drawing) {
    cb_text_add(&drawing->bytes, drawing->in_group ? "</g>\n" : "");
    drawing->in_group = false;
}

void cb_drawing_close(cb_drawing *drawing, const char *caption) {
    cb_report *report = drawing->report;
    end_group(drawing);
    cb_text_add(&drawing->bytes, "</svg>\n<figcaption>");
    cb_add_escaped(&drawing->bytes, caption);
    cb_text_add(&drawing->bytes, "</figcaption>\n");
    report->pool.failed |= drawing->bytes.failed;
    cb_add_text(report, CB_FIGURE, cb_phrase(report, "%s", cb_text_string(&drawing->bytes)));
    cb_text_release(&drawing->bytes);
}

cb_status cb_picture_open(cb_drawing *drawing, cb_picture picture, cb_error *error) {
    *drawing = (cb_drawing){0};
    cb_text *bytes = &drawing->bytes;
    if (picture.format == CB_FORMAT_SVG) {
        cb_text_printf(bytes,
                       "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%g\" height=\"%g\" "
                       "viewBox=\"0 0 %g %g\" %s>\n<title>",
                       picture.width, picture.height, picture.width, picture.height,
                       SVG_ATTRIBUTES);
        cb_add_escaped(bytes, picture.title);
        cb_text_add(bytes, "</title>\n");
    } else {
        CB_TRY(cb_canvas_open(picture, bytes, &drawing->canvas, error));
    }
    cb_use_pen(drawing, (cb_pen){.fill = CB_WHITE});
    cb_draw_box(drawing, 0, 0, picture.width, picture.height);
    return CB_OK;
}

cb_status cb_picture_close(cb_drawing *drawing, cb_text *out, cb_error *error) {
    cb_status status = CB_OK;
    if (drawing->canvas) {
        status = cb_canvas_close(drawing->canvas, error);
    } else {
        end_group(drawing);
        cb_text_add(&drawing->bytes, "</svg>\n");
    }
    out->failed |= drawing->bytes.failed;
    cb_text_append(out, cb_text_string(&drawing->bytes), drawing->bytes.length);
    cb_text_release(&drawing->bytes);
    return status;
}

static void add_attribute(cb_text *svg, const char *name, const char *value) {
    if (value) {
        cb_text_printf(svg, " %s=\"%s\"", name, value);
    }
}

/* A tenth of a unit is finer than print. */
static double rounded(double coordinate) {
    return round(10 * coordinate) / 10;
}

void cb_use_pen(cb_drawing *drawing, cb_pen pen) {
    drawing->pen = pen;
    if (drawing->canvas) {
        return;
    }
    cb_text *svg = &drawing->bytes;
    end_group(drawing);
    cb_text_add(svg, "<g");
    add_attribute(svg, "class", pen.part);
    add_attribute(svg, "fill", pen.fill ? pen.fill : "none");
    add_attribute(svg, "stroke", pen.stroke);
    if (pen.dashed) {
        cb_text_printf(svg, " stroke-dasharray=\"%d %d\"", CB_DASH, CB_DASH_GAP);
    }
    if (pen.stroke) {
        cb_text_printf(svg, " stroke-width=\"%g\"", pen.width);
    }
    cb_text_add(svg, ">\n");
    drawing->in_group = true;
}

static void draw_path(cb_drawing *drawing, const cb_position *points, int count, bool closed) {
    if (drawing->canvas) {
        cb_paint_path(drawing->canvas, drawing->pen, points, count, closed);
        return;
    }
    cb_text *svg = &drawing->bytes;
    cb_text_printf(svg, "<%s points=\"", closed ? "polygon" : "polyline");
    for (int k = 0; k < count; k++) {
        cb_text_printf(svg, "%s%g,%g", k > 0 ? " " : "", rounded(points[k].x),
                       rounded(points[k].y));
    }
    cb_text_add(svg, "\"/>\n");
}

void cb_draw_line(cb_drawing *drawing, const cb_position *points, int count) {
    draw_path(drawing, points, count, false);
}

void cb_draw_polygon(cb_drawing *drawing, const cb_position *corners, int count) {
    draw_path(drawing, corners, count, true);
}

void cb_draw_circle(cb_drawing *drawing, cb_position centre, double radius) {
    if (drawing->canvas) {
        cb_paint_circle(drawing->canvas, drawing->pen, centre, radius);
        return;
    }
    cb_text_printf(&drawing->bytes, "<circle cx=\"%g\" cy=\"%g\" r=\"%g\"/>\n", rounded(centre.x),
                   rounded(centre.y), rounded(radius));
}

void cb_draw_label(cb_drawing *drawing, double x, double y, cb_font font, const char *text) {
    static const char *const anchors[] = {NULL, "middle", "end"};
    if (drawing->canvas) {
        cb_paint_label(drawing->canvas, (cb_position){x, y}, font, text);
        return;
    }
    cb_text *svg = &drawing->bytes;
    cb_text_printf(svg, "<text x=\"%g\" y=\"%g\" font-size=\"%g\"", rounded(x),
                   rounded(y + cb_baseline(font)), font.size);
    if (font.upward) {
        cb_text_printf(svg, " transform=\"rotate(-90 %g %g)\"", rounded(x), rounded(y));
    }
    add_attribute(svg, "class", font.part);
    add_attribute(svg, "fill", font.colour ? font.colour : CB_BLACK);
    add_attribute(svg, "text-anchor", anchors[font.alignment]);
    add_attribute(svg, "font-weight", font.bold ? "bold" : NULL);
    add_attribute(svg, "font-style", font.italic ? "italic" : NULL);
    cb_text_add(svg, font.halo ? " stroke=\"#fff\" stroke-width=\"3\" stroke-dasharray=\"none\" "
                                 "paint-order=\"stroke\">"
                               : " stroke=\"none\">");
    cb_add_escaped(svg, text);
    cb_text_add(svg, "</text>\n");
}

void cb_draw_segment(cb_drawing *drawing, double x, double y, double across, double down) {
    cb_draw_line(drawing, (cb_position[]){{x, y}, {x + across, y + down}}, 2);
}

void cb_draw_box(cb_drawing *drawing, double x, double y, double width, double height) {
    cb_position corners[] = {{x, y}, {x + width, y}, {x + width, y + height}, {x, y + height}};
    cb_draw_polygon(drawing, corners, 4);
}

double cb_round_step(double least) {
    double power = pow(10, floor(log10(least)));
    double steps = least / power;
    return power * (steps <= 1 ? 1 : steps <= 2 ? 2 : steps <= 5 ? 5 : 10);
}
