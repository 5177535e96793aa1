#include "scenario/travel/roads.h"

#include "base/parallel.h"

enum {
    PLACES_PER_TASK = 1024
};

static void list_access_nodes(cb_roads *roads) {
    for (int node = 0; node < roads->nodes.count; node++) {
        roads->connected_count += roads->connected[node];
        if (roads->connected[node] && roads->has_access[node]) {
            cb_vector vector = cb_vector_of(roads->surface, roads->nodes.position[node]);
            roads->access_nodes[roads->access_node_count++] = (cb_kd_point){vector, node, 0};
        }
    }
    cb_kd_tree_build(roads->access_nodes, roads->access_node_count);
}

cb_status cb_roads_connect(cb_roads *roads, cb_pool *pool, const cb_arc *arcs, cb_error *error) {
    int nodes = roads->nodes.count;
    roads->connected = CB_NEW(pool, bool, nodes);
    roads->access_nodes = CB_NEW(pool, cb_kd_point, nodes);
    CB_TRY(cb_pool_check(pool, error));
    CB_TRY(cb_graph_build(&roads->forward, pool, nodes, arcs, roads->arc_count, false, error));
    CB_TRY(cb_graph_build(&roads->backward, pool, nodes, arcs, roads->arc_count, true, error));
    CB_TRY(cb_graph_largest_part(&roads->forward, &roads->backward, roads->connected, error));
    list_access_nodes(roads);
    cb_origin file = {roads->nodes.file, 0};
    if (roads->connected_count < 2) {
        return CB_REJECT(error, file, "no two nodes can reach each other; expected %s",
                         roads->from_osm ? "a network of roads, with a way back from each"
                                         : "a two-way road to have one row for each direction in "
                                           "the table of arcs");
    }
    if (roads->access_node_count == 0 && roads->from_osm) {
        return CB_REJECT(error, file,
                         "the connected roads are all motorways; expected also streets, where "
                         "places may join");
    }
    if (roads->access_node_count == 0) {
        return CB_REJECT(error, file,
                         "every connected node has access 0; expected access 1 wherever a place "
                         "may join the roads");
    }
    return CB_OK;
}

typedef struct {
    const cb_roads *roads;
    cb_places *places;
} attaching;

static cb_status attach_chunk(void *context, cb_task task) {
    const attaching *job = context;
    const cb_roads *roads = job->roads;
    cb_chunk chunk = cb_chunk_at((size_t)job->places->count, PLACES_PER_TASK, task.index);
    for (size_t k = chunk.first; k < chunk.end; k++) {
        cb_position position = job->places->position[k];
        cb_vector target = cb_vector_of(roads->surface, position);
        int node = cb_kd_tree_nearest(roads->access_nodes, roads->access_node_count, target);
        double km = cb_straight_distance(roads->surface, position, roads->nodes.position[node]);
        job->places->access[k] = (cb_access){node, km, km / roads->offroad_speed};
    }
    return CB_OK;
}

cb_status cb_roads_attach(const cb_roads *roads, cb_pool *pool, cb_places *places,
                          const cb_options *options, cb_error *error) {
    places->access = CB_NEW(pool, cb_access, places->count);
    CB_TRY(cb_pool_check(pool, error));
    cb_job job = {
        .run = attach_chunk,
        .context = &(attaching){roads, places},
        .tasks = cb_chunks((size_t)places->count, PLACES_PER_TASK),
        .stage = "Joining places to the roads",
        .span = CB_WHOLE_STAGE,
    };
    CB_TRY(cb_parallel(job, options, error));
    cb_status status = CB_OK;
    for (int k = 0; k < places->count; k++) {
        if (places->access[k].km > roads->max_offroad) {
            status = CB_REJECT(error, cb_place_origin(places, k),
                               "'%.80s' is %.1f km from the roads; expected at most %g km "
                               "(travel.max_offroad). Check its coordinates%s",
                               places->id[k], places->access[k].km, roads->max_offroad,
                               roads->from_osm ? ", and that the map covers it" : "");
        }
    }
    return status;
}
