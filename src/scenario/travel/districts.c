#include "scenario/travel/districts.h"

#include <math.h>

#include "base/parallel.h"

typedef struct {
    cb_districts *result;
    const cb_roads *roads;
    const cb_junctions *junctions;
    const cb_places *demand;
    int count;
    /* The junctions, and after them a node for each district, which is no time from its demand. */
    cb_graph backward;
    cb_paths *paths; /* one for each worker */
} dividing;

static void assign_nodes(const dividing *job) {
    const cb_roads *roads = job->roads;
    cb_kd_point centres[CB_DISTRICTS];
    for (int district = 0; district < job->count; district++) {
        cb_position at = job->demand->position[(int64_t)district * job->demand->count / job->count];
        centres[district] = (cb_kd_point){cb_vector_of(roads->surface, at), district, 0};
    }
    cb_kd_tree_build(centres, job->count);
    for (int node = 0; node < roads->nodes.count; node++) {
        cb_vector at = cb_vector_of(roads->surface, roads->nodes.position[node]);
        job->result->of_node[node] = (uint8_t)cb_kd_tree_nearest(centres, job->count, at);
    }
}

static cb_status join_districts(dividing *job, cb_pool *pool, cb_error *error) {
    const cb_graph *graph = &job->junctions->backward;
    int count = graph->first[graph->nodes];
    cb_arc *arcs = CB_NEW(pool, cb_arc, count + job->demand->count);
    CB_TRY(cb_pool_check(pool, error));
    for (int k = 0; k < count; k++) {
        arcs[k] = graph->arcs[k];
    }
    for (int point = 0; point < job->demand->count; point++) {
        int node = job->demand->access[point].node;
        arcs[count++] = (cb_arc){graph->nodes + job->result->of_node[node],
                                 cb_junction_of(job->junctions, node), 0};
    }
    return cb_graph_build(&job->backward, pool, graph->nodes + job->count, arcs, count, false,
                          error);
}

static cb_status fill_row(void *context, cb_task task) {
    const dividing *job = context;
    cb_paths *paths = &job->paths[task.worker];
    cb_paths_from(paths, job->junctions->backward.nodes + (int)task.index);
    double least[CB_DISTRICTS];
    for (int district = 0; district < CB_DISTRICTS; district++) {
        least[district] = (double)UINT8_MAX / CB_DISTRICT_TICKS_A_MINUTE;
    }
    for (int node = 0; node < job->roads->nodes.count; node++) {
        double *own = &least[job->result->of_node[node]];
        *own = cb_min(*own, cb_time_by_exits(&job->junctions->exits[node], paths->minutes));
    }
    uint8_t *row = &job->result->ticks[task.index * CB_DISTRICTS];
    for (int district = 0; district < CB_DISTRICTS; district++) {
        row[district] = (uint8_t)floor(least[district] * CB_DISTRICT_TICKS_A_MINUTE);
    }
    return CB_OK;
}

static cb_status divide(dividing *job, cb_pool *scratch, const cb_options *options,
                        cb_error *error) {
    assign_nodes(job);
    CB_TRY(join_districts(job, scratch, error));
    job->paths = cb_paths_for_workers(scratch, &job->backward, cb_options_threads(options));
    CB_TRY(cb_pool_check(scratch, error));
    cb_job rows = {fill_row, job, (size_t)job->count, "Routes between districts", CB_WHOLE_STAGE};
    return cb_parallel(rows, options, error);
}

cb_status cb_districts_build(cb_districts *districts, cb_pool *pool, const cb_roads *roads,
                             const cb_junctions *junctions, const cb_places *demand,
                             const cb_options *options, cb_error *error) {
    districts->of_node = CB_NEW(pool, uint8_t, roads->nodes.count);
    districts->ticks = CB_NEW_TABLE(pool, uint8_t, CB_DISTRICTS, CB_DISTRICTS);
    CB_TRY(cb_pool_check(pool, error));
    dividing job = {
        .result = districts,
        .roads = roads,
        .junctions = junctions,
        .demand = demand,
        .count = cb_min_int(CB_DISTRICTS, demand->count),
    };
    cb_pool scratch = {0};
    cb_status status = divide(&job, &scratch, options, error);
    cb_pool_release(&scratch);
    return status;
}
