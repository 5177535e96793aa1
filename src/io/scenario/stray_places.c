#include "io/scenario/stray_places.h"

#include <math.h>

#include "base/number.h"
#include "base/parallel.h"

/* A move of up to so many km is within the error of joining any place to its nearest node. */
static const double SLIGHT_MOVE = 0.05;
/* A drive may be so many minutes slower than on the place's own roads, with a warning. */
static const double SLIGHT_DELAY = 0.25;
/* The share of calls at stray points from which they are named, and their drives are compared. */
static const double REAL_SHARE = 0.01;

typedef struct {
    cb_scenario *scenario;
    const cb_roads *roads;
    const cb_options *options;
    cb_pool pool;
    cb_kd_point *outside; /* the nodes with access that are not in the main part */
    int outside_count;
    cb_access *own_of_point; /* for each row of the demand table */
    double *weight;          /* likewise: its largest share of the calls of any period */
    double stray_share;
    double *joined; /* likewise: the drive between it and the place in hand, on the main part */
} survey;

/* The calls for which a place's own roads are the quicker. */
typedef struct {
    double share;   /* by more than a slight delay */
    double minutes; /* the largest difference */
    int point;      /* where that is */
} shortcut;

static void list_outside_nodes(survey *work) {
    const cb_roads *roads = work->roads;
    for (int node = 0; node < roads->nodes.count; node++) {
        if (!roads->connected[node] && roads->has_access[node]) {
            cb_vector vector = cb_vector_of(roads->surface, roads->nodes.position[node]);
            work->outside[work->outside_count++] = (cb_kd_point){vector, node, 0};
        }
    }
    cb_kd_tree_build(work->outside, work->outside_count);
}

static cb_access own_access(const survey *work, const cb_places *places, int index) {
    const cb_roads *roads = work->roads;
    cb_access joined = places->access[index];
    if (joined.km <= SLIGHT_MOVE) {
        return joined;
    }
    cb_position at = places->position[index];
    int node =
        cb_kd_tree_nearest(work->outside, work->outside_count, cb_vector_of(roads->surface, at));
    double km = cb_straight_distance(roads->surface, at, roads->nodes.position[node]);
    return km + SLIGHT_MOVE < joined.km ? (cb_access){node, km, km / roads->offroad_speed} : joined;
}

static void survey_demand(survey *work) {
    cb_scenario *scenario = work->scenario;
    const cb_places *demand = &scenario->city.demand;
    int heaviest = -1;
    for (int row = 0; row < scenario->city.demand_rows; row++) {
        for (int period = 0; period < scenario->week->periods; period++) {
            work->weight[row] =
                cb_max(work->weight[row], scenario->periods[period].row_weight[row]);
        }
        work->own_of_point[row] = own_access(work, demand, row);
        if (!work->roads->connected[work->own_of_point[row].node]) {
            work->stray_share += work->weight[row];
            heaviest = heaviest < 0 || work->weight[row] > work->weight[heaviest] ? row : heaviest;
        }
    }
    if (work->stray_share >= REAL_SHARE) {
        cb_notes_add(&scenario->warnings, &scenario->pool,
                     "%s: up to %.1f%% of calls arise by roads that are cut off from the main "
                     "network. They join it by a straight line, which is %.2f km for '%s'. Add "
                     "any road or ferry that is missing.",
                     demand->file, 100 * cb_min(work->stray_share, 1), demand->access[heaviest].km,
                     demand->id[heaviest]);
    }
}

static shortcut find_shortcut(survey *work, cb_paths *paths, cb_access joined, cb_access own) {
    const cb_city *city = &work->scenario->city;
    cb_paths_from(paths, joined.node);
    for (int row = 0; row < city->demand_rows; row++) {
        cb_access end = city->demand.access[row];
        work->joined[row] = joined.minutes + paths->minutes[end.node] + end.minutes;
    }
    if (own.node != joined.node) {
        cb_paths_from(paths, own.node);
    }
    shortcut found = {0};
    for (int row = 0; row < city->demand_rows; row++) {
        cb_access end = work->own_of_point[row];
        double saving = work->joined[row] - (own.minutes + paths->minutes[end.node] + end.minutes);
        if (work->weight[row] > 0) {
            found.share += saving > SLIGHT_DELAY ? work->weight[row] : 0;
            found.point = saving > found.minutes ? row : found.point;
            found.minutes = cb_max(found.minutes, saving);
        }
    }
    return found;
}

