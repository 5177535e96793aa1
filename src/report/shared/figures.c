#include "report/shared/figures.h"

#include <math.h>

#include "base/number.h"
#include "report/shared/verdicts.h"

enum {
    LEFT = 48,
    CELL = 27, /* of the week's grid */
    WEEK_WIDTH = 24 * CELL,
    ROW = 20,
    KEY = 10 /* the middle of the key, which is a figure's first line */
};

/* The columns of the figure of standards. */
enum {
    BARS = 160,
    ALLOWED_WIDTH = 130, /* every allowance is this long, so that one line marks them all */
    BARS_WIDTH = 2 * ALLOWED_WIDTH,
    COLUMN = 96,
    FIRST_ROW = 60
};

/* Of the figure of crews. */
enum {
    CREWS_TOP = 30,
    CREWS_BOTTOM = 150
};

static const cb_font WORDS = {.size = 12};
static const cb_font CENTRED = {.size = 12, .alignment = CB_CENTRED};
static const cb_font RIGHT = {.size = 12, .alignment = CB_FROM_RIGHT};

static const cb_pen BOUND = {.part = "bound", .fill = CB_DARK};
static const cb_pen BEATEN = {.part = "bound", .fill = CB_LIGHT};
static const cb_pen SIMULATED = {"simulated", CB_WHITE, CB_BLACK, 1.5, false};
static const cb_pen ALLOWED = {.part = "allowed", .stroke = CB_RUST, .width = 2};
static const cb_pen WORK = {.part = "work", .fill = CB_LIGHT};
static const cb_pen CREWS = {.part = "crews", .stroke = CB_BLACK, .width = 2};
static const cb_pen RULE = {.stroke = CB_GREY, .width = 0.4};

const char *cb_day_name(int day) {
    static const char *const names[] = {"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"};
    return names[day];
}

/* Writes the words that follow a symbol of the key at `x`, and returns the next symbol's place. */
static double explain(cb_drawing *drawing, double x, const char *words) {
    cb_draw_label(drawing, x + 24, KEY, WORDS, words);
    return x + 42 + cb_label_width(WORDS, words);
}

static double explain_shade(cb_drawing *drawing, double x, cb_pen pen, const char *words) {
    cb_use_pen(drawing, pen);
    cb_draw_box(drawing, x, KEY - 5, 18, 10);
    return explain(drawing, x, words);
}

static double column_end(int column) {
    return CB_FIGURE_WIDTH - 2 - (2 - column) * COLUMN;
}

static void draw_headings(cb_drawing *drawing, const cb_scenario *scenario) {
    double x = explain_shade(drawing, BARS, BOUND, "No dispatcher can do better");
    cb_use_pen(drawing, SIMULATED);
    cb_draw_circle(drawing, (cb_position){x + 12, KEY}, 4);
    explain(drawing, x, "Best dispatching that was simulated");
    cb_font bold = {.size = 12, .alignment = CB_FROM_RIGHT, .bold = true};
    double y = FIRST_ROW - ROW - 2;
    cb_draw_label(drawing, BARS - 8, y, bold, "Standard");
    cb_draw_label(drawing, column_end(0), y, bold, "Allowed");
    cb_draw_label(drawing, column_end(1), y, bold, "At least");
    cb_draw_label(drawing, column_end(2), y, bold, "Simulated");
    cb_draw_label(drawing, BARS + ALLOWED_WIDTH - 8, y, RIGHT, "within the standard");
    cb_draw_label(drawing, BARS + ALLOWED_WIDTH + 8, y, WORDS, "misses it");
    cb_use_pen(drawing, (cb_pen){.fill = CB_PALE});
    for (int k = 0; k < scenario->standard_count; k += 2) {
        cb_draw_box(drawing, 0, FIRST_ROW + (k - 0.5) * ROW, CB_FIGURE_WIDTH, ROW);
    }
}

