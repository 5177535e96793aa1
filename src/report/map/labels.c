#include "report/map/labels.h"

#include <math.h>

enum {
    WIDEST_LABEL = 220,
    NEAREST = 9, /* from a marker's centre to its label */
    FURTHER = 14,
    RINGS = 4
};

/* In the order of preference. */
static const cb_position SIDES[] = {{1, 0},      {-1, 0},    {0, -1},      {0, 1},
                                    {0.9, -0.9}, {0.9, 0.9}, {-0.9, -0.9}, {-0.9, 0.9}};

static void take(cb_map_labels *labels, cb_label_box box) {
    cb_label_box *taken = cb_pool_grow(labels->pool, labels->taken, &labels->capacity,
                                       labels->count + 1, sizeof *taken);
    if (taken) {
        labels->taken = taken;
        taken[labels->count++] = box;
    }
}

void cb_keep_clear(cb_map_labels *labels, cb_position at, double radius) {
    take(labels, (cb_label_box){at, {radius, radius}});
}

static bool overlap(cb_label_box a, cb_label_box b) {
    return fabs(a.centre.x - b.centre.x) < a.half.x + b.half.x &&
           fabs(a.centre.y - b.centre.y) < a.half.y + b.half.y;
}

static bool is_free(const cb_map_labels *labels, cb_label_box box) {
    cb_position low = {box.centre.x - box.half.x, box.centre.y - box.half.y};
    cb_position high = {box.centre.x + box.half.x, box.centre.y + box.half.y};
    bool is_clear = cb_frame_holds(labels->frame, low) && cb_frame_holds(labels->frame, high);
    for (size_t k = 0; is_clear && k < labels->count; k++) {
        is_clear = !overlap(box, labels->taken[k]);
    }
    return is_clear;
}

static cb_position half_size(cb_font font, const char *text) {
    return (cb_position){cb_label_width(font, text) / 2 + 1, 0.6 * font.size};
}

bool cb_label_on(cb_map_labels *labels, cb_position at, cb_font font, const char *text) {
    const char *shown = cb_label_within(labels->drawing->report, font, text, WIDEST_LABEL);
    cb_label_box box = {at, half_size(font, shown)};
    if (!is_free(labels, box)) {
        return false;
    }
    take(labels, box);
    font.alignment = CB_CENTRED;
    cb_draw_label(labels->drawing, at.x, at.y, font, shown);
    return true;
}

/* A leader is held as a row of small boxes, at steps from the marker's edge to the label. */
static cb_label_box leader_step(cb_position at, cb_position side, int distance) {
    return (cb_label_box){{at.x + side.x * distance, at.y + side.y * distance}, {1, 1}};
}

static bool leader_is_free(const cb_map_labels *labels, cb_position at, cb_position side,
                           int length) {
    for (int distance = NEAREST + 2; distance < length; distance += 4) {
        if (!is_free(labels, leader_step(at, side, distance))) {
            return false;
        }
    }
    return true;
}

static void draw_leader(cb_map_labels *labels, cb_position at, cb_position side, int length) {
    for (int distance = NEAREST + 2; distance < length; distance += 4) {
        take(labels, leader_step(at, side, distance));
    }
    cb_position ends[] = {leader_step(at, side, NEAREST - 3).centre,
                          leader_step(at, side, length).centre};
    cb_use_pen(labels->drawing, (cb_pen){.part = "leader", .stroke = CB_BLACK, .width = 0.8});
    cb_draw_line(labels->drawing, ends, 2);
}

static int sign_of(double value) {
    return (value > 0) - (value < 0);
}

static bool try_side(cb_map_labels *labels, cb_position at, cb_position side, int distance,
                     cb_font font, const char *text) {
    cb_position edge = leader_step(at, side, distance).centre;
    cb_position half = half_size(font, text);
    cb_label_box box = {{edge.x + sign_of(side.x) * half.x, edge.y + sign_of(side.y) * half.y},
                        half};
    if (!is_free(labels, box) || !leader_is_free(labels, at, side, distance)) {
        return false;
    }
    take(labels, box);
    if (distance > NEAREST || (side.x != 0 && side.y != 0)) {
        draw_leader(labels, at, side, distance);
    }
    font.alignment = side.x > 0 ? CB_FROM_LEFT : side.x < 0 ? CB_FROM_RIGHT : CB_CENTRED;
    cb_draw_label(labels->drawing, edge.x + sign_of(side.x), box.centre.y, font, text);
    return true;
}

bool cb_label_beside(cb_map_labels *labels, cb_position at, cb_font font, const char *text) {
    const char *shown = cb_label_within(labels->drawing->report, font, text, WIDEST_LABEL);
    for (int ring = 0; ring < RINGS; ring++) {
        for (size_t side = 0; side < CB_COUNT(SIDES); side++) {
            if (try_side(labels, at, SIDES[side], NEAREST + ring * FURTHER, font, shown)) {
                return true;
            }
        }
    }
    return false;
}