static cb_status check_place(survey *work, const cb_places *places, int index, cb_paths *paths,
                             cb_error *error) {
    cb_scenario *scenario = work->scenario;
    const char *kind = places == &scenario->city.bases ? "base" : "hospital";
    cb_access own = own_access(work, places, index);
    bool is_stray = !work->roads->connected[own.node];
    if (!is_stray && work->stray_share < REAL_SHARE) {
        return CB_OK;
    }
    shortcut found = find_shortcut(work, paths, places->access[index], own);
    const char *point = scenario->city.demand.id[found.point];
    if (is_stray ? found.share > 0 : found.share >= REAL_SHARE) {
        return CB_REJECT(error, cb_place_origin(places, index),
                         "the drive between the %s '%.80s' and '%.80s' would be %.1f min too slow, "
                         "which could raise the bound: the roads at '%.80s' are cut off from the "
                         "main network; expected a way there and back. Add the missing road or "
                         "ferry, correct the position, or give that area a scenario of its own",
                         kind, places->id[index], point, found.minutes,
                         is_stray ? places->id[index] : point);
    }
    if (is_stray) {
        const char *delay = cb_pool_printf(
            &work->pool, " That slows some drives by up to %.0f s, which can raise the bound.",
            ceil(60 * found.minutes));
        CB_TRY(cb_pool_check(&work->pool, error));
        cb_notes_add(&scenario->warnings, &scenario->pool,
                     "%s, line %ld: the roads at the %s '%s' are cut off from the main network, so "
                     "it joins that by a straight line of %.2f km.%s Add any road or ferry that is "
                     "missing.",
                     places->file, places->line[index], kind, places->id[index],
                     places->access[index].km, found.minutes > CB_TIE ? delay : "");
    }
    return CB_OK;
}

static cb_status check_places(survey *work, const cb_places *places, const cb_graph *graph,
                              cb_error *error) {
    cb_paths paths = cb_paths_new(&work->pool, graph);
    CB_TRY(cb_pool_check(&work->pool, error));
    cb_status status = CB_OK;
    for (int k = 0; k < places->count; k++) {
        CB_TRY(cb_checkpoint(work->options, "Checking cut-off roads", (double)k / places->count,
                             error));
        if (!cb_is_closed(&work->scenario->city, places, k)) {
            cb_keep_first(&status, check_place(work, places, k, &paths, error));
        }
    }
    return status;
}

static cb_status check_all(survey *work, cb_error *error) {
    const cb_city *city = &work->scenario->city;
    const cb_roads *roads = work->roads;
    work->outside = CB_NEW(&work->pool, cb_kd_point, roads->nodes.count - roads->connected_count);
    work->own_of_point = CB_NEW(&work->pool, cb_access, city->demand_rows);
    work->weight = CB_NEW(&work->pool, double, city->demand_rows);
    work->joined = CB_NEW(&work->pool, double, city->demand_rows);
    CB_TRY(cb_pool_check(&work->pool, error));
    list_outside_nodes(work);
    if (work->outside_count == 0) {
        return CB_OK;
    }
    survey_demand(work);
    CB_TRY(check_places(work, &city->bases, &roads->forward, error));
    return check_places(work, &city->hospitals, &roads->backward, error);
}

cb_status cb_check_stray_places(cb_scenario *scenario, const cb_options *options, cb_error *error) {
    const cb_roads *roads = &scenario->city.travel.roads;
    if (scenario->city.travel.model != CB_BY_ROADS ||
        roads->connected_count == roads->nodes.count) {
        return CB_OK;
    }
    survey work = {.scenario = scenario, .roads = roads, .options = options};
    cb_status status = check_all(&work, error);
    cb_pool_release(&work.pool);
    return status;
}
