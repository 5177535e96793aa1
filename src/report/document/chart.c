/* The chart of a report, drawn in the same way for every format. */
#include <gsl/gsl_sort_double.h>
#include <math.h>

#include "base/number.h"
#include "report/document/drawing.h"
#include "report/document/formats.h"

enum {
    HEIGHT = 520,
    WIDEST = 2400,
    MARGIN = 16,
    LEFT = 76,
    RIGHT = 636,
    SAMPLES = RIGHT + 30, /* a short piece of each line, before its label */
    LABELS = SAMPLES + 26,
    TOP = 76,
    BOTTOM = 430,
    KEY = 502,
    LABEL_HEIGHT = 15
};

#define AXIS_COLOUR "#444444"
#define NOTE_COLOUR "#555555"

static const cb_font TITLE = {.size = 17, .bold = true};
static const cb_font NOTE = {.size = 12, .colour = NOTE_COLOUR};
static const cb_font LABEL = {.part = "label", .size = 12};
static const cb_font CENTRED = {.size = 12, .alignment = CB_CENTRED};

typedef struct {
    double least;
    double most;
    double tick;
} axis;

typedef struct {
    cb_pool pool;
    cb_drawing drawing;
    const cb_chart *chart;
    axis x;
    axis y;
    bool any_overloaded;
} plot;

/* Widens a range to round ticks. */
static axis round_axis(double least, double most, double finest_tick) {
    double span = most > least ? most - least : cb_max(fabs(most), finest_tick);
    double tick = cb_max(finest_tick, cb_round_step(span / 8));
    axis range = {floor(least / tick + 1e-9) * tick, ceil(most / tick - 1e-9) * tick, tick};
    range.most = cb_max(range.most, range.least + tick);
    return range;
}

static void fit_axes(plot *picture) {
    const cb_chart *chart = picture->chart;
    double first = INFINITY;
    double last = -INFINITY;
    double highest = 0;
    bool whole = true;
    for (const cb_line *line = chart->lines; line < chart->lines + chart->line_count; line++) {
        for (const cb_line_point *at = line->points; at < line->points + line->count; at++) {
            first = cb_min(first, at->x);
            last = cb_max(last, at->x);
            highest = cb_max(highest, at->y.high);
            whole &= at->x == floor(at->x);
            picture->any_overloaded |= at->overloaded;
        }
    }
    picture->x = chart->x_names.count > 0 ? (axis){first - 0.5, last + 0.5, 1}
                                          : round_axis(first, last, whole ? 1 : 1e-12);
    picture->y = round_axis(0, highest, 1e-4);
}

static double across(const plot *picture, double x) {
    return LEFT + (RIGHT - LEFT) * (x - picture->x.least) / (picture->x.most - picture->x.least);
}

static double down(const plot *picture, double y) {
    return BOTTOM - (BOTTOM - TOP) * cb_max(y, 0) / picture->y.most;
}

static const char *tick_text(plot *picture, double value, const char *unit) {
    const char *text = cb_pool_printf(&picture->pool, "%g%s", value, unit);
    return text ? text : "";
}

static void draw_y_axis(plot *picture) {
    cb_drawing *drawing = &picture->drawing;
    bool share = picture->chart->y_is_share;
    for (int k = 0; k <= lround(picture->y.most / picture->y.tick); k++) {
        double value = k * picture->y.tick;
        cb_use_pen(drawing, (cb_pen){.stroke = k == 0 ? AXIS_COLOUR : "#e2e2e2", .width = 1});
        cb_draw_segment(drawing, LEFT, down(picture, value), RIGHT - LEFT, 0);
        cb_draw_label(drawing, LEFT - 8, down(picture, value),
                      (cb_font){.size = 12, .alignment = CB_FROM_RIGHT},
                      tick_text(picture, share ? 100 * value : value, share ? "%" : ""));
    }
    cb_draw_label(drawing, MARGIN, (TOP + BOTTOM) / 2.0,
                  (cb_font){.size = 12, .alignment = CB_CENTRED, .upward = true},
                  picture->chart->y_label);
}

