#include <gsl/gsl_sort_double.h>
#include <math.h>

#include "base/number.h"
#include "report/document/formats.h"

enum {
    WIDTH = 850,
    HEIGHT = 500,
    LEFT = 70,
    RIGHT = 630,
    TOP = 76,
    BOTTOM = 440,
    LABEL_HEIGHT = 15
};

typedef struct {
    double least;
    double most;
    double tick;
} axis;

typedef struct {
    cb_text *out;
    const cb_chart *chart;
    axis x;
    axis y;
    size_t *order; /* of the points, from left to right */
} plot;

/* Widens a range to round ticks. */
static axis round_axis(double least, double most, double finest_tick) {
    double span = most > least ? most - least : cb_max(fabs(most), finest_tick);
    double unit = pow(10, floor(log10(span / 8)));
    double steps = span / 8 / unit;
    double tick = cb_max(finest_tick, unit * (steps > 5 ? 10 : steps > 2 ? 5 : 2));
    axis range = {floor(least / tick + 1e-9) * tick, ceil(most / tick - 1e-9) * tick, tick};
    range.most = cb_max(range.most, range.least + tick);
    return range;
}

static void fit_axes(plot *picture) {
    const cb_chart *chart = picture->chart;
    double highest = 0;
    bool whole = true;
    for (size_t point = 0; point < chart->points; point++) {
        whole &= chart->x[point] == floor(chart->x[point]);
        for (size_t line = 0; line < chart->line_count; line++) {
            highest = cb_max(highest, chart->lines[line].y[point].high);
        }
    }
    double first = chart->x[picture->order[0]];
    double last = chart->x[picture->order[chart->points - 1]];
    picture->x = round_axis(first, last, whole ? 1 : 1e-12);
    picture->y = round_axis(0, highest, 1e-4);
}

static double across(const plot *picture, double x) {
    return LEFT + (RIGHT - LEFT) * (x - picture->x.least) / (picture->x.most - picture->x.least);
}

static double down(const plot *picture, double y) {
    return BOTTOM - (BOTTOM - TOP) * y / picture->y.most;
}

void cb_add_escaped(cb_text *out, const char *text) {
    for (; *text; text++) {
        if (*text == '<' || *text == '>' || *text == '&') {
            cb_text_printf(out, "&#%d;", *text);
        } else {
            cb_text_append(out, (unsigned char)*text < ' ' ? " " : text, 1);
        }
    }
}

static void draw_text(cb_text *out, double x, double y, const char *attributes, const char *text) {
    cb_text_printf(out, "<text x=\"%.1f\" y=\"%.1f\" %s>", x, y, attributes);
    cb_add_escaped(out, text);
    cb_text_add(out, "</text>\n");
}

static void draw_axes(const plot *picture) {
    cb_text *out = picture->out;
    for (int k = 0; k <= lround(picture->y.most / picture->y.tick); k++) {
        double y = down(picture, k * picture->y.tick);
        cb_text_printf(out, "<path d=\"M%d %.1fH%d\" stroke=\"%s\"/>\n", LEFT, y, RIGHT,
                       k == 0 ? "#444" : "#e2e2e2");
        cb_text_printf(out, "<text x=\"%d\" y=\"%.1f\" text-anchor=\"end\">%g%s</text>\n", LEFT - 8,
                       y + 4, (picture->chart->y_is_share ? 100 : 1) * k * picture->y.tick,
                       picture->chart->y_is_share ? "%" : "");
    }
    for (int k = 0; k <= lround((picture->x.most - picture->x.least) / picture->x.tick); k++) {
        double value = picture->x.least + k * picture->x.tick;
        double x = across(picture, value);
        cb_text_printf(out, "<path d=\"M%.1f %dv5\" stroke=\"#444\"/>\n", x, BOTTOM);
        cb_text_printf(out, "<text x=\"%.1f\" y=\"%d\" text-anchor=\"middle\">%g</text>\n", x,
                       BOTTOM + 20, value);
    }
    draw_text(out, (LEFT + RIGHT) / 2.0, BOTTOM + 44, "text-anchor=\"middle\"",
              picture->chart->x_label);
    draw_text(out, -(TOP + BOTTOM) / 2.0, 20, "text-anchor=\"middle\" transform=\"rotate(-90)\"",
              picture->chart->y_label);
}

/* From Okabe and Ito's palette, which suits readers without colour vision. Each line is also
 * labelled at its end, so the picture works in grey. */
