/* An ambulance follows the shortest path, and can turn at any node. Times to calls come from a
 * table of junctions where that fits in memory, and otherwise from a search round each call. */
#include <math.h>
#include <string.h>

#include "base/parallel.h"
#include "scenario/travel/junctions.h"
#include "sim/router.h"

enum {
    LEAP = 12
};

/* At a node, for one base. */
typedef struct {
    double minutes; /* to the base itself */
    int next;       /* the same node at the base's own */
    int leap;       /* LEAP nodes on, which spares most of the walk */
} next_hop;

typedef struct {
    const cb_scenario *scenario;
    next_hop *next_hops; /* a row for each base */
    cb_junctions junctions;
    double *table; /* a row for each target: the time from each junction; or NULL */
    cb_paths *paths;
} road_routes;

static next_hop *next_hops_to(const road_routes *map, size_t base) {
    return map->next_hops + base * (size_t)map->scenario->city.travel.roads.nodes.count;
}

static double *times_to(const road_routes *map, size_t target) {
    return map->table + target * (size_t)map->junctions.backward.nodes;
}

static cb_route_point route_point_of(const cb_router *router, const cb_places *places, int index) {
    (void)router;
    return (cb_route_point){.node = places->access[index].node,
                            .lead = places->access[index].minutes};
}

static double to_base(const cb_router *router, const cb_route_point *route_point, int base) {
    return route_point->lead + next_hops_to(router->data, (size_t)base)[route_point->node].minutes;
}

static cb_route_point locate(const cb_router *router, cb_journey *journey, double left) {
    const next_hop *hops = next_hops_to(router->data, (size_t)journey->base);
    cb_access end = router->scenario->city.bases.access[journey->base];
    if (left + CB_TIE < end.minutes) {
        /* Off the road already: it drives on to the base, and comes back. */
        return (cb_route_point){.node = end.node, .lead = left + end.minutes};
    }
    int node = journey->passed;
    while (hops[hops[node].leap].minutes > left + CB_TIE) {
        node = hops[node].leap;
    }
    while (hops[node].minutes > left + CB_TIE) {
        node = hops[node].next;
    }
    journey->passed = node;
    return (cb_route_point){.node = node, .lead = cb_max(0, left - hops[node].minutes)};
}

static double to_point(const cb_router *router, cb_search_cache *search_cache,
                       const cb_route_point *route_point, int point, double limit) {
    const road_routes *map = router->data;
    cb_access access = router->scenario->city.demand.access[point];
    const cb_exits *exits = &map->junctions.exits[route_point->node];
    int target = cb_junction_of(&map->junctions, access.node);
    double legs = route_point->lead + access.minutes;
    if (map->table) {
        return legs + cb_time_by_exits(exits, times_to(map, (size_t)target));
    }
    if (search_cache->target != target) {
        search_cache->target = target;
        cb_paths_start(&search_cache->paths, target);
    }
    for (int side = 0; side < 2 && exits->minutes[side] < INFINITY; side++) {
        double within = limit + CB_TIE - legs - exits->minutes[side];
        cb_paths_reach(&search_cache->paths, exits->junction[side], within);
    }
    return legs + cb_time_by_exits(exits, search_cache->paths.minutes);
}

static cb_status find_next_hops(void *context, cb_task task) {
    const road_routes *map = context;
    cb_access access = map->scenario->city.bases.access[task.index];
    cb_paths *paths = &map->paths[task.worker];
    next_hop *hops = next_hops_to(map, task.index);
    cb_paths_from(paths, access.node);
    for (int k = 0; k < paths->touched_count; k++) {
        int node = paths->touched[k];
        int leap = node;
        for (int hop = 0; hop < LEAP; hop++) {
            leap = paths->previous[leap];
        }
        hops[node] = (next_hop){paths->minutes[node] + access.minutes, paths->previous[node], leap};
    }
    return CB_OK;
}

static cb_status fill_row(void *context, cb_task task) {
    const road_routes *map = context;
    cb_paths *paths = &map->paths[task.worker];
    cb_paths_from(paths, (int)task.index);
    memcpy(times_to(map, task.index), paths->minutes, (size_t)paths->graph->nodes * sizeof(double));
    return CB_OK;
}

static cb_status search_each(road_routes *map, const cb_graph *graph, cb_job job,
                             const cb_options *options, cb_error *error) {
    cb_pool scratch = {0};
    map->paths = cb_paths_for_workers(&scratch, graph, cb_options_threads(options));
    cb_status status = cb_pool_check(&scratch, error);
    if (status == CB_OK) {
        status = cb_parallel(job, options, error);
    }
    map->paths = NULL;
    cb_pool_release(&scratch);
    return status;
}

static cb_status find_routes_to_calls(cb_router *router, road_routes *map, cb_pool *pool,
                                      size_t table_bytes, const cb_options *options,
                                      cb_error *error) {
    const cb_scenario *scenario = map->scenario;
    const cb_graph *graph = &map->junctions.backward;
    CB_TRY(cb_junctions_build(&map->junctions, pool, &scenario->city.travel.roads,
                              &scenario->city.demand, error));
    size_t targets = (size_t)map->junctions.targets;
    size_t bytes = targets * (size_t)graph->nodes * sizeof(double);
    if (bytes > table_bytes) {
        router->searched = graph;
        return CB_OK;
    }
    map->table = CB_NEW_TABLE(pool, double, targets, graph->nodes);
    CB_TRY(cb_pool_check(pool, error));
    cb_prefer_huge_pages(map->table, bytes);
    cb_job job = {fill_row, map, targets, "Routes to calls", CB_WHOLE_STAGE};
    return search_each(map, graph, job, options, error);
}

cb_status cb_router_of_roads(cb_router *router, cb_pool *pool, cb_router_plan plan,
                             const cb_options *options, cb_error *error) {
    static const cb_router_type type = {route_point_of, to_base, locate, to_point};
    const cb_scenario *scenario = router->scenario;
    const cb_roads *roads = &scenario->city.travel.roads;
    road_routes *map = CB_NEW(pool, road_routes, 1);
    next_hop *next_hops =
        CB_NEW_TABLE(pool, next_hop, scenario->city.bases.count, roads->nodes.count);
    CB_TRY(cb_pool_check(pool, error));
    *map = (road_routes){.scenario = scenario, .next_hops = next_hops};
    router->type = &type;
    router->data = map;
    size_t bases = (size_t)scenario->city.bases.count;
    cb_prefer_huge_pages(next_hops, bases * (size_t)roads->nodes.count * sizeof *next_hops);
    cb_job job = {find_next_hops, map, bases, "Routes to bases", CB_WHOLE_STAGE};
    CB_TRY(search_each(map, &roads->backward, job, options, error));
    return plan.for_road_moves
               ? find_routes_to_calls(router, map, pool, plan.table_bytes, options, error)
               : CB_OK;
}
