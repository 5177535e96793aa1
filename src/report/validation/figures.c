#include "report/validation/figures.h"

#include <string.h>

#include "base/number.h"
#include "report/document/drawing.h"
#include "report/shared/wording.h"

enum {
    RIGHT = CB_FIGURE_WIDTH - 24,
    TOP = 30,    /* below the legend */
    NAMES = 190, /* the room for them, beside the late shares */
    LONGEST_NAME = 28,
    ROW = 22,
    LEFT = 48,
    BOTTOM = 170
};

static const cb_font START = {.size = 12};
static const cb_font MIDDLE = {.size = 12, .alignment = CB_CENTRED};
static const cb_font END = {.size = 12, .alignment = CB_FROM_RIGHT};
static const cb_pen FAINT = {.stroke = "#cccccc", .width = 0.5};
static const cb_pen THIN = {.stroke = CB_DARK, .width = 1.5};

static void draw_rule(cb_drawing *drawing, double x, double y, double across, double down,
                      cb_pen pen) {
    cb_use_pen(drawing, pen);
    cb_draw_segment(drawing, x, y, across, down);
}

static void draw_bar(cb_drawing *drawing, double x, double y, double width, double height) {
    cb_use_pen(drawing, (cb_pen){.fill = CB_LIGHT});
    cb_draw_box(drawing, x, y, width, height);
}

static void draw_dot(cb_drawing *drawing, double x, double y, const char *fill) {
    cb_use_pen(drawing, (cb_pen){.fill = fill, .stroke = CB_DARK, .width = 1.5});
    cb_draw_circle(drawing, (cb_position){x, y}, 4);
}

static const char *short_name(cb_report *report, const cb_findings *found, int group) {
    const char *phrase = cb_group_phrase(&found->groups.group[group], &report->pool);
    const char *name = cb_phrase(report, "%.*s", LONGEST_NAME, phrase ? phrase : "");
    return cb_phrase(report, "%.*s", (int)cb_utf8_prefix(name, strlen(name)), name);
}

static void draw_comparison(cb_drawing *drawing, const cb_comparison *one, double y, double scale) {
    draw_bar(drawing, NAMES, y - 8, scale * one->bound.value, 16);
    if (cb_is_compared(one)) {
        draw_rule(drawing, NAMES + scale * one->observed.low, y,
                  scale * (one->observed.high - one->observed.low), 0, THIN);
        draw_dot(drawing, NAMES + scale * one->simulated.value, y, CB_WHITE);
        draw_dot(drawing, NAMES + scale * one->observed.value, y, CB_DARK);
    }
}

void cb_draw_late_shares(cb_report *report, const cb_findings *found, int first, int end) {
    double most = 0.01;
    int rows = 0;
    for (const cb_comparison *one = found->comparisons + first; one < found->comparisons + end;
         one++) {
        if (!one->on_mean) {
            most = cb_max(cb_max(most, one->bound.value),
                          cb_max(one->observed.high, one->simulated.value));
            rows++;
        }
    }
    double tick = cb_round_step(most / 5);
    int ticks = (int)ceil(most / tick - CB_TIE);
    double scale = (RIGHT - NAMES) / (ticks * tick);
    int height = ROW * rows;
    cb_drawing drawing = cb_drawing_open(report, NULL, TOP + height + 22);
    draw_dot(&drawing, NAMES + 5, 12, CB_DARK);
    cb_draw_label(&drawing, NAMES + 15, 12, START, "Observed");
    draw_dot(&drawing, NAMES + 105, 12, CB_WHITE);
    cb_draw_label(&drawing, NAMES + 115, 12, START, "Simulated");
    draw_bar(&drawing, NAMES + 200, 6, 20, 12);
    cb_draw_label(&drawing, NAMES + 226, 12, START, "Bound");
    for (int k = 0; k <= ticks; k++) {
        double x = NAMES + scale * tick * k;
        draw_rule(&drawing, x, TOP, 0, height, FAINT);
        cb_draw_label(&drawing, x, TOP + height + 12, MIDDLE,
                      cb_phrase(report, "%g%%", 100 * tick * k));
    }
    for (int group = first, row = 0; group < end; group++) {
        if (found->comparisons[group].on_mean) {
            continue;
        }
        double y = TOP + ROW * (row++ + 0.5);
        cb_draw_label(&drawing, NAMES - 10, y, END, short_name(report, found, group));
        draw_comparison(&drawing, &found->comparisons[group], y, scale);
    }
    cb_drawing_close(&drawing,
                     "The share of calls late. The line is the observed share's 95% interval. One "
                     "that lies wholly inside the bound's bar speaks against the model.");
}

/* Two series over equal steps. A step whose value is NAN is left empty. */
typedef struct {
    int count;
    double observed[CB_RESPONSE_BINS];
    double simulated[CB_RESPONSE_BINS];
    const char *unit; /* after a value */
    double step;      /* of the other axis */
    int steps_a_label;
    const char *axis;
} series;