static void draw_tick(plot *picture, double x, cb_font font, const char *text) {
    cb_draw_segment(&picture->drawing, across(picture, x), BOTTOM, 0, 5);
    cb_draw_label(&picture->drawing, across(picture, x), BOTTOM + 16, font, text);
}

/* Names shrink until the longest fits between its neighbours. */
static void draw_named_ticks(plot *picture) {
    const cb_notes *names = &picture->chart->x_names;
    double room = 0.95 * (RIGHT - LEFT) / (double)names->count;
    cb_font font = CENTRED;
    for (size_t k = 0; k < names->count; k++) {
        font.size *= room / cb_max(room, cb_label_width(font, names->text[k]));
    }
    for (size_t k = 0; k < names->count; k++) {
        draw_tick(picture, (double)k, font, names->text[k]);
    }
}

static void draw_x_axis(plot *picture) {
    cb_use_pen(&picture->drawing, (cb_pen){.stroke = AXIS_COLOUR, .width = 1});
    if (picture->chart->x_names.count > 0) {
        draw_named_ticks(picture);
    } else {
        for (int k = 0; k <= lround((picture->x.most - picture->x.least) / picture->x.tick); k++) {
            double value = picture->x.least + k * picture->x.tick;
            draw_tick(picture, value, CENTRED, tick_text(picture, value, ""));
        }
    }
    cb_draw_label(&picture->drawing, (LEFT + RIGHT) / 2.0, BOTTOM + 40, CENTRED,
                  picture->chart->x_label);
}

/* From Okabe and Ito's palette, which suits readers without colour vision. Each line is also
 * labelled at its end, so the picture works in grey. */
static const char *colour_of(size_t line) {
    static const char *const colours[] = {"#0072b2", "#d55e00", "#009e73", "#222222",
                                          "#cc79a7", "#e69f00", "#56b4e9"};
    return colours[line % CB_COUNT(colours)];
}

static void draw_intervals(plot *picture, const cb_line *line, const char *colour) {
    cb_use_pen(&picture->drawing, (cb_pen){.part = "interval", .stroke = colour, .width = 1});
    for (const cb_line_point *at = line->points; at < line->points + line->count; at++) {
        double x = across(picture, at->x);
        double low = down(picture, at->y.low);
        double high = down(picture, at->y.high);
        cb_position bar[] = {{x - 4, low}, {x + 4, low},  {x, low},
                             {x, high},    {x - 4, high}, {x + 4, high}};
        if (!line->from_elsewhere || low != high) {
            cb_draw_line(&picture->drawing, bar, CB_COUNT(bar));
        }
    }
}

static void draw_ring(plot *picture, cb_position centre, const char *part, const char *colour) {
    cb_use_pen(&picture->drawing, (cb_pen){.part = part, .stroke = colour, .width = 1.3});
    cb_draw_circle(&picture->drawing, centre, 6);
}

static void draw_markers(plot *picture, const cb_line *line, const cb_position *places,
                         const char *colour) {
    cb_use_pen(&picture->drawing, (cb_pen){.fill = colour});
    for (size_t k = 0; k < line->count; k++) {
        if (line->from_elsewhere) {
            cb_draw_box(&picture->drawing, places[k].x - 3, places[k].y - 3, 6, 6);
        } else {
            cb_draw_circle(&picture->drawing, places[k], 2.2);
        }
    }
    for (size_t k = 0; k < line->count; k++) {
        if (line->points[k].overloaded) {
            draw_ring(picture, places[k], "overloaded", colour);
        }
    }
}

static void draw_line(plot *picture, const cb_line *line, const char *colour) {
    cb_position *places = CB_NEW(&picture->pool, cb_position, line->count);
    if (!places) {
        return;
    }
    for (size_t k = 0; k < line->count; k++) {
        const cb_line_point *at = &line->points[k];
        places[k] = (cb_position){across(picture, at->x), down(picture, at->y.value)};
    }
    cb_use_pen(&picture->drawing,
               (cb_pen){.part = "line", .stroke = colour, .width = 1.6, .dashed = line->dashed});
    /* Nothing lies between two names. */
    if (picture->chart->x_names.count == 0) {
        cb_draw_line(&picture->drawing, places, (int)line->count);
    }
    draw_intervals(picture, line, colour);
    draw_markers(picture, line, places, colour);
}