/* A figure that is off the scale reaches a little past its end. */
static double bar_length(double figure, double allowed) {
    return cb_clamp(ALLOWED_WIDTH * figure / cb_max(allowed, 1e-300), 0, BARS_WIDTH + 8);
}

static void draw_bar(cb_drawing *drawing, double y, double length) {
    double end = BARS + cb_min(length, BARS_WIDTH);
    cb_position corners[] = {
        {BARS, y - 6}, {end, y - 6}, {BARS + length, y}, {end, y + 6}, {BARS, y + 6}};
    cb_draw_polygon(drawing, corners, (int)CB_COUNT(corners));
}

static void draw_number(cb_drawing *drawing, int column, double y, const char *text) {
    cb_font font = RIGHT;
    font.size *= cb_min(1, (COLUMN - 4) / cb_label_width(font, text));
    cb_draw_label(drawing, column_end(column), y, font, text);
}

static void draw_standard(cb_drawing *drawing, const cb_bid *bid, int standard) {
    cb_report *report = drawing->report;
    const cb_roster_check *check = bid->check;
    const cb_standard_test *test = &bid->ruling.first.standards[standard];
    const char *name = check->scenario->standards[standard].name;
    double allowed = cb_allowed(check, standard);
    double simulated = bid->search.best->fresh[standard].late.value;
    double y = FIRST_ROW + standard * ROW;
    cb_draw_label(drawing, BARS - 8, y, RIGHT, cb_label_within(report, RIGHT, name, BARS - 10));
    cb_use_pen(drawing, test->beaten ? BEATEN : BOUND);
    draw_bar(drawing, y, bar_length(test->low, allowed));
    cb_use_pen(drawing, SIMULATED);
    cb_draw_circle(drawing, (cb_position){BARS + bar_length(simulated, allowed), y}, 4);
    draw_number(drawing, 0, y, cb_allowance_for(report, check, standard));
    draw_number(drawing, 1, y, cb_figure_for(report, check, standard, test->low, CB_DOWN));
    draw_number(drawing, 2, y, cb_figure_for(report, check, standard, simulated, CB_NEAREST));
}

static const char *measured(const cb_scenario *scenario) {
    int count = scenario->standard_count;
    int means = 0;
    for (int k = 0; k < count; k++) {
        means += scenario->standards[k].on_mean;
    }
    if (means == 0) {
        return "Late calls";
    }
    return means == count ? "Mean response times" : "Late calls and mean response times";
}

void cb_draw_against_target(cb_report *report, const cb_bid *bid) {
    const cb_scenario *scenario = bid->check->scenario;
    int count = scenario->standard_count;
    double bottom = FIRST_ROW + (count - 0.5) * ROW;
    cb_drawing drawing = cb_drawing_open(report, NULL, bottom + 4);
    draw_headings(&drawing, scenario);
    for (int k = 0; k < count; k++) {
        draw_standard(&drawing, bid, k);
    }
    cb_use_pen(&drawing, ALLOWED);
    double top = FIRST_ROW - 1.5 * ROW;
    cb_draw_segment(&drawing, BARS + ALLOWED_WIDTH, top, 0, bottom + 3 - top);
    const char *beaten = cb_was_beaten(&bid->ruling.first)
                             ? " A pale bar rules nothing out, as simulated ambulances did better "
                               "by responding from the road."
                             : "";
    cb_drawing_close(&drawing,
                     cb_phrase(report,
                               "%s, against what is allowed (the upright line). A short bar does "
                               "not show that a standard can be met. "
                               "The bars are for responses %s, and the scale ends at twice what "
                               "is allowed.%s",
                               measured(scenario), cb_whence(bid->check), beaten));
}

static double week_x(double minute) {
    return LEFT + WEEK_WIDTH * minute / CB_MINUTES_A_WEEK;
}

