#include "import/fit/border_cells.h"

#include <math.h>

enum {
    LATTICE = 20, /* points along the side of a square */
    POINTS = LATTICE * LATTICE,
    SLIVER = LATTICE + 1 /* a part with fewer of them, such as one row */
};

static const double MARGIN = 0.002; /* of the side */

/* One zone's part of a square. */
typedef struct {
    const cb_zone_map *map;
    cb_position centre;
    cb_position step;
    int zone;
} part;

static part part_of(const cb_demand_cells *cells, int cell, const cb_zone_map *map) {
    return (part){map, cb_cell_centre(cells, cell), cells->step, cb_cell_zone(cells, cell)};
}

static cb_position lattice_point(part within, int index) {
    int row = index / LATTICE;
    int column = index % LATTICE;
    return (cb_position){within.centre.x + within.step.x * ((column + 0.5) / LATTICE - 0.5),
                         within.centre.y + within.step.y * ((row + 0.5) / LATTICE - 0.5)};
}

/* With a margin, since the point will be rounded when it is written. */
static bool is_well_inside(part within, cb_position at) {
    for (int corner = 0; corner < 4; corner++) {
        cb_position near = {at.x + (corner % 2 ? MARGIN : -MARGIN) * within.step.x,
                            at.y + (corner / 2 ? MARGIN : -MARGIN) * within.step.y};
        if (cb_zone_at(within.map, near).zone != within.zone) {
            return false;
        }
    }
    return true;
}

static int count_points(part within, int enough) {
    int count = 0;
    for (int k = 0; k < POINTS && count < enough; k++) {
        count += cb_zone_at(within.map, lattice_point(within, k)).zone == within.zone;
    }
    return count;
}

/* Gives `to` itself if the part has no point of the lattice. */
static cb_position nearest_point(part within, cb_position to) {
    cb_position nearest = to;
    double least = INFINITY;
    for (int k = 0; k < POINTS; k++) {
        cb_position at = lattice_point(within, k);
        double apart = hypot((at.x - to.x) / within.step.x, (at.y - to.y) / within.step.y);
        if (apart < least && is_well_inside(within, at)) {
            least = apart;
            nearest = at;
        }
    }
    return nearest;
}

/* The sliver itself, if the zone is as thin all round. */
static part largest_neighbour(part sliver) {
    part largest = sliver;
    int most = SLIVER - 1;
    for (int up = -1; up <= 1; up++) {
        for (int across = -1; across <= 1; across++) {
            part next = sliver;
            next.centre.x += across * sliver.step.x;
            next.centre.y += up * sliver.step.y;
            int count = count_points(next, POINTS);
            largest = count > most ? next : largest;
            most = count > most ? count : most;
        }
    }
    return largest;
}

static void find_neighbours(const cb_demand_cells *cells, const cb_zone_map *map, part *neighbour) {
    for (int cell = 0; cell < cells->count; cell++) {
        part own = part_of(cells, cell, map);
        if (count_points(own, SLIVER) < SLIVER) {
            part next = largest_neighbour(own);
            bool is_another = next.centre.x != own.centre.x || next.centre.y != own.centre.y;
            neighbour[cell] = is_another ? next : (part){0};
        }
    }
}

cb_status cb_empty_slivers(const cb_demand_cells *cells, const cb_zone_map *map,
                           const cb_recorded_calls *list, cb_error *error) {
    cb_pool scratch = {0};
    part *neighbour = CB_NEW(&scratch, part, cells->count);
    CB_TRY(cb_pool_check(&scratch, error));
    find_neighbours(cells, map, neighbour);
    for (size_t k = 0; k < list->count; k++) {
        cb_recorded_call *call = cb_recorded_call_at(list, k);
        part next = call->row_status == CB_IS_CALL ? neighbour[cb_cell_of(cells, call)] : (part){0};
        if (next.map) {
            cb_position at = nearest_point(next, (cb_position){call->x, call->y});
            call->x = (float)at.x;
            call->y = (float)at.y;
        }
    }
    cb_pool_release(&scratch);
    return CB_OK;
}

void cb_keep_points_in_zones(cb_demand_cells *cells, const cb_zone_map *map) {
    for (int cell = 0; cell < cells->count; cell++) {
        if (!is_well_inside(part_of(cells, cell, map), cells->point[cell])) {
            cells->point[cell] = nearest_point(part_of(cells, cell, map), cells->point[cell]);
        }
    }
}
