/* Most nodes of a map belong to buildings and the like. So a first pass takes the roads, and a
 * second takes the positions of their nodes alone. That also lets the two come in any order. */
#include "io/scenario/places/osm_reader.h"

#include <math.h>

#include "io/file/bytes.h"
#include "io/file/file.h"
#include "io/osm/file.h"
#include "io/osm/ids.h"
#include "io/osm/tags.h"

enum {

    MOST_STOPS = 4 * CB_MOST_NODES, /* real roads have little more than one for each node */
    ABSENT = -1
};

typedef struct {
    cb_osm_road road;
    size_t first; /* its stops are first up to end */
    size_t end;
} way;

typedef struct {
    cb_pool pool;
    cb_origin file;
    const cb_setting *value;

    cb_osm_ids ids;
    way *ways;
    size_t way_count;
    size_t way_capacity;
    int *stops; /* the numbers in `ids` of each way's nodes, one way after another */
    size_t stop_count;
    size_t stop_capacity;

    cb_position *position; /* by number in `ids`; x is NAN until the node is found */
    int *node;             /* by the same number: the node in the network, or ABSENT */
} extract;

static cb_status too_large(const extract *map, cb_error *error) {
    return CB_REJECT(error, map->file,
                     "the roads have more than 10 million nodes; expected a smaller area. Cut out "
                     "the service's own, such as with 'osmium extract'");
}

static cb_status take_way(void *context, const readosm_way *given, cb_error *error) {
    extract *map = context;
    cb_osm_road road = {0};
    cb_osm_tags tags = {given->tags, given->tag_count};
    if (given->node_ref_count < 2 || !cb_osm_road_of(tags, map->value, &road)) {
        return CB_OK;
    }
    size_t end = map->stop_count + (size_t)given->node_ref_count;
    if (end > MOST_STOPS) {
        return too_large(map, error);
    }
    map->ways =
        cb_pool_grow(&map->pool, map->ways, &map->way_capacity, map->way_count + 1, sizeof(way));
    map->stops = cb_pool_grow(&map->pool, map->stops, &map->stop_capacity, end, sizeof(int));
    CB_TRY(cb_pool_check(&map->pool, error));
    map->ways[map->way_count++] = (way){road, map->stop_count, end};
    for (int k = 0; k < given->node_ref_count; k++) {
        int number = cb_osm_ids_add(&map->ids, given->node_refs[k]);
        if (number < 0) {
            return CB_OUT_OF_MEMORY(error);
        }
        map->stops[map->stop_count++] = number;
    }
    return map->ids.count > CB_MOST_NODES ? too_large(map, error) : CB_OK;
}

static cb_status take_node(void *context, const readosm_node *given, cb_error *error) {
    extract *map = context;
    int number = cb_osm_ids_find(&map->ids, given->id);
    /* A deleted node has no position. */
    if (number < 0 || given->longitude == READOSM_UNDEFINED ||
        given->latitude == READOSM_UNDEFINED) {
        return CB_OK;
    }
    if (!(fabs(given->longitude) <= 180 && fabs(given->latitude) <= 90)) {
        return CB_REJECT(error, map->file,
                         "node %lld is at lon %g, lat %g; expected degrees, up to 180 and 90",
                         given->id, given->longitude, given->latitude);
    }
    map->position[number] = (cb_position){given->longitude, given->latitude};
    return CB_OK;
}

static cb_status read_extract(extract *map, const cb_options *options, cb_error *error) {
    const char *path = map->file.file;
    CB_TRY(cb_osm_visit(path, (cb_osm_visitor){NULL, take_way, map, 0}, options, error));
    if (map->way_count == 0) {
        return CB_REJECT(error, map->file,
                         "found no roads; expected ways with a tag such as highway=residential "
                         "that are open to ambulances");
    }
    map->position = CB_NEW(&map->pool, cb_position, map->ids.count);
    map->node = CB_NEW(&map->pool, int, map->ids.count);
    CB_TRY(cb_pool_check(&map->pool, error));
    for (int number = 0; number < map->ids.count; number++) {
        map->position[number].x = NAN;
    }
    return cb_osm_visit(path, (cb_osm_visitor){take_node, NULL, map, 0.5}, options, error);
}