static double hour_work(const cb_scenario *scenario, int hour) {
    const cb_period *period = &scenario->periods[cb_period_at(scenario->week, 60 * hour + 30)];
    return scenario->week->profile[hour] * scenario->calls_an_hour / 60 * period->least_busy_time;
}

static void draw_work(cb_drawing *drawing, const cb_scenario *scenario, double scale) {
    cb_position corners[2 * CB_HOURS_A_WEEK + 2] = {{LEFT + WEEK_WIDTH, CREWS_BOTTOM},
                                                    {LEFT, CREWS_BOTTOM}};
    int count = 2;
    for (int hour = 0; hour < CB_HOURS_A_WEEK; hour++) {
        double y = CREWS_BOTTOM - scale * hour_work(scenario, hour);
        corners[count++] = (cb_position){week_x(60.0 * hour), y};
        corners[count++] = (cb_position){week_x(60.0 * (hour + 1)), y};
    }
    cb_use_pen(drawing, WORK);
    cb_draw_polygon(drawing, corners, count);
}

static void draw_crews(cb_drawing *drawing, const cb_roster *roster, double scale) {
    int changes = roster->staffing.change_count;
    cb_position *points = CB_NEW(&drawing->report->pool, cb_position, 2 * changes + 2);
    if (!points) {
        return;
    }
    double y = CREWS_BOTTOM - scale * roster->staffing.initial;
    int count = 0;
    points[count++] = (cb_position){LEFT, y};
    for (int k = 0; k < changes; k++) {
        cb_shift_change change = roster->staffing.changes[k];
        points[count++] = (cb_position){week_x(change.minute), y};
        y -= scale * (change.starting - change.ending);
        points[count++] = (cb_position){week_x(change.minute), y};
    }
    points[count++] = (cb_position){LEFT + WEEK_WIDTH, y};
    cb_use_pen(drawing, CREWS);
    cb_draw_line(drawing, points, count);
}

static void draw_week_axes(cb_drawing *drawing, int tick, int ticks) {
    cb_use_pen(drawing, RULE);
    for (int day = 0; day <= 7; day++) {
        cb_draw_segment(drawing, week_x(day * CB_MINUTES_A_DAY), CREWS_TOP, 0,
                        CREWS_BOTTOM - CREWS_TOP + 4);
    }
    for (int day = 0; day < 7; day++) {
        cb_draw_label(drawing, week_x((day + 0.5) * CB_MINUTES_A_DAY), CREWS_BOTTOM + 12, CENTRED,
                      cb_day_name(day));
    }
    for (int k = 0; k <= ticks; k++) {
        double y = CREWS_BOTTOM - (double)(CREWS_BOTTOM - CREWS_TOP) * k / ticks;
        cb_draw_segment(drawing, LEFT, y, WEEK_WIDTH, 0);
        cb_draw_label(drawing, LEFT - 6, y, RIGHT, cb_phrase(drawing->report, "%d", k * tick));
    }
}

void cb_draw_staffing(cb_report *report, const cb_scenario *scenario, const cb_roster *roster) {
    double most = roster->staffing.peak;
    for (int hour = 0; hour < CB_HOURS_A_WEEK; hour++) {
        most = cb_max(most, hour_work(scenario, hour));
    }
    int tick = (int)cb_max(1, cb_round_step(most / 5));
    int ticks = (int)(most / tick) + 1;
    double scale = (double)(CREWS_BOTTOM - CREWS_TOP) / (tick * ticks);
    cb_drawing drawing = cb_drawing_open(report, NULL, CREWS_BOTTOM + 22);
    cb_use_pen(&drawing, CREWS);
    cb_draw_segment(&drawing, LEFT, KEY, 18, 0);
    explain_shade(&drawing, explain(&drawing, LEFT, "Ambulances on duty"), WORK,
                  "Needed for the work alone, on average");
    draw_work(&drawing, scenario, scale);
    draw_week_axes(&drawing, tick, ticks);
    draw_crews(&drawing, roster, scale);
    cb_drawing_close(&drawing, "Ambulances through the week. The work is that of each hour's calls "
                               "if the nearest base always answers. The smaller the gap above it, "
                               "the fewer ambulances are free for the next call.");
}