static const char *colour_of(size_t line) {
    static const char *const colours[] = {"#0072b2", "#d55e00", "#009e73", "#222222",
                                          "#cc79a7", "#e69f00", "#56b4e9"};
    return colours[line % CB_COUNT(colours)];
}

static void draw_line(const plot *picture, size_t line) {
    cb_text *out = picture->out;
    const cb_chart *chart = picture->chart;
    const cb_estimate *y = chart->lines[line].y;
    cb_text_printf(out, "<g stroke=\"%s\" fill=\"%s\">\n", colour_of(line), colour_of(line));
    cb_text_printf(out, "<polyline fill=\"none\" stroke-width=\"1.6\" %spoints=\"",
                   chart->lines[line].dashed ? "stroke-dasharray=\"7 4\" " : "");
    for (size_t k = 0; k < chart->points; k++) {
        size_t point = picture->order[k];
        cb_text_printf(out, "%.1f,%.1f ", across(picture, chart->x[point]),
                       down(picture, y[point].value));
    }
    cb_text_add(out, "\"/>\n");
    for (size_t point = 0; point < chart->points; point++) {
        double x = across(picture, chart->x[point]);
        cb_text_printf(out,
                       "<path class=\"interval\" d=\"M%.1f %.1fh8h-4V%.1fh-4h8\" fill=\"none\"/>",
                       x - 4, down(picture, y[point].low), down(picture, y[point].high));
        cb_text_printf(out, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"1.6\"/>\n", x,
                       down(picture, y[point].value));
    }
    cb_text_add(out, "</g>\n");
}

/* Labels keep the order of the lines' ends, and move apart where they would overlap. With more
 * lines than fit, only some are labelled. */
static void draw_labels(const plot *picture, double *ends, size_t *ranked) {
    const cb_chart *chart = picture->chart;
    size_t last = picture->order[chart->points - 1];
    for (size_t line = 0; line < chart->line_count; line++) {
        ends[line] = down(picture, chart->lines[line].y[last].value) + 1e-9 * (double)line;
    }
    gsl_sort_index(ranked, ends, 1, chart->line_count);
    size_t every = 1 + (chart->line_count - 1) / ((BOTTOM - TOP) / LABEL_HEIGHT);
    double next_free_y = TOP;
    for (size_t k = 0; k < chart->line_count; k += every) {
        size_t line = ranked[k];
        size_t below = (chart->line_count - 1 - k) / every;
        double y = cb_clamp(ends[line], next_free_y, BOTTOM - (double)below * LABEL_HEIGHT);
        next_free_y = y + LABEL_HEIGHT;
        cb_text_printf(picture->out,
                       "<path d=\"M%.1f %.1fH%dL%d %.1fh4\" fill=\"none\" stroke=\"%s\" "
                       "stroke-dasharray=\"2 2\"/>\n",
                       across(picture, chart->x[last]) + 6, ends[line], RIGHT + 6, RIGHT + 28, y,
                       colour_of(line));
        draw_text(picture->out, RIGHT + 36, y + 4, "class=\"label\"", chart->lines[line].label);
    }
}

static void draw_frame(cb_text *out, const cb_chart *chart) {
    cb_text_printf(out,
                   "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" "
                   "viewBox=\"0 0 %d %d\" role=\"img\" font-family=\"sans-serif\" font-size=\"12\" "
                   "fill=\"#222\">\n<title>",
                   WIDTH, HEIGHT, WIDTH, HEIGHT);
    cb_add_escaped(out, chart->title);
    cb_text_add(out, "</title>\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n");
    draw_text(out, LEFT, 30, "font-size=\"17\" font-weight=\"bold\"", chart->title);
    draw_text(out, LEFT, 51, "fill=\"#555\"", chart->subtitle);
}

void cb_write_svg(cb_text *out, const cb_chart *chart) {
    cb_pool pool = {0};
    plot picture = {.out = out, .chart = chart, .order = CB_NEW(&pool, size_t, chart->points)};
    double *ends = CB_NEW(&pool, double, chart->line_count);
    size_t *ranked = CB_NEW(&pool, size_t, chart->line_count);
    out->failed |= pool.failed;
    if (!pool.failed) {
        gsl_sort_index(picture.order, chart->x, 1, chart->points);
        fit_axes(&picture);
        draw_frame(out, chart);
        draw_axes(&picture);
        for (size_t line = 0; line < chart->line_count; line++) {
            draw_line(&picture, line);
        }
        draw_labels(&picture, ends, ranked);
        cb_text_add(out, "</svg>\n");
    }
    cb_pool_release(&pool);
}
