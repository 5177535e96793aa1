#include "report/validation/figures.h"

#include <string.h>

#include "base/number.h"
#include "report/document/formats.h"
#include "report/shared/figures.h"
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

#define DARK "#17324d"
#define LIGHT "#b8c9db"

static const char MIDDLE[] = "text-anchor=\"middle\"";
static const char END[] = "text-anchor=\"end\"";

/* 1, 2 or 5 times a power of ten, such that at most five steps reach `most`. */
static double tick_for(double most) {
    double power = pow(10, floor(log10(most / 5)));
    double steps = most / 5 / power;
    return power * (steps <= 1 ? 1 : steps <= 2 ? 2 : steps <= 5 ? 5 : 10);
}

static void draw_rule(cb_text *svg, double x, double y, double across, double down,
                      const char *style) {
    cb_text_printf(svg, "<path d=\"M%.1f %.1fl%.1f %.1f\" %s/>\n", x, y, across, down, style);
}

static const char FAINT[] = "stroke=\"#ccc\" stroke-width=\"0.5\"";
static const char THIN[] = "stroke=\"" DARK "\" stroke-width=\"1.5\"";

static void draw_box(cb_text *svg, double x, double y, double width, double height) {
    cb_text_printf(svg,
                   "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" fill=\"%s\"/>\n", x,
                   y, width, height, LIGHT);
}

static void draw_dot(cb_text *svg, double x, double y, const char *fill) {
    cb_text_printf(svg,
                   "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"4\" fill=\"%s\" stroke=\"%s\" "
                   "stroke-width=\"1.5\"/>\n",
                   x, y, fill, DARK);
}

static const char *short_name(cb_report *report, const cb_findings *found, int group) {
    const char *phrase = cb_group_phrase(&found->groups.group[group], &report->pool);
    const char *name = cb_phrase(report, "%.*s", LONGEST_NAME, phrase ? phrase : "");
    return cb_phrase(report, "%.*s", (int)cb_utf8_prefix(name, strlen(name)), name);
}

static void draw_comparison(cb_text *svg, const cb_comparison *one, double y, double scale) {
    draw_box(svg, NAMES, y - 8, scale * one->bound.value, 16);
    if (cb_is_compared(one)) {
        draw_rule(svg, NAMES + scale * one->observed.low, y,
                  scale * (one->observed.high - one->observed.low), 0, THIN);
        draw_dot(svg, NAMES + scale * one->simulated.value, y, "#fff");
        draw_dot(svg, NAMES + scale * one->observed.value, y, DARK);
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
    double tick = tick_for(most);
    int ticks = (int)ceil(most / tick - CB_TIE);
    double scale = (RIGHT - NAMES) / (ticks * tick);
    int height = ROW * rows;
    cb_text svg = {0};
    cb_figure_open(&svg, TOP + height + 22);
    draw_dot(&svg, NAMES + 5, 12, DARK);
    cb_draw_text(&svg, NAMES + 15, 16, "", "Observed");
    draw_dot(&svg, NAMES + 105, 12, "#fff");
    cb_draw_text(&svg, NAMES + 115, 16, "", "Simulated");
    draw_box(&svg, NAMES + 200, 6, 20, 12);
    cb_draw_text(&svg, NAMES + 226, 16, "", "Bound");
    for (int k = 0; k <= ticks; k++) {
        double x = NAMES + scale * tick * k;
        draw_rule(&svg, x, TOP, 0, height, FAINT);
        cb_draw_text(&svg, x, TOP + height + 16, MIDDLE, cb_phrase(report, "%g%%", 100 * tick * k));
    }
    for (int group = first, row = 0; group < end; group++) {
        if (found->comparisons[group].on_mean) {
            continue;
        }
        double y = TOP + ROW * (row++ + 0.5);
        cb_draw_text(&svg, NAMES - 10, y + 4, END, short_name(report, found, group));
        draw_comparison(&svg, &found->comparisons[group], y, scale);
    }
    cb_figure_close(report, &svg,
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
static double draw_axes(cb_report *report, cb_text *svg, const series *drawn) {
    double most = 0.01;
    for (int k = 0; k < drawn->count; k++) {
        most = fmax(most, fmax(drawn->observed[k], drawn->simulated[k]));
    }
    double tick = tick_for(most);
    int ticks = (int)ceil(most / tick - CB_TIE);
    double scale = (BOTTOM - TOP) / (ticks * tick);
    for (int k = 0; k <= ticks; k++) {
        double y = BOTTOM - scale * tick * k;
        draw_rule(svg, LEFT, y, RIGHT - LEFT, 0, FAINT);
        cb_draw_text(svg, LEFT - 6, y + 4, END, cb_phrase(report, "%g%s", tick * k, drawn->unit));
    }
    for (int k = 0; k <= drawn->count; k += drawn->steps_a_label) {
        cb_draw_text(svg, step_x(drawn, k), BOTTOM + 16, MIDDLE,
                     cb_phrase(report, "%g", k * drawn->step));
    }
    cb_draw_text(svg, (LEFT + RIGHT) / 2.0, BOTTOM + 34, MIDDLE, drawn->axis);
    return scale;
}

static void draw_series(cb_report *report, cb_text *svg, const series *drawn) {
    cb_figure_open(svg, BOTTOM + 40);
    draw_rule(svg, LEFT, 12, 20, 0, THIN);
    cb_draw_text(svg, LEFT + 26, 16, "", "Observed");
    draw_box(svg, LEFT + 110, 6, 20, 12);
    cb_draw_text(svg, LEFT + 136, 16, "", "Simulated");
    double scale = draw_axes(report, svg, drawn);
    double width = step_x(drawn, 1) - LEFT;
    for (int k = 0; k < drawn->count; k++) {
        double height = scale * drawn->simulated[k];
        if (!isnan(height)) {
            draw_box(svg, step_x(drawn, k), BOTTOM - height, width - 1, height);
        }
    }
    cb_text_printf(svg, "<path fill=\"none\" %s d=\"M0 0", THIN);
    for (int k = 0; k < drawn->count; k++) {
        if (!isnan(drawn->observed[k])) {
            bool joined = k > 0 && !isnan(drawn->observed[k - 1]);
            cb_text_printf(svg, "%c%.1f %.1fh%.1f", joined ? 'L' : 'M', step_x(drawn, k),
                           BOTTOM - scale * drawn->observed[k], width);
        }
    }
    cb_text_add(svg, "\"/>\n");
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
    cb_text svg = {0};
    draw_series(report, &svg, &drawn);
    draw_rule(&svg, step_x(&drawn, own->standard.measure.within / drawn.step), TOP, 0, BOTTOM - TOP,
              "stroke=\"#000\" stroke-dasharray=\"4 3\"");
    cb_figure_close(report, &svg,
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
    cb_text svg = {0};
    draw_series(report, &svg, &drawn);
    cb_figure_close(report, &svg, "The mean number of ambulances on a call.");
}
