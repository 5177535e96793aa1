#include "scenario/travel/lane_paths.h"

#include <float.h>
#include <math.h>

#include "base/number.h"

cb_lane_paths cb_lane_paths_new(cb_pool *pool, const cb_graph *graph) {
    return (cb_lane_paths){
        .graph = graph,
        .minutes = CB_NEW(pool, cb_lanes, graph->nodes),
        .is_queued = CB_NEW(pool, bool, graph->nodes),
        .heap = CB_NEW(pool, cb_heap_entry, graph->nodes + 2),
    };
}

/* A node is in the heap once, under the key that it came with. The order affects only the speed. */
static inline void enqueue(const cb_lane_paths *paths, int *size, int node, double key) {
    if (!paths->is_queued[node]) {
        paths->is_queued[node] = true;
        cb_heap_push(paths->heap, size, (cb_heap_entry){key, node});
    }
}

/* Returns the least of the times that improved, or DBL_MAX. Not infinity, since clang starts
 * such a reduction from DBL_MAX. */
static inline double relax(cb_lanes *restrict to, const cb_lanes *restrict from, double minutes) {
    double least = DBL_MAX;
#pragma omp simd reduction(min : least)
    for (int lane = 0; lane < CB_LANES; lane++) {
        double next = from->at[lane] + minutes;
        double improved = next < to->at[lane] ? next : DBL_MAX;
        least = improved < least ? improved : least;
        to->at[lane] = cb_min(next, to->at[lane]);
    }
    return least;
}

CB_VECTORISED void cb_lane_paths_from(const cb_lane_paths *paths, const int source[CB_LANES]) {
    cb_lane_paths own = *paths;
    const cb_graph *graph = own.graph;
    int size = 0;
    for (int node = 0; node < graph->nodes; node++) {
        CB_EACH_LANE (lane) {
            own.minutes[node].at[lane] = INFINITY;
        }
    }
    for (int lane = 0; lane < CB_LANES; lane++) {
        own.minutes[source[lane]].at[lane] = 0;
        enqueue(&own, &size, source[lane], 0);
    }
    while (size > 0) {
        int node = cb_heap_pop(own.heap, &size).node;
        cb_lanes here = own.minutes[node];
        own.is_queued[node] = false;
        for (int k = graph->first[node]; k < graph->first[node + 1]; k++) {
            int next = graph->arcs[k].to;
            double least = relax(&own.minutes[next], &here, graph->arcs[k].minutes);
            if (least < DBL_MAX) {
                enqueue(&own, &size, next, least);
            }
        }
    }
}
