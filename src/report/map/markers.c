#include "report/map/markers.h"

static const struct {
    const char *meaning;
    cb_pen pen;
} MARKERS[CB_MARKERS] = {
    [CB_MARK_BASE] = {"Base", {"base", CB_BLACK, CB_WHITE, 1, false}},
    [CB_MARK_HOSPITAL] = {"Hospital", {"hospital", CB_WHITE, CB_DARK, 1.6, false}},
    [CB_MARK_ADDED] = {"Added post", {"added", "#ffd24d", CB_BLACK, 1.6, false}},
    [CB_MARK_CLOSED] = {"Closed base", {"closed", CB_WHITE, CB_BLACK, 1.4, false}},
    [CB_MARK_OTHER] = {"Other place", {"other", CB_WHITE, CB_BLACK, 2, false}},
};

const char *cb_marker_meaning(cb_marker marker) {
    return MARKERS[marker].meaning;
}

static void draw_triangle(cb_drawing *drawing, cb_position at, double radius) {
    double foot = at.y + 0.8 * radius;
    cb_position corners[] = {{at.x, at.y - radius}, {at.x + radius, foot}, {at.x - radius, foot}};
    cb_draw_polygon(drawing, corners, 3);
}

static void draw_diamond(cb_drawing *drawing, cb_position at, double radius) {
    cb_position corners[] = {
        {at.x, at.y - radius}, {at.x + radius, at.y}, {at.x, at.y + radius}, {at.x - radius, at.y}};
    cb_draw_polygon(drawing, corners, 4);
}

static void draw_hospital(cb_drawing *drawing, cb_position at, double radius) {
    double half = 0.85 * radius;
    double arm = 0.55 * radius;
    cb_draw_box(drawing, at.x - half, at.y - half, 2 * half, 2 * half);
    cb_draw_segment(drawing, at.x - arm, at.y, 2 * arm, 0);
    cb_draw_segment(drawing, at.x, at.y - arm, 0, 2 * arm);
}

void cb_draw_marker(cb_drawing *drawing, cb_marker marker, cb_position at, double radius) {
    cb_use_pen(drawing, MARKERS[marker].pen);
    switch (marker) {
    case CB_MARK_BASE:
        draw_triangle(drawing, at, radius);
        break;
    case CB_MARK_HOSPITAL:
        draw_hospital(drawing, at, radius);
        break;
    case CB_MARK_ADDED:
        draw_diamond(drawing, at, radius);
        break;
    case CB_MARK_CLOSED:
        draw_triangle(drawing, at, radius);
        cb_draw_segment(drawing, at.x - radius, at.y - 0.6 * radius, 2 * radius, 1.2 * radius);
        break;
    default:
        cb_draw_circle(drawing, at, 0.8 * radius);
    }
}
