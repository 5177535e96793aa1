/* A matrix does not say which way a drive goes. So an ambulance is taken to pass the places that
 * would lengthen its drive little, each when it has that place's time to the base left.
 *
 * A response is a lead, then the turnout that `anywhere` charges at a place, then the matrix's time
 * from that place. So that bound holds, whatever the times are. */
#include <stdlib.h>

#include "base/number.h"
#include "sim/router.h"

/* A place is near a route if going through it takes at most so many times as long. */
static const double MOST_DETOUR = 1.25;

typedef struct {
    double minutes; /* to a base */
    int node;
} waypoint;

typedef struct {
    const cb_matrix *matrix;
    const int *id;             /* of each node, or -1 */
    const waypoint *waypoints; /* a row for each base, nearest first */
} period_routes;

/* A node is a place of the first period's matrix. */
typedef struct {
    int nodes;
    const int *bases; /* the node of each, or -1 */
    const int *hospitals;
    const int *demand;
    bool *needs_turnout; /* of each node: a base where no call ends */
    int waypoint_count;  /* the nodes that every period has */
    period_routes periods[CB_MOST_PERIODS];
} matrix_routes;

static cb_route_point route_point_of(const cb_router *router, const cb_places *places, int index) {
    const matrix_routes *map = router->data;
    const cb_city *city = &router->scenario->city;
    if (places == &city->bases) {
        return (cb_route_point){.node = map->bases[index]};
    }
    return (cb_route_point){.node =
                                (places == &city->demand ? map->demand : map->hospitals)[index]};
}

static double time_between(const period_routes *routes, int from, int to) {
    return cb_matrix_time(routes->matrix, routes->id[from], routes->id[to]);
}

static double time_from(const cb_router *router, const cb_route_point *route_point, int node) {
    const matrix_routes *map = router->data;
    const period_routes *routes = &map->periods[route_point->period];
    return route_point->lead +
           (router->knows_drives ? time_between(routes, route_point->node, node) : 0);
}

/* A matrix may leave out a closed base, and a policy of the user's own can still ask about it. */
static double to_base(const cb_router *router, const cb_route_point *route_point, int base) {
    const matrix_routes *map = router->data;
    int node = map->bases[base];
    bool is_known = node >= 0 && map->periods[route_point->period].id[node] >= 0;
    return is_known ? time_from(router, route_point, node) : 0;
}

static double to_point(const cb_router *router, cb_search_cache *search_cache,
                       const cb_route_point *route_point, int point, double limit) {
    (void)search_cache;
    (void)limit;
    return time_from(router, route_point, ((const matrix_routes *)router->data)->demand[point]);
}

/* A matrix need not keep to the triangle inequality. */
static double least_to_point(const cb_router *router, const cb_journey *journey, double left,
                             int point) {
    (void)router;
    (void)journey;
    (void)left;
    (void)point;
    return 0;
}

static int count_within(const waypoint *row, int count, double minutes) {
    int low = 0;
    while (low < count) {
        int middle = low + (count - low) / 2;
        if (row[middle].minutes <= minutes) {
            low = middle + 1;
        } else {
            count = middle;
        }
    }
    return low;
}

/* Of the near places that are not yet passed, the one that it can be at soonest. That is never
 * sooner than the matrix allows from its start, so turning gains no time. */
static cb_route_point next_place(const matrix_routes *map, const cb_journey *journey, double left) {
    const period_routes *routes = &map->periods[journey->start.period];
    const waypoint *row = &routes->waypoints[(size_t)journey->base * (size_t)map->waypoint_count];
    double whole = journey->minutes - journey->start.lead;
    cb_route_point next = {.node = map->bases[journey->base], .lead = left};
    for (int k = count_within(row, map->waypoint_count, left + CB_TIE) - 1;
         k >= 0 && left - row[k].minutes < next.lead; k--) {
        double there = time_between(routes, journey->start.node, row[k].node);
        double lead = cb_max(0, cb_max(left - row[k].minutes, there - (whole - left)));
        if (there + row[k].minutes <= MOST_DETOUR * whole + CB_TIE && lead < next.lead - CB_TIE) {
            next = (cb_route_point){.node = row[k].node, .lead = lead};
        }
    }
    return next;
}

static cb_route_point locate(const cb_router *router, cb_journey *journey, double left) {
    const matrix_routes *map = router->data;
    double to_start = left - (journey->minutes - journey->start.lead);
    cb_route_point next = {.node = journey->start.node, .lead = cb_max(0, to_start)};
    if (to_start < -CB_TIE) {
        next = next_place(map, journey, left);
    }
    if (next.node == map->bases[journey->base] || map->needs_turnout[next.node]) {
        next.turnout = router->scenario->city.travel.turnout;
    }
    return next;
}

