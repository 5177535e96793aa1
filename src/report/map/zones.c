#include "report/map/zones.h"

#include <math.h>
#include <stdlib.h>

#include "base/number.h"

enum {
    SQUARE = 4,
    COLUMNS = CB_FIGURE_WIDTH / SQUARE,
    LEAST_REACH = 24,   /* of a demand point's zone, in the figure's units */
    MOST_BORDERS = 5000 /* sides of squares; more would hide the map */
};

const cb_pen cb_border_pen = {.part = "border", .stroke = "#5b3f8c", .width = 1.6};

static const cb_font NAME = {
    .part = "zone", .colour = "#5b3f8c", .size = 14, .bold = true, .italic = true, .halo = true};

struct cb_zone_raster {
    const cb_map_frame *frame;
    const cb_zone_map *polygons; /* or NULL */
    cb_names names;              /* zone 0 stands for none */
    int squares;
    int *zone;
    int *depth; /* the steps to a square of another zone, or to the frame */
};

static cb_position centre_of(int square) {
    int row = square / COLUMNS;
    return (cb_position){(square % COLUMNS + 0.5) * SQUARE, (row + 0.5) * SQUARE};
}

static void fill_from_polygons(cb_zone_raster *raster) {
    raster->names = raster->polygons->names;
    for (int square = 0; square < raster->squares; square++) {
        cb_position at = cb_unproject(raster->frame, centre_of(square));
        raster->zone[square] = cb_zone_at(raster->polygons, at).zone;
    }
}

/* Gives a zone the squares within reach of its point that have no nearer point. */
static void spread(cb_zone_raster *raster, cb_position at, int zone, double reach,
                   double *nearness) {
    int last_row = (int)cb_min((at.y + reach) / SQUARE, (raster->frame->height - SQUARE) / SQUARE);
    int last_column = (int)cb_min((at.x + reach) / SQUARE, COLUMNS - 1);
    for (int row = (int)cb_max(0, (at.y - reach) / SQUARE); row <= last_row; row++) {
        for (int column = (int)cb_max(0, (at.x - reach) / SQUARE); column <= last_column;
             column++) {
            int square = row * COLUMNS + column;
            cb_position off = {centre_of(square).x - at.x, centre_of(square).y - at.y};
            double near = reach * reach - off.x * off.x - off.y * off.y;
            if (near > nearness[square]) {
                nearness[square] = near;
                raster->zone[square] = zone;
            }
        }
    }
}

static void fill_from_demand(cb_zone_raster *raster, const cb_city *city, cb_pool *pool) {
    double *nearness = CB_NEW(pool, double, raster->squares);
    cb_error error;
    if (!nearness ||
        cb_names_init(&raster->names, pool, (size_t)city->demand_rows + 1, &error) != CB_OK) {
        pool->failed = true;
        return;
    }
    cb_names_add(&raster->names, "");
    double spacing = sqrt(CB_FIGURE_WIDTH * raster->frame->height / city->demand_rows);
    for (int row = 0; row < city->demand_rows; row++) {
        int zone = city->zone[row] ? cb_names_add(&raster->names, city->zone[row]) : 0;
        spread(raster, cb_project(raster->frame, city->demand.position[row]), zone,
               cb_max(LEAST_REACH, 1.5 * spacing), nearness);
    }
}

/* The depth that a square has by way of its neighbour, `step` squares on. */
static int depth_past(const cb_zone_raster *raster, int square, int step) {
    int next = square + step;
    bool wraps = abs(next % COLUMNS - square % COLUMNS) > 1;
    bool is_alike =
        next >= 0 && next < raster->squares && !wraps && raster->zone[next] == raster->zone[square];
    return is_alike ? raster->depth[next] + 1 : 1;
}

static void measure_depths(cb_zone_raster *raster) {
    for (int square = 0; square < raster->squares; square++) {
        raster->depth[square] =
            cb_min_int(depth_past(raster, square, -1), depth_past(raster, square, -COLUMNS));
    }
    for (int square = raster->squares - 1; square >= 0; square--) {
        int onward = cb_min_int(depth_past(raster, square, 1), depth_past(raster, square, COLUMNS));
        raster->depth[square] = cb_min_int(raster->depth[square], onward);
    }
}