_Static_assert((int)CB_HOURS_A_DAY <= (int)CB_RESPONSE_BINS, "a series holds either");

static double step_x(const series *drawn, double step) {
    return LEFT + (RIGHT - LEFT) * step / drawn->count;
}

/* Returns the height of one unit. */
static double draw_axes(cb_report *report, cb_drawing *drawing, const series *drawn) {
    double most = 0.01;
    for (int k = 0; k < drawn->count; k++) {
        most = fmax(most, fmax(drawn->observed[k], drawn->simulated[k]));
    }
    double tick = cb_round_step(most / 5);
    int ticks = (int)ceil(most / tick - CB_TIE);
    double scale = (BOTTOM - TOP) / (ticks * tick);
    for (int k = 0; k <= ticks; k++) {
        double y = BOTTOM - scale * tick * k;
        draw_rule(drawing, LEFT, y, RIGHT - LEFT, 0, FAINT);
        cb_draw_label(drawing, LEFT - 6, y, END, cb_phrase(report, "%g%s", tick * k, drawn->unit));
    }
    for (int k = 0; k <= drawn->count; k += drawn->steps_a_label) {
        cb_draw_label(drawing, step_x(drawn, k), BOTTOM + 12, MIDDLE,
                      cb_phrase(report, "%g", k * drawn->step));
    }
    cb_draw_label(drawing, (LEFT + RIGHT) / 2.0, BOTTOM + 30, MIDDLE, drawn->axis);
    return scale;
}

static void draw_observed(cb_drawing *drawing, const series *drawn, double scale) {
    cb_use_pen(drawing, THIN);
    for (int k = 0; k < drawn->count; k++) {
        double y = BOTTOM - scale * drawn->observed[k];
        double before = k > 0 ? BOTTOM - scale * drawn->observed[k - 1] : NAN;
        cb_position step[] = {{step_x(drawn, k), isnan(before) ? y : before},
                              {step_x(drawn, k), y},
                              {step_x(drawn, k + 1), y}};
        if (!isnan(y)) {
            cb_draw_line(drawing, step, 3);
        }
    }
}

static void draw_series(cb_report *report, cb_drawing *drawing, const series *drawn) {
    draw_rule(drawing, LEFT, 12, 20, 0, THIN);
    cb_draw_label(drawing, LEFT + 26, 12, START, "Observed");
    draw_bar(drawing, LEFT + 110, 6, 20, 12);
    cb_draw_label(drawing, LEFT + 136, 12, START, "Simulated");
    double scale = draw_axes(report, drawing, drawn);
    double width = step_x(drawn, 1) - LEFT;
    for (int k = 0; k < drawn->count; k++) {
        double height = scale * drawn->simulated[k];
        if (!isnan(height)) {
            draw_bar(drawing, step_x(drawn, k), BOTTOM - height, width - 1, height);
        }
    }
    draw_observed(drawing, drawn, scale);
}

void cb_draw_responses(cb_report *report, const cb_findings *found, int group) {
    const cb_call_group *own = &found->groups.group[group];
    const cb_group_tally *observed = &found->observed.groups[group];
    const cb_group_tally *simulated = &found->simulated.groups[group];
    series drawn = {.count = CB_RESPONSE_BINS,
                    .unit = "%",
                    .step = cb_bin_width(own),
                    .steps_a_label = 5,
                    .axis = cb_phrase(report, "Minutes from %s to the first arrival",
                                      cb_clock_phrase(own->standard.measure.clock))};
    for (int bin = 0; bin < CB_RESPONSE_BINS; bin++) {
        drawn.observed[bin] = 100 * observed->bins[bin] / observed->score.count;
        drawn.simulated[bin] = 100 * simulated->bins[bin] / simulated->score.count;
    }
    cb_drawing drawing = cb_drawing_open(report, NULL, BOTTOM + 40);
    draw_series(report, &drawing, &drawn);
    draw_rule(&drawing, step_x(&drawn, own->standard.measure.within / drawn.step), TOP, 0,
              BOTTOM - TOP, (cb_pen){.stroke = CB_BLACK, .width = 1, .dashed = true});
    cb_drawing_close(&drawing,
                     cb_phrase(report, "Response times of %s. The dashed line is the limit of %s.",
                               short_name(report, found, group),
                               cb_limit_phrase(report, &own->standard.measure)));
}

void cb_draw_busy_hours(cb_report *report, const cb_findings *found) {
    series drawn = {.count = CB_HOURS_A_DAY,
                    .unit = "",
                    .step = 1,
                    .steps_a_label = 3,
                    .axis = "Hour of the day"};
    for (int hour = 0; hour < CB_HOURS_A_DAY; hour++) {
        drawn.observed[hour] = cb_busy_observed(found, hour);
        drawn.simulated[hour] = cb_busy_simulated(found, hour);
    }
    cb_drawing drawing = cb_drawing_open(report, NULL, BOTTOM + 40);
    draw_series(report, &drawing, &drawn);
    cb_drawing_close(&drawing, "The mean number of ambulances on a call.");
}
