#include "report/map/frame.h"

#include <math.h>

#include "base/number.h"

enum {
    LEAST_HEIGHT = 200,
    MOST_HEIGHT = 660,
    MARGIN = 28,
    LONGEST_SHORTCUT = 200 /* in points, which keeps simplifying linear in time */
};

static const double LEAST_SPAN_KM = 1;
static const double UNSEEN_BEND = 0.6;

/* Longitudes count from one place, so that the date line does not cut the map. */
typedef struct {
    cb_surface surface;
    double origin;
    cb_position low;
    cb_position high;
} extent;

static cb_position unwrapped(const extent *box, cb_position at) {
    return (cb_position){box->origin + cb_east_of(box->surface, box->origin, at.x), at.y};
}

static void include(extent *box, cb_position position) {
    cb_position at = unwrapped(box, position);
    box->low = (cb_position){cb_min(box->low.x, at.x), cb_min(box->low.y, at.y)};
    box->high = (cb_position){cb_max(box->high.x, at.x), cb_max(box->high.y, at.y)};
}

static bool is_near(const extent *box, cb_position position) {
    cb_position at = unwrapped(box, position);
    double reach = cb_max(box->high.x - box->low.x, box->high.y - box->low.y) / 3;
    return at.x >= box->low.x - reach && at.x <= box->high.x + reach &&
           at.y >= box->low.y - reach && at.y <= box->high.y + reach;
}

static extent extent_of(const cb_city *city, const cb_map_mark *marks, int count) {
    extent box = {city->travel.surface,
                  city->demand.position[0].x,
                  {INFINITY, INFINITY},
                  {-INFINITY, -INFINITY}};
    for (int row = 0; row < city->demand_rows; row++) {
        include(&box, city->demand.position[row]);
    }
    for (int k = 0; k < count; k++) {
        if (marks[k].marker != CB_MARK_HOSPITAL) {
            include(&box, marks[k].at);
        }
    }
    extent served = box;
    for (int k = 0; k < count; k++) {
        if (is_near(&served, marks[k].at)) {
            include(&box, marks[k].at);
        }
    }
    return box;
}

static double km_in_a_unit_of_y(cb_surface surface) {
    return cb_straight_distance(surface, (cb_position){0, 0}, (cb_position){0, 1});
}

cb_map_frame cb_fit_frame(const cb_city *city, const cb_map_mark *marks, int count) {
    extent box = extent_of(city, marks, count);
    cb_map_frame frame = {.surface = box.surface,
                          .centre = {(box.low.x + box.high.x) / 2, (box.low.y + box.high.y) / 2}};
    frame.squeeze = box.surface == CB_ON_GLOBE ? cos(frame.centre.y * M_PI / 180) : 1;
    double least = LEAST_SPAN_KM / km_in_a_unit_of_y(box.surface);
    double across = cb_max(least, (box.high.x - box.low.x) * frame.squeeze);
    double down = box.high.y - box.low.y;
    frame.scale = cb_min((CB_FIGURE_WIDTH - 2 * MARGIN) / across,
                         (MOST_HEIGHT - 2 * MARGIN) / cb_max(least, down));
    frame.height = cb_max(LEAST_HEIGHT, round(down * frame.scale) + 2 * MARGIN);
    return frame;
}

cb_position cb_project(const cb_map_frame *frame, cb_position at) {
    double east = cb_east_of(frame->surface, frame->centre.x, at.x) * frame->squeeze;
    return (cb_position){CB_FIGURE_WIDTH / 2.0 + east * frame->scale,
                         frame->height / 2 - (at.y - frame->centre.y) * frame->scale};
}

cb_position cb_unproject(const cb_map_frame *frame, cb_position point) {
    double east = (point.x - CB_FIGURE_WIDTH / 2.0) / frame->scale;
    return (cb_position){frame->centre.x + east / frame->squeeze,
                         frame->centre.y - (point.y - frame->height / 2) / frame->scale};
}

bool cb_frame_holds(const cb_map_frame *frame, cb_position point) {
    return point.x >= 0 && point.x <= CB_FIGURE_WIDTH && point.y >= 0 && point.y <= frame->height;
}

double cb_units_a_km(const cb_map_frame *frame) {
    return frame->scale / km_in_a_unit_of_y(frame->surface);
}

static cb_position between(cb_position from, cb_position to, double part) {
    return (cb_position){from.x + part * (to.x - from.x), from.y + part * (to.y - from.y)};
}

static bool is_straight(const cb_position *points, int first, int last) {
    cb_position from = points[first];
    cb_position step = {points[last].x - from.x, points[last].y - from.y};
    double square = step.x * step.x + step.y * step.y + 1e-12;
    for (int k = first + 1; k < last; k++) {
        double along = (points[k].x - from.x) * step.x + (points[k].y - from.y) * step.y;
        cb_position nearest = between(from, points[last], cb_clamp(along / square, 0, 1));
        if (cb_straight_distance(CB_ON_PLANE, nearest, points[k]) > UNSEEN_BEND) {
            return false;
        }
    }
    return true;
}

/* Returns the number of points that are kept. */
static int simplify(cb_position *points, int count) {
    int kept = 1;
    for (int first = 0; first < count - 1;) {
        int last = first + 1;
        while (last + 1 < count && last - first < LONGEST_SHORTCUT &&
               is_straight(points, first, last + 1)) {
            last++;
        }
        points[kept++] = points[last];
        first = last;
    }
    return kept;
}

/* Liang and Barsky's method: narrows the part of a segment that lies from 0 to `size`. */
static void narrow(double from, double to, double size, double *enters, double *leaves) {
    if (from == to) {
        *leaves = from < 0 || from > size ? -1 : *leaves;
        return;
    }
    double at_zero = from / (from - to);
    double at_size = (from - size) / (from - to);
    *enters = cb_max(*enters, cb_min(at_zero, at_size));
    *leaves = cb_min(*leaves, cb_max(at_zero, at_size));
}

static void draw_clipped(cb_drawing *drawing, const cb_map_frame *frame, cb_position from,
                         cb_position to) {
    double enters = 0;
    double leaves = 1;
    narrow(from.x, to.x, CB_FIGURE_WIDTH, &enters, &leaves);
    narrow(from.y, to.y, frame->height, &enters, &leaves);
    if (enters < leaves) {
        cb_position ends[] = {between(from, to, enters), between(from, to, leaves)};
        cb_draw_line(drawing, ends, 2);
    }
}

void cb_draw_framed_line(cb_drawing *drawing, const cb_map_frame *frame, cb_position *points,
                         int count) {
    int kept = simplify(points, count);
    for (int first = 0; first < kept - 1;) {
        int last = first;
        while (last + 1 < kept && cb_frame_holds(frame, points[last]) &&
               cb_frame_holds(frame, points[last + 1])) {
            last++;
        }
        if (last > first) {
            cb_draw_line(drawing, points + first, last - first + 1);
        } else {
            draw_clipped(drawing, frame, points[first], points[++last]);
        }
        first = last;
    }
}
