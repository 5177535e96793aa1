/* A matrix knows nothing of the way between two places, so a drive to a base is always finished,
 * and a response from there needs turnout. */
#include "sim/router.h"

/* A spot's node counts through the bases, the hospitals and the demand points, in that order. Each
 * period has its matrix's number for all of them. */
typedef struct {
    const int *id[CB_MOST_PERIODS];
} numbering;

static cb_spot spot_of(const cb_terrain *terrain, const cb_places *places, int index) {
    const cb_scenario *scenario = terrain->scenario;
    int node = index + (places != &scenario->bases ? scenario->bases.count : 0);
    return (cb_spot){.node = node + (places == &scenario->demand ? scenario->hospitals.count : 0)};
}

static double time_from(const cb_terrain *terrain, const cb_spot *spot, int node) {
    const int *id = ((const numbering *)terrain->data)->id[spot->period];
    const cb_matrix *matrix = &cb_view(terrain->scenario, spot->period, 0)->travel.matrix;
    return spot->lead +
           (terrain->knows_drives ? cb_matrix_time(matrix, id[spot->node], id[node]) : 0);
}

static double to_base(const cb_terrain *terrain, const cb_spot *spot, int base) {
    return time_from(terrain, spot, base);
}

static cb_spot locate(const cb_terrain *terrain, cb_journey *journey, double left) {
    double turnout = terrain->scenario->travel.turnout;
    double last_stage = journey->minutes - journey->start.lead;
    if (left > last_stage && journey->start.lead > 0) {
        return (cb_spot){
            .node = journey->start.node, .lead = left - last_stage, .turnout = turnout};
    }
    return (cb_spot){.node = journey->base, .lead = left, .turnout = turnout};
}

static double to_point(const cb_terrain *terrain, cb_lookout *lookout, const cb_spot *spot,
                       int point, double limit) {
    (void)lookout;
    (void)limit;
    return time_from(terrain, spot, spot_of(terrain, &terrain->scenario->demand, point).node);
}

static const int *number(const cb_scenario *view, cb_pool *pool) {
    const cb_places *lists[] = {&view->bases, &view->hospitals, &view->demand};
    int *ids = CB_NEW(pool, int, view->bases.count + view->hospitals.count + view->demand.count);
    int count = 0;
    for (size_t list = 0; ids && list < CB_COUNT(lists); list++) {
        for (int k = 0; k < lists[list]->count; k++) {
            ids[count++] = cb_names_find(&view->travel.matrix.ids, lists[list]->id[k]);
        }
    }
    return ids;
}

cb_status cb_terrain_of_matrix(cb_terrain *terrain, cb_pool *pool, cb_error *error) {
    static const cb_terrain_type type = {spot_of, to_base, locate, to_point};
    numbering *ids = CB_NEW(pool, numbering, 1);
    for (int period = 0; ids && period < terrain->scenario->week->periods; period++) {
        ids->id[period] = number(cb_view(terrain->scenario, period, 0), pool);
    }
    terrain->type = &type;
    terrain->data = ids;
    return cb_pool_check(pool, error);
}
