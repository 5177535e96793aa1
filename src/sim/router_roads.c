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
} signpost;

typedef struct {
    const cb_scenario *scenario;
    signpost *signposts; /* a row for each base */
    cb_junctions junctions;
    double *table; /* a row for each target: the time from each junction; or NULL */
    cb_paths *paths;
} atlas;

static signpost *signposts_to(const atlas *map, size_t base) {
    return map->signposts + base * (size_t)map->scenario->travel.roads.nodes.count;
}

static double *times_to(const atlas *map, size_t target) {
    return map->table + target * (size_t)map->junctions.backward.nodes;
}

static cb_spot spot_of(const cb_terrain *terrain, const cb_places *places, int index) {
    (void)terrain;
    return (cb_spot){.node = places->access[index].node, .lead = places->access[index].minutes};
}

static double to_base(const cb_terrain *terrain, const cb_spot *spot, int base) {
    return spot->lead + signposts_to(terrain->data, (size_t)base)[spot->node].minutes;
}

static cb_spot locate(const cb_terrain *terrain, cb_journey *journey, double left) {
    const signpost *sign = signposts_to(terrain->data, (size_t)journey->base);
    cb_access end = terrain->scenario->bases.access[journey->base];
    if (left + CB_TIE < end.minutes) {
        /* Off the road already: it drives on to the base, and comes back. */
        return (cb_spot){.node = end.node, .lead = left + end.minutes};
    }
    int node = journey->passed;
    while (sign[sign[node].leap].minutes > left + CB_TIE) {
        node = sign[node].leap;
    }
    while (sign[node].minutes > left + CB_TIE) {
        node = sign[node].next;
    }
    journey->passed = node;
    return (cb_spot){.node = node, .lead = cb_max(0, left - sign[node].minutes)};
}

static double to_point(const cb_terrain *terrain, cb_lookout *lookout, const cb_spot *spot,
                       int point, double limit) {
    const atlas *map = terrain->data;
    cb_access access = terrain->scenario->demand.access[point];
    const cb_exits *exits = &map->junctions.exits[spot->node];
    int target = cb_junction_of(&map->junctions, access.node);
    double legs = spot->lead + access.minutes;
    if (map->table) {
        return legs + cb_time_by_exits(exits, times_to(map, (size_t)target));
    }
    if (lookout->target != target) {
        lookout->target = target;
        cb_paths_start(&lookout->paths, target);
    }
    for (int side = 0; side < 2 && exits->minutes[side] < INFINITY; side++) {
        double within = limit + CB_TIE - legs - exits->minutes[side];
        cb_paths_reach(&lookout->paths, exits->junction[side], within);
    }
    return legs + cb_time_by_exits(exits, lookout->paths.minutes);
}

static cb_status put_up_signposts(void *context, cb_task task) {
    const atlas *map = context;
    cb_access access = map->scenario->bases.access[task.index];
    cb_paths *paths = &map->paths[task.worker];
    signpost *sign = signposts_to(map, task.index);
    cb_paths_from(paths, access.node);
    for (int k = 0; k < paths->touched_count; k++) {
        int node = paths->touched[k];
        int leap = node;
        for (int hop = 0; hop < LEAP; hop++) {
            leap = paths->previous[leap];
        }
        sign[node] = (signpost){paths->minutes[node] + access.minutes, paths->previous[node], leap};
    }
    return CB_OK;
}

static cb_status fill_row(void *context, cb_task task) {
    const atlas *map = context;
    cb_paths *paths = &map->paths[task.worker];
    cb_paths_from(paths, (int)task.index);
    memcpy(times_to(map, task.index), paths->minutes, (size_t)paths->graph->nodes * sizeof(double));
    return CB_OK;
}

static cb_status search_each(atlas *map, const cb_graph *graph, cb_job job,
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

static cb_status chart_calls(cb_terrain *terrain, atlas *map, cb_pool *pool, size_t table_bytes,
                             const cb_options *options, cb_error *error) {
    const cb_scenario *scenario = map->scenario;
    const cb_graph *graph = &map->junctions.backward;
    CB_TRY(cb_junctions_build(&map->junctions, pool, &scenario->travel.roads, &scenario->demand,
                              error));
    size_t targets = (size_t)map->junctions.targets;
    size_t bytes = targets * (size_t)graph->nodes * sizeof(double);
    if (bytes > table_bytes) {
        terrain->searched = graph;
        return CB_OK;
    }
    map->table = CB_NEW_TABLE(pool, double, targets, graph->nodes);
    CB_TRY(cb_pool_check(pool, error));
    cb_prefer_huge_pages(map->table, bytes);
    cb_job job = {fill_row, map, targets, "Routes to calls", CB_WHOLE_STAGE};
    return search_each(map, graph, job, options, error);
}

cb_status cb_terrain_of_roads(cb_terrain *terrain, cb_pool *pool, cb_terrain_plan plan,
                              const cb_options *options, cb_error *error) {
    static const cb_terrain_type type = {spot_of, to_base, locate, to_point};
    const cb_scenario *scenario = terrain->scenario;
    const cb_roads *roads = &scenario->travel.roads;
    atlas *map = CB_NEW(pool, atlas, 1);
    signpost *signposts = CB_NEW_TABLE(pool, signpost, scenario->bases.count, roads->nodes.count);
    CB_TRY(cb_pool_check(pool, error));
    *map = (atlas){.scenario = scenario, .signposts = signposts};
    terrain->type = &type;
    terrain->data = map;
    size_t bases = (size_t)scenario->bases.count;
    cb_prefer_huge_pages(signposts, bases * (size_t)roads->nodes.count * sizeof *signposts);
    cb_job job = {put_up_signposts, map, bases, "Routes to bases", CB_WHOLE_STAGE};
    CB_TRY(search_each(map, &roads->backward, job, options, error));
    return plan.for_road_moves ? chart_calls(terrain, map, pool, plan.table_bytes, options, error)
                               : CB_OK;
}
