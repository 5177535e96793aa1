/* A matrix knows nothing of the way between two places, so a drive to a base is always finished,
 * and a response from there needs turnout. */
#include "sim/terrain.h"

/* The matrix's number for each place. */
typedef struct {
    const int *point;
    const int *base;
    const int *hospital;
} numbering;

static cb_spot spot_of(const cb_terrain *terrain, const cb_places *places, int index) {
    const cb_scenario *scenario = terrain->scenario;
    const numbering *ids = terrain->data;
    if (places == &scenario->bases) {
        return (cb_spot){.node = ids->base[index]};
    }
    return (cb_spot){.node =
                         places == &scenario->demand ? ids->point[index] : ids->hospital[index]};
}

static double time_between(const cb_terrain *terrain, int from, int to) {
    return terrain->knows_drives ? cb_matrix_time(&terrain->scenario->travel.matrix, from, to) : 0;
}

static double to_base(const cb_terrain *terrain, const cb_spot *spot, int base) {
    const numbering *ids = terrain->data;
    return spot->lead + time_between(terrain, spot->node, ids->base[base]);
}

static cb_spot locate(const cb_terrain *terrain, cb_journey *journey, double left) {
    const numbering *ids = terrain->data;
    double turnout = terrain->scenario->travel.turnout;
    double last_stage = journey->minutes - journey->start.lead;
    if (left > last_stage && journey->start.lead > 0) {
        return (cb_spot){
            .node = journey->start.node, .lead = left - last_stage, .turnout = turnout};
    }
    return (cb_spot){.node = ids->base[journey->base], .lead = left, .turnout = turnout};
}

static double to_point(const cb_terrain *terrain, cb_lookout *lookout, const cb_spot *spot,
                       int point, double limit) {
    (void)lookout;
    (void)limit;
    const numbering *ids = terrain->data;
    return spot->lead + time_between(terrain, spot->node, ids->point[point]);
}

static const int *number(const cb_matrix *matrix, const cb_places *places, cb_pool *pool) {
    int *ids = CB_NEW(pool, int, places->count);
    for (int k = 0; ids && k < places->count; k++) {
        ids[k] = cb_names_find(&matrix->ids, places->id[k]);
    }
    return ids;
}

cb_status cb_terrain_of_matrix(cb_terrain *terrain, cb_pool *pool, cb_error *error) {
    static const cb_terrain_type type = {spot_of, to_base, locate, to_point};
    const cb_scenario *scenario = terrain->scenario;
    const cb_matrix *matrix = &scenario->travel.matrix;
    numbering *ids = CB_NEW(pool, numbering, 1);
    CB_TRY(cb_pool_check(pool, error));
    ids->point = number(matrix, &scenario->demand, pool);
    ids->base = number(matrix, &scenario->bases, pool);
    ids->hospital = number(matrix, &scenario->hospitals, pool);
    terrain->type = &type;
    terrain->data = ids;
    return cb_pool_check(pool, error);
}
