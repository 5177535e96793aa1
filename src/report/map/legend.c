#include "report/map/legend.h"

#include <math.h>

#include "report/map/demand.h"
#include "report/map/main_roads.h"
#include "report/map/zones.h"

enum {
    LONGEST_BAR = 150,
    FIRST_COLUMN = 226,
    COLUMN = 165,
    ROW = 19,
    ROWS = 3,
    SYMBOL = 14 /* from its centre to its words */
};

static const double KM_A_MILE = 1.609344;
static const cb_font WORDS = {.size = 11};

/* The greatest of 1, 2, 5, 10, 20 and so on that is at most `most`. */
static double round_length(double most) {
    double unit = pow(10, floor(log10(most)));
    return unit * (most >= 5 * unit ? 5 : most >= 2 * unit ? 2 : 1);
}

static void draw_scale(cb_drawing *drawing, double y, double units_in_one, const char *one,
                       const char *several) {
    double length = round_length(LONGEST_BAR / units_in_one);
    double end = 1 + length * units_in_one;
    cb_use_pen(drawing, (cb_pen){.part = "scale", .stroke = CB_BLACK, .width = 1.4});
    cb_draw_line(drawing, (cb_position[]){{1, y - 4}, {1, y + 2}, {end, y + 2}, {end, y - 4}}, 4);
    cb_draw_label(drawing, end + 6, y, WORDS,
                  cb_phrase(drawing->report, "%g %s", length, length == 1 ? one : several));
}

/* Writes the words of the next entry, and returns the centre of its symbol. */
static cb_position add_entry(cb_drawing *drawing, double top, int *count, const char *words) {
    int column = *count / ROWS;
    cb_position at = {FIRST_COLUMN + column * COLUMN, top + *count % ROWS * ROW};
    ++*count;
    cb_draw_label(drawing, at.x + SYMBOL, at.y, WORDS,
                  cb_label_within(drawing->report, WORDS, words, COLUMN - SYMBOL - 8));
    return at;
}

static void add_line_entry(cb_drawing *drawing, double top, int *count, cb_pen pen,
                           const char *words) {
    if (words) {
        cb_use_pen(drawing, pen);
        cb_position at = add_entry(drawing, top, count, words);
        cb_draw_segment(drawing, at.x - 9, at.y, 18, 0);
    }
}

static void draw_entries(cb_drawing *drawing, double top, const cb_legend *legend) {
    int count = 0;
    cb_use_pen(drawing, cb_demand_pen);
    cb_draw_circle(drawing, add_entry(drawing, top, &count, "Calls (larger for more)"), 5);
    if (legend->beyond) {
        cb_use_pen(drawing, cb_beyond_pen);
        cb_draw_cross(drawing, add_entry(drawing, top, &count, legend->beyond), 4);
    }
    for (cb_marker marker = 0; marker < CB_MARKERS; marker++) {
        if (legend->markers[marker]) {
            cb_position at = add_entry(drawing, top, &count, legend->markers[marker]);
            cb_draw_marker(drawing, marker, at, 7);
        }
    }
    add_line_entry(drawing, top, &count, cb_road_pen, legend->road);
    add_line_entry(drawing, top, &count, cb_border_pen, legend->border);
}

void cb_draw_legend(cb_drawing *drawing, const cb_map_frame *frame, const cb_legend *legend) {
    double top = frame->height + ROW;
    if (legend->has_scale) {
        draw_scale(drawing, top, cb_units_a_km(frame), "km", "km");
        draw_scale(drawing, top + ROW, cb_units_a_km(frame) * KM_A_MILE, "mile", "miles");
    } else {
        cb_draw_label(drawing, 0, top, WORDS, "No scale: the coordinates have no unit.");
    }
    if (frame->surface == CB_ON_GLOBE) {
        cb_draw_label(drawing, 0, top + 2 * ROW, WORDS, "North is at the top.");
    }
    draw_entries(drawing, top, legend);
    if (legend->credit) {
        cb_font small = {.size = 10, .alignment = CB_FROM_RIGHT};
        cb_draw_label(drawing, CB_FIGURE_WIDTH, top + ROWS * ROW, small, legend->credit);
    }
}