static cb_status list_nodes(const extract *map, cb_pool *pool, cb_roads *roads, cb_error *error) {
    cb_places *nodes = &roads->nodes;
    *nodes = (cb_places){.file = map->file.file};
    nodes->position = CB_NEW(pool, cb_position, map->ids.count);
    roads->has_access = CB_NEW(pool, bool, map->ids.count);
    CB_TRY(cb_pool_check(pool, error));
    for (int number = 0; number < map->ids.count; number++) {
        map->node[number] = ABSENT;
        if (!isnan(map->position[number].x)) {
            map->node[number] = nodes->count;
            nodes->position[nodes->count++] = map->position[number];
        }
    }
    roads->absent_count = map->ids.count - nodes->count;
    if (nodes->count == 0) {
        return CB_REJECT(error, map->file,
                         "found roads, but none of their nodes; expected both. An Overpass query "
                         "needs '(._;>;);' before 'out'");
    }
    return CB_OK;
}

static void join(cb_roads *roads, cb_arc *arcs, cb_osm_road road, int from, int to) {
    const cb_position *position = roads->nodes.position;
    double km = cb_straight_distance(CB_ON_GLOBE, position[from], position[to]);
    if (road.forward > 0) {
        arcs[roads->arc_count++] = (cb_arc){from, to, km / road.forward};
    }
    if (road.backward > 0) {
        arcs[roads->arc_count++] = (cb_arc){to, from, km / road.backward};
    }
}

/* Where a road leaves the extract and comes back, a straight line stands for the absent part. The
 * real road is no shorter, whereas a gap would make drives too long. */
static void add_way_arcs(const extract *map, const way *along, cb_roads *roads, cb_arc *arcs) {
    int last = ABSENT;
    for (size_t stop = along->first; stop < along->end; stop++) {
        int node = map->node[map->stops[stop]];
        if (node == ABSENT || node == last) {
            continue;
        }
        roads->has_access[node] |= along->road.has_access;
        if (last != ABSENT) {
            join(roads, arcs, along->road, last, node);
        }
        last = node;
    }
}

static cb_status build(extract *map, cb_pool *pool, cb_roads *roads, cb_error *error) {
    roads->surface = CB_ON_GLOBE;
    roads->from_osm = true;
    CB_TRY(list_nodes(map, pool, roads, error));
    cb_pool_release(&map->ids.pool);
    cb_arc *arcs = CB_NEW(&map->pool, cb_arc, 2 * (map->stop_count - map->way_count));
    CB_TRY(cb_pool_check(&map->pool, error));
    for (size_t k = 0; k < map->way_count; k++) {
        add_way_arcs(map, &map->ways[k], roads, arcs);
    }
    return cb_roads_connect(roads, pool, arcs, error);
}

cb_status cb_osm_read(cb_scenario *scenario, const cb_settings *settings, const cb_options *options,
                      cb_error *error) {
    const cb_setting *setting = &settings->value[CB_KEY_OSM];
    const char *path = cb_setting_path(setting, setting->text, &scenario->pool);
    CB_TRY(cb_pool_check(&scenario->pool, error));
    CB_TRY(cb_osm_check(path, setting->origin, options, error));
    extract map = {.file = {path, 0}, .value = settings->value};
    cb_status status = read_extract(&map, options, error);
    if (status == CB_OK) {
        status = build(&map, &scenario->pool, &scenario->city.travel.roads, error);
    }
    cb_pool_release(&map.ids.pool);
    cb_pool_release(&map.pool);
    CB_TRY(status);
    cb_input input = {0};
    CB_TRY(cb_bytes_checksum(path, &input, error));
    return cb_sources_add(&scenario->sources, &scenario->pool, &input, error);
}