static const int *find_ids(const cb_matrix *matrix, const char *const *names, int count,
                           cb_pool *pool) {
    int *ids = CB_NEW(pool, int, count);
    for (int k = 0; !pool->failed && k < count; k++) {
        ids[k] = cb_names_find(&matrix->ids, names[k]);
    }
    return ids;
}

static void mark_turnout(matrix_routes *map, const int *nodes, int count, bool is_needed) {
    for (int k = 0; k < count; k++) {
        if (nodes[k] >= 0) {
            map->needs_turnout[nodes[k]] = is_needed;
        }
    }
}

static bool is_in_every_period(const matrix_routes *map, int periods, int node) {
    bool is_known = true;
    for (int period = 0; period < periods; period++) {
        is_known &= map->periods[period].id[node] >= 0;
    }
    return is_known;
}

static int nearer_first(const void *one, const void *other) {
    const waypoint *a = one;
    const waypoint *b = other;
    return a->minutes == b->minutes ? a->node - b->node : a->minutes < b->minutes ? -1 : 1;
}

static const waypoint *list_waypoints(const matrix_routes *map, const period_routes *routes,
                                      const int *nodes, int bases, cb_pool *pool) {
    size_t count = (size_t)map->waypoint_count;
    waypoint *rows = CB_NEW_TABLE(pool, waypoint, bases, count);
    for (int base = 0; rows && base < bases; base++) {
        int end = map->bases[base];
        if (end < 0 || routes->id[end] < 0) {
            continue; /* a closed base */
        }
        waypoint *row = &rows[(size_t)base * count];
        for (size_t k = 0; k < count; k++) {
            row[k] = (waypoint){time_between(routes, nodes[k], end), nodes[k]};
        }
        qsort(row, count, sizeof *row, nearer_first);
    }
    return rows;
}

static cb_status find_routes(matrix_routes *map, const cb_scenario *scenario, cb_pool *pool,
                             cb_error *error) {
    const cb_city *city = &scenario->city;
    int periods = scenario->week->periods;
    int *nodes = CB_NEW(pool, int, map->nodes);
    map->needs_turnout = CB_NEW(pool, bool, map->nodes);
    CB_TRY(cb_pool_check(pool, error));
    mark_turnout(map, map->bases, city->bases.count, true);
    mark_turnout(map, map->hospitals, city->hospitals.count, false);
    mark_turnout(map, map->demand, city->demand.count, false);
    for (int node = 0; node < map->nodes; node++) {
        nodes[map->waypoint_count] = node;
        map->waypoint_count += is_in_every_period(map, periods, node);
    }
    for (period_routes *routes = map->periods; routes < map->periods + periods; routes++) {
        const period_routes *twin = map->periods;
        while (twin->matrix->times.arcs != routes->matrix->times.arcs) {
            twin++;
        }
        routes->waypoints = twin < routes
                                ? twin->waypoints
                                : list_waypoints(map, routes, nodes, city->bases.count, pool);
    }
    return cb_pool_check(pool, error);
}

cb_status cb_router_of_matrix(cb_router *router, cb_pool *pool, cb_router_plan plan,
                              cb_error *error) {
    static const cb_router_type type = {route_point_of, to_base, locate, to_point, least_to_point};
    const cb_scenario *scenario = router->scenario;
    const cb_city *city = &scenario->city;
    const cb_matrix *first = &scenario->periods[0].travel->matrix;
    matrix_routes *map = CB_NEW(pool, matrix_routes, 1);
    CB_TRY(cb_pool_check(pool, error));
    *map = (matrix_routes){
        .nodes = first->ids.count,
        .bases = find_ids(first, city->bases.id, city->bases.count, pool),
        .hospitals = find_ids(first, city->hospitals.id, city->hospitals.count, pool),
        .demand = find_ids(first, city->demand.id, city->demand.count, pool),
    };
    for (int period = 0; period < scenario->week->periods; period++) {
        const cb_matrix *matrix = &scenario->periods[period].travel->matrix;
        map->periods[period].matrix = matrix;
        map->periods[period].id = find_ids(matrix, first->ids.name, map->nodes, pool);
    }
    router->type = &type;
    router->data = map;
    CB_TRY(cb_pool_check(pool, error));
    return plan.for_road_moves && router->knows_drives ? find_routes(map, scenario, pool, error)
                                                       : CB_OK;
}