cb_zone_raster *cb_zone_raster_new(const cb_map_frame *frame, const cb_city *city, cb_pool *pool) {
    cb_zone_raster *raster = city->zone_map || city->zone ? CB_NEW(pool, cb_zone_raster, 1) : NULL;
    if (!raster) {
        return NULL;
    }
    raster->frame = frame;
    raster->polygons = city->zone_map;
    raster->squares = COLUMNS * (int)(frame->height / SQUARE);
    raster->zone = CB_NEW(pool, int, raster->squares);
    raster->depth = CB_NEW(pool, int, raster->squares);
    if (pool->failed) {
        return NULL;
    }
    if (raster->polygons) {
        fill_from_polygons(raster);
    } else {
        fill_from_demand(raster, city, pool);
    }
    measure_depths(raster);
    return pool->failed ? NULL : raster;
}

static void draw_ring(cb_drawing *drawing, const cb_map_frame *frame, const cb_ring *ring,
                      cb_pool *pool) {
    cb_position *points = CB_NEW(pool, cb_position, ring->count + 1);
    if (!points) {
        return;
    }
    for (int k = 0; k <= ring->count; k++) {
        points[k] = cb_project(frame, ring->corner[k % ring->count]);
    }
    cb_draw_framed_line(drawing, frame, points, ring->count + 1);
}

/* Whether a border parts a square from the one before it in its row (1) or its column (COLUMNS). */
static bool is_parted(const cb_zone_raster *raster, int square, int step) {
    if (square < step || square >= raster->squares || (step == 1 && square % COLUMNS == 0)) {
        return false;
    }
    int here = raster->zone[square];
    int before = raster->zone[square - step];
    return here != before && here != 0 && before != 0;
}

/* Draws the straight stretch of border that starts at a square's top left corner, if one does. */
static void draw_stretch(cb_drawing *drawing, const cb_zone_raster *raster, int square, int step) {
    int along = step == 1 ? COLUMNS : 1;
    bool starts_row = along == 1 && square % COLUMNS == 0;
    if (!is_parted(raster, square, step) ||
        (!starts_row && is_parted(raster, square - along, step))) {
        return;
    }
    int count = 1;
    while (is_parted(raster, square + count * along, step) &&
           (along > 1 || (square + count) % COLUMNS > 0)) {
        count++;
    }
    cb_position centre = centre_of(square);
    cb_draw_segment(drawing, centre.x - SQUARE / 2.0, centre.y - SQUARE / 2.0,
                    along == 1 ? count * SQUARE : 0, along == 1 ? 0 : count * SQUARE);
}

static bool draw_estimated_borders(cb_drawing *drawing, const cb_zone_raster *raster) {
    int sides = 0;
    for (int square = 0; square < raster->squares; square++) {
        sides += is_parted(raster, square, 1) + is_parted(raster, square, COLUMNS);
    }
    if (sides == 0 || sides > MOST_BORDERS) {
        return false;
    }
    for (int square = 0; square < raster->squares; square++) {
        draw_stretch(drawing, raster, square, 1);
        draw_stretch(drawing, raster, square, COLUMNS);
    }
    return true;
}

bool cb_draw_zone_borders(cb_drawing *drawing, const cb_zone_raster *raster, cb_pool *pool) {
    cb_use_pen(drawing, cb_border_pen);
    if (!raster->polygons) {
        return draw_estimated_borders(drawing, raster);
    }
    for (int ring = 0; ring < raster->polygons->ring_count; ring++) {
        draw_ring(drawing, raster->frame, &raster->polygons->rings[ring], pool);
    }
    return true;
}

/* Each name goes as deep inside its zone as there is room. */
int cb_label_zones(cb_map_labels *labels, const cb_zone_raster *raster) {
    bool *is_due = CB_NEW(labels->pool, bool, raster->names.count);
    if (!is_due) {
        return 0;
    }
    int due = 0;
    int deepest = 0;
    for (int square = 0; square < raster->squares; square++) {
        int zone = raster->zone[square];
        due += zone != 0 && !is_due[zone];
        is_due[zone] = zone != 0;
        deepest = cb_max_int(deepest, raster->depth[square]);
    }
    cb_font font = NAME;
    font.size = due > 12 ? 11 : font.size;
    for (int depth = deepest; depth > 0; depth--) {
        for (int square = 0; due > 0 && square < raster->squares; square++) {
            int zone = raster->zone[square];
            if (raster->depth[square] == depth && is_due[zone] &&
                cb_label_on(labels, centre_of(square), font, raster->names.name[zone])) {
                is_due[zone] = false;
                due--;
            }
        }
    }
    return due;
}
