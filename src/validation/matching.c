#include "validation/matching.h"

#include <math.h>
#include <strings.h>

/* In km. A call that is further from every place of its zone has the wrong zone. */
static const double MOST_DETOUR_TO_ZONE = 1;

static int priority_named(const cb_scenario *scenario, const char *name) {
    for (int k = 0; name && k < scenario->priority_count; k++) {
        if (scenario->priority_count == 1 || strcasecmp(scenario->priorities[k].name, name) == 0) {
            return k;
        }
    }
    return -1;
}

cb_matcher cb_matcher_new(const cb_scenario *scenario, const cb_export *export, cb_pool *pool) {
    const cb_city *city = &scenario->city;
    cb_matcher matcher = {.scenario = scenario,
                          .export = export,
                          .rows = CB_NEW(pool, cb_kd_point, city->demand_rows)};
    if (!matcher.rows) {
        return matcher;
    }
    for (int row = 0; row < city->demand_rows; row++) {
        matcher.rows[row] =
            (cb_kd_point){cb_vector_of(city->travel.surface, city->demand.position[row]), row, 0};
    }
    cb_kd_tree_build(matcher.rows, city->demand_rows);
    for (int label = 0; label < CB_MOST_LABELS; label++) {
        const char *name = cb_label_name(export, export->too_many_labels ? 0 : label, pool);
        int exact = priority_named(scenario, export->labels[label]);
        matcher.priority_of_label[label] = exact >= 0 ? exact : priority_named(scenario, name);
    }
    cb_stream_start(&matcher.draws, scenario->run.seed, 0, CB_FOR_PLACES);
    return matcher;
}

static int draw_priority(cb_matcher *matcher) {
    const cb_scenario *scenario = matcher->scenario;
    double left = cb_stream_next(&matcher->draws);
    int priority = 0;
    while (priority + 1 < scenario->priority_count && left > scenario->priorities[priority].share) {
        left -= scenario->priorities[priority++].share;
    }
    return priority;
}

static double distance_to(const cb_city *city, int row, cb_position at) {
    return cb_straight_distance(city->travel.surface, city->demand.position[row], at);
}

/* Near a border, the nearest of all places may be in the next zone. */
static int nearest_in_zone(const cb_city *city, const char *zone, cb_position at, int nearest) {
    /* Without polygons, a call that has no zone could be in any. */
    if (!city->zone || (!*zone && !city->zone_map) || strcasecmp(city->zone[nearest], zone) == 0) {
        return nearest;
    }
    double least = distance_to(city, nearest, at) + MOST_DETOUR_TO_ZONE;
    for (int row = 0; row < city->demand_rows; row++) {
        double km = strcasecmp(city->zone[row], zone) == 0 ? distance_to(city, row, at) : INFINITY;
        nearest = km < least ? row : nearest;
        least = fmin(km, least);
    }
    return nearest;
}

cb_match cb_match_call(cb_matcher *matcher, const cb_recorded_call *call) {
    const cb_city *city = &matcher->scenario->city;
    cb_position at = {call->x, call->y};
    int row = cb_kd_tree_nearest(matcher->rows, city->demand_rows,
                                 cb_vector_of(city->travel.surface, at));
    row = nearest_in_zone(city, matcher->export->zones.names.name[call->zone], at, row);
    int known = matcher->priority_of_label[call->priority];
    int priority = known >= 0 ? known : draw_priority(matcher);
    return (cb_match){priority * city->demand_rows + row, distance_to(city, row, at), known >= 0};
}