/* Within the allowance, above it, and far above it. */
static const cb_pen SHADES[] = {{.part = "within", .fill = CB_PALE},
                                {.part = "above", .fill = CB_LIGHT},
                                {.part = "far-above", .fill = CB_DARK}};

static double far_above(const cb_standard *standard, double allowed) {
    return allowed * (standard->on_mean ? 1.25 : 2);
}

/* Rounded down, to as many decimals as the allowance needs and a cell holds. */
static const char *hour_figure(cb_report *report, const cb_standard *standard, double allowed,
                               double figure) {
    double share = standard->on_mean ? figure / 100 : figure;
    int wanted = cb_is_tiny_allowance(allowed) ? 2 : standard->on_mean || allowed < 0.05;
    int decimals = cb_min_int(wanted, share < 0.1 ? 2 : share < 1);
    return cb_phrase(report, "%.*f", decimals, cb_percent_floor(share, decimals));
}

static void draw_hour(cb_drawing *drawing, const cb_bid *bid, int hour) {
    const cb_standard *standard = &bid->check->scenario->standards[bid->hardest];
    const cb_queue_result *queue = &bid->ruling.first.standards[bid->hardest].queue;
    double allowed = cb_allowed(bid->check, bid->hardest);
    double figure = queue->hour_late[hour];
    int shade = (figure > allowed) + (figure > far_above(standard, allowed));
    int day = hour / 24;
    double x = LEFT + hour % 24 * CELL;
    double y = (day + 2.5) * ROW;
    cb_use_pen(drawing, SHADES[shade]);
    cb_draw_box(drawing, x, y - ROW / 2.0, CELL - 1, ROW - 1);
    if (queue->hour_share[hour] > 0) {
        cb_font font = {
            .size = 11, .alignment = CB_CENTRED, .colour = shade == 2 ? CB_WHITE : NULL};
        cb_draw_label(drawing, x + (CELL - 1) / 2.0, y, font,
                      hour_figure(drawing->report, standard, allowed, figure));
    }
}

void cb_draw_week(cb_report *report, const cb_bid *bid) {
    const cb_standard *standard = &bid->check->scenario->standards[bid->hardest];
    cb_drawing drawing = cb_drawing_open(report, NULL, 9 * ROW);
    double x = explain_shade(&drawing, LEFT, SHADES[0], "Not above what is allowed");
    x = explain_shade(&drawing, x, SHADES[1], "Above it");
    explain_shade(&drawing, x, SHADES[2],
                  standard->on_mean ? "Over a quarter above it" : "Over twice as high");
    cb_font small = {.size = 11, .alignment = CB_CENTRED};
    cb_draw_label(&drawing, LEFT - 6, 1.5 * ROW + 2, RIGHT, "Hour");
    for (int hour = 0; hour < 24; hour++) {
        cb_draw_label(&drawing, LEFT + (hour + 0.5) * CELL, 1.5 * ROW + 2, small,
                      cb_phrase(report, "%02d", hour));
    }
    for (int day = 0; day < 7; day++) {
        cb_draw_label(&drawing, LEFT - 6, (day + 2.5) * ROW, RIGHT, cb_day_name(day));
    }
    for (int hour = 0; hour < CB_HOURS_A_WEEK; hour++) {
        draw_hour(&drawing, bid, hour);
    }
    cb_drawing_close(&drawing,
                     cb_phrase(report,
                               "The standard '%s' hour by hour: the least %s, for responses %s. "
                               "These are estimates, so small differences may be chance, and one "
                               "bad hour does not break the standard.",
                               standard->name,
                               standard->on_mean ? "mean response, in minutes"
                                                 : "share of late calls, in per cent",
                               cb_whence(bid->check)));
}
