/* A point lies on the line from its cell's centre to the cell's nearest place to any base. All move
 * the same share of the way, so that the share tells nothing of one call. Distances are in cells.
 */
#include "import/fit/demand_points.h"

#include <gsl/gsl_sort_double.h>
#include <math.h>

#include "base/number.h"

enum {
    MOST_SAMPLED = 20000,
    STEPS = 10,
    FEWEST_IN_A_FULL_CELL = 5
};

/* The error of a cell with this share of the calls is not evened out by the others. */
static const double FULL_CELL = 0.01;
static const double OFF_CENTRE = 0.1;

typedef struct {
    cb_position base; /* the nearest to any part of the cell */
    long sampled;
    double distance; /* the sum over those calls */
    bool goes_all_the_way;
} cell_facts;

typedef struct {
    const cb_demand_cells *cells;
    const cb_places *bases;
    cell_facts *facts;
    size_t count; /* of sampled calls */
    int *cell;
    double *of_call; /* distances to the nearest base */
    double *of_point;
} survey;

static double distance(const cb_demand_cells *cells, cb_position from, cb_position to) {
    double across = cb_east_of(cells->surface, to.x, from.x) / cells->step.x;
    double up = (from.y - to.y) / cells->step.y;
    return sqrt(across * across + up * up);
}

static cb_position towards(const cb_demand_cells *cells, int cell, cb_position base, double share) {
    cb_position centre = cb_cell_centre(cells, cell);
    cb_position half = {cells->step.x / 2, cells->step.y / 2};
    return (cb_position){
        centre.x + share * cb_clamp(cb_east_of(cells->surface, centre.x, base.x), -half.x, half.x),
        centre.y + share * cb_clamp(base.y - centre.y, -half.y, half.y)};
}

static cb_position base_of_cell(const survey *found, int cell) {
    cb_position nearest = found->bases->position[0];
    double least = INFINITY;
    for (int k = 0; k < found->bases->count; k++) {
        cb_position base = found->bases->position[k];
        double apart = distance(found->cells, towards(found->cells, cell, base, 1), base);
        if (apart < least) {
            least = apart;
            nearest = base;
        }
    }
    return nearest;
}

static cb_position point_of(const survey *found, int cell, double share) {
    const cell_facts *facts = &found->facts[cell];
    return towards(found->cells, cell, facts->base, facts->goes_all_the_way ? 1 : share);
}

static double distance_of_point(const survey *found, int cell, double share) {
    return distance(found->cells, point_of(found, cell, share), found->facts[cell].base);
}

static void sample_call(survey *found, const cb_recorded_call *call) {
    double least = INFINITY;
    for (int k = 0; k < found->bases->count; k++) {
        cb_position place = {call->x, call->y};
        least = cb_min(least, distance(found->cells, place, found->bases->position[k]));
    }
    int cell = cb_cell_of(found->cells, call);
    found->facts[cell].sampled++;
    found->facts[cell].distance += least;
    found->cell[found->count] = cell;
    found->of_call[found->count++] = least;
}

static bool is_full_and_off_centre(const survey *found, int cell) {
    double calls = (double)found->facts[cell].sampled;
    return calls >= FEWEST_IN_A_FULL_CELL && calls >= FULL_CELL * (double)found->count &&
           found->facts[cell].distance / calls < distance_of_point(found, cell, 0) - OFF_CENTRE;
}

/* Whether, beyond each distance from the median up, the points have no more calls than the export
 * had, give or take one standard error. */
static bool is_near_enough(const survey *found, double share) {
    for (size_t k = 0; k < found->count; k++) {
        found->of_point[k] = distance_of_point(found, found->cell[k], share);
    }
    gsl_sort(found->of_point, 1, found->count);
    for (size_t k = found->count / 2; k < found->count; k++) {
        size_t noise = (size_t)sqrt((double)k * (double)(found->count - k) / (double)found->count);
        if (found->of_point[k - noise] > found->of_call[k]) {
            return false;
        }
    }
    return true;
}

static double share_of_the_way(survey *found, const cb_recorded_calls *list) {
    for (size_t k = 0; k < list->count; k += 1 + list->count / MOST_SAMPLED) {
        const cb_recorded_call *call = cb_recorded_call_at(list, k);
        if (call->row_status == CB_IS_CALL && !call->cancelled) {
            sample_call(found, call);
        }
    }
    gsl_sort(found->of_call, 1, found->count);
    for (int cell = 0; cell < found->cells->count; cell++) {
        found->facts[cell].base = base_of_cell(found, cell);
        found->facts[cell].goes_all_the_way = is_full_and_off_centre(found, cell);
    }
    int steps = 0;
    while (steps < STEPS && !is_near_enough(found, (double)steps / STEPS)) {
        steps++;
    }
    return (double)steps / STEPS;
}

cb_status cb_move_demand_points(cb_demand_cells *cells, const cb_recorded_calls *list,
                                const cb_places *bases, cb_error *error) {
    cb_pool scratch = {0};
    survey found = {.cells = cells,
                    .bases = bases,
                    .facts = CB_NEW(&scratch, cell_facts, cells->count),
                    .cell = CB_NEW(&scratch, int, MOST_SAMPLED),
                    .of_call = CB_NEW(&scratch, double, MOST_SAMPLED),
                    .of_point = CB_NEW(&scratch, double, MOST_SAMPLED)};
    cb_status status = cb_pool_check(&scratch, error);
    if (status == CB_OK) {
        double share = share_of_the_way(&found, list);
        for (int cell = 0; cell < cells->count; cell++) {
            cells->point[cell] = point_of(&found, cell, share);
        }
    }
    cb_pool_release(&scratch);
    return status;
}