static const cb_line_point *end_of(const cb_line *line) {
    return &line->points[line->count - 1];
}

/* The leader is grey, so that nobody takes it for more of a line that ends early. */
static void draw_label(plot *picture, size_t index, double y) {
    cb_drawing *drawing = &picture->drawing;
    const cb_line *line = &picture->chart->lines[index];
    double end = down(picture, end_of(line)->y.value);
    cb_position leader[] = {
        {across(picture, end_of(line)->x) + 8, end}, {RIGHT + 8, end}, {SAMPLES - 3, y}};
    cb_use_pen(drawing, (cb_pen){.stroke = "#bbbbbb", .width = 0.6, .dashed = true});
    cb_draw_line(drawing, leader, CB_COUNT(leader));
    cb_use_pen(drawing, (cb_pen){.stroke = colour_of(index), .width = 1.6, .dashed = line->dashed});
    cb_draw_segment(drawing, SAMPLES, y, LABELS - SAMPLES - 5, 0);
    cb_draw_label(drawing, LABELS, y, LABEL, line->label);
}

/* Labels keep the order of the lines' ends, and move apart where they would overlap. With more
 * lines than fit, only some are labelled. */
static void draw_labels(plot *picture) {
    size_t count = picture->chart->line_count;
    double *ends = CB_NEW(&picture->pool, double, count);
    size_t *ranked = CB_NEW(&picture->pool, size_t, count);
    if (!ends || !ranked) {
        return;
    }
    for (size_t k = 0; k < count; k++) {
        ends[k] = down(picture, end_of(&picture->chart->lines[k])->y.value) + 1e-9 * (double)k;
    }
    gsl_sort_index(ranked, ends, 1, count);
    size_t every = 1 + (count - 1) / ((BOTTOM - TOP) / LABEL_HEIGHT);
    double next_free_y = TOP;
    for (size_t k = 0; k < count; k += every) {
        size_t below = (count - 1 - k) / every;
        double y = cb_clamp(ends[ranked[k]], next_free_y, BOTTOM - (double)below * LABEL_HEIGHT);
        next_free_y = y + LABEL_HEIGHT;
        draw_label(picture, ranked[k], y);
    }
}

static void draw_chart(plot *picture) {
    const cb_chart *chart = picture->chart;
    cb_draw_label(&picture->drawing, LEFT, 24, TITLE, chart->title);
    cb_draw_label(&picture->drawing, LEFT, 47, NOTE, chart->subtitle);
    draw_y_axis(picture);
    draw_x_axis(picture);
    for (size_t k = 0; k < chart->line_count; k++) {
        draw_line(picture, &chart->lines[k], colour_of(k));
    }
    draw_labels(picture);
    if (picture->any_overloaded) {
        draw_ring(picture, (cb_position){LEFT + 6, KEY}, NULL, NOTE_COLOUR);
        cb_draw_label(&picture->drawing, LEFT + 18, KEY, NOTE,
                      "Overloaded: more work than the fleet can do, so the figure depends on the "
                      "length of the run.");
    }
}

/* The picture widens to hold its words. */
static double width_of(const cb_chart *chart) {
    double heading =
        cb_max(cb_label_width(TITLE, chart->title), cb_label_width(NOTE, chart->subtitle));
    double width = LEFT + heading;
    for (size_t k = 0; k < chart->line_count; k++) {
        width = cb_max(width, LABELS + cb_label_width(LABEL, chart->lines[k].label));
    }
    return cb_min(2 * ceil(width / 2) + MARGIN, WIDEST);
}

cb_status cb_write_chart(cb_text *out, const cb_chart *chart, cb_format format, cb_error *error) {
    plot picture = {.chart = chart};
    fit_axes(&picture);
    cb_picture frame = {format, chart->title, width_of(chart),
                        picture.any_overloaded ? HEIGHT : KEY - 12};
    CB_TRY(cb_picture_open(&picture.drawing, frame, error));
    draw_chart(&picture);
    out->failed |= picture.pool.failed;
    cb_pool_release(&picture.pool);
    return cb_picture_close(&picture.drawing, out, error);
}
