/* An ambulance follows the shortest path, and can turn at any node. Times to calls come from hub
 * labels of the junctions where those fit in memory, and otherwise from a search round each call.
 */
#include <math.h>

#include "base/parallel.h"
#include "scenario/travel/districts.h"
#include "scenario/travel/hub_labels.h"
#include "scenario/travel/junctions.h"
#include "scenario/travel/route_tree.h"
#include "sim/router.h"

enum {
    NODES_A_TASK = 1024
};

typedef struct {
    const cb_scenario *scenario;
    cb_route_tree *to_bases;
    double *minutes; /* a row for each node: its time to each base, since policies ask for many */
    cb_junctions junctions;
    cb_districts districts;
    cb_hub_labels labels;
} road_routes;

static cb_route_point route_point_of(const cb_router *router, const cb_places *places, int index) {
    (void)router;
    return (cb_route_point){.node = places->access[index].node,
                            .lead = places->access[index].minutes};
}

static double to_base(const cb_router *router, const cb_route_point *route_point, int base) {
    const road_routes *map = router->data;
    return route_point->lead +
           map->minutes[(size_t)route_point->node * (size_t)map->scenario->city.bases.count +
                        (size_t)base];
}

static cb_route_point locate(const cb_router *router, cb_journey *journey, double left) {
    const road_routes *map = router->data;
    cb_access end = router->scenario->city.bases.access[journey->base];
    if (left + CB_TIE < end.minutes) {
        /* Off the road already: it drives on to the base, and comes back. */
        return (cb_route_point){.node = end.node, .lead = left + end.minutes};
    }
    const cb_route_step *step =
        cb_route_advance(&map->to_bases[journey->base], journey->passed, left + CB_TIE);
    journey->passed = step->node;
    journey->passed_left = step->minutes;
    return (cb_route_point){.node = step->node, .lead = cb_max(0, left - step->minutes)};
}

static double by_labels(const cb_hub_labels *labels, cb_search_cache *cache, const cb_exits *exits,
                        int target, double limit) {
    if (cache->target != target) {
        cb_hub_labels_aim(labels, cache->target, target, cache->from_hub);
        cache->target = target;
    }
    double least = INFINITY;
    for (int side = 0; side < 2 && exits->minutes[side] < INFINITY; side++) {
        double onward = cb_time_by_hubs(labels->to_hubs[exits->junction[side]], cache->from_hub,
                                        limit - exits->minutes[side]);
        least = cb_min(least, exits->minutes[side] + onward);
    }
    return least;
}

static double by_search(cb_search_cache *cache, const cb_exits *exits, int target, double limit) {
    if (cache->target != target) {
        cache->target = target;
        cb_paths_start(&cache->paths, target);
    }
    for (int side = 0; side < 2 && exits->minutes[side] < INFINITY; side++) {
        cb_paths_reach(&cache->paths, exits->junction[side], limit - exits->minutes[side]);
    }
    return cb_time_by_exits(exits, cache->paths.minutes);
}

static double to_point(const cb_router *router, cb_search_cache *search_cache,
                       const cb_route_point *route_point, int point, double limit) {
    const road_routes *map = router->data;
    cb_access access = router->scenario->city.demand.access[point];
    double legs = route_point->lead + access.minutes;
    double within = limit + 2 * CB_TIE - legs;
    if (cb_least_minutes(&map->districts, route_point->node, access.node) > within) {
        return INFINITY;
    }
    const cb_exits *exits = &map->junctions.exits[route_point->node];
    int target = cb_junction_of(&map->junctions, access.node);
    return legs + (router->searched ? by_search(search_cache, exits, target, within)
                                    : by_labels(&map->labels, search_cache, exits, target, within));
}

/* Driving on from a node brings it no nearer to a call than the minutes that it drives. */
static double least_to_point(const cb_router *router, const cb_journey *journey, double left,
                             int point) {
    const road_routes *map = router->data;
    cb_access access = router->scenario->city.demand.access[point];
    return cb_least_minutes(&map->districts, journey->passed, access.node) + access.minutes -
           (journey->passed_left - left);
}

static cb_status find_routes_to_base(void *context, cb_task task) {
    const road_routes *map = context;
    const cb_city *city = &map->scenario->city;
    return cb_route_tree_fill(&map->to_bases[task.index], &city->travel.roads.backward,
                              city->bases.access[task.index], task.error);
}

static cb_status gather_minutes(void *context, cb_task task) {
    const road_routes *map = context;
    const cb_city *city = &map->scenario->city;
    size_t bases = (size_t)city->bases.count;
    cb_chunk nodes = cb_chunk_at((size_t)city->travel.roads.nodes.count, NODES_A_TASK, task.index);
    for (size_t base = 0; base < bases; base++) {
        for (size_t node = nodes.first; node < nodes.end; node++) {
            map->minutes[node * bases + base] = cb_route_minutes(&map->to_bases[base], (int)node);
        }
    }
    return CB_OK;
}

static cb_status find_routes_to_calls(cb_router *router, road_routes *map, cb_pool *pool,
                                      size_t most_bytes, const cb_options *options,
                                      cb_error *error) {
    const cb_city *city = &map->scenario->city;
    const cb_graph *graph = &map->junctions.backward;
    CB_TRY(cb_junctions_build(&map->junctions, pool, &city->travel.roads, &city->demand, error));
    CB_TRY(cb_districts_build(&map->districts, pool, &city->travel.roads, &map->junctions,
                              &city->demand, options, error));
    CB_TRY(cb_hub_labels_build(&map->labels, pool, graph, most_bytes, options, error));
    if (map->labels.to_hubs) {
        router->hubs = graph->nodes;
    } else {
        router->searched = graph;
    }
    return CB_OK;
}

cb_status cb_router_of_roads(cb_router *router, cb_pool *pool, cb_router_plan plan,
                             const cb_options *options, cb_error *error) {
    static const cb_router_type type = {route_point_of, to_base, locate, to_point, least_to_point};
    const cb_scenario *scenario = router->scenario;
    int bases = scenario->city.bases.count;
    road_routes *map = CB_NEW(pool, road_routes, 1);
    size_t nodes = (size_t)scenario->city.travel.roads.nodes.count;
    cb_route_tree *trees = cb_route_trees_new(pool, bases, (int)nodes);
    double *minutes = CB_NEW_TABLE(pool, double, nodes, bases);
    CB_TRY(cb_pool_check(pool, error));
    *map = (road_routes){.scenario = scenario, .to_bases = trees, .minutes = minutes};
    cb_prefer_huge_pages(minutes, nodes * (size_t)bases * sizeof *minutes);
    router->type = &type;
    router->data = map;
    cb_job job = {find_routes_to_base, map, (size_t)bases, "Routes to bases", CB_WHOLE_STAGE};
    CB_TRY(cb_parallel(job, options, error));
    job = (cb_job){gather_minutes, map, cb_chunks(nodes, NODES_A_TASK), job.stage, {1, 1}};
    CB_TRY(cb_parallel(job, options, error));
    return plan.for_road_moves
               ? find_routes_to_calls(router, map, pool, plan.table_bytes, options, error)
               : CB_OK;
}
