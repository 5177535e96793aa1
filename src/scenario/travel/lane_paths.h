/* Shortest paths from CB_LANES sources at once, one in each lane.
 *
 * A node is scanned again whenever any lane improves. Sources that are near each other reach most
 * nodes by the same roads, so the whole takes little longer than one search. The times are exactly
 * those of graph.h, wherever the sources lie. */
#ifndef CB_SCENARIO_TRAVEL_LANE_PATHS_H
#define CB_SCENARIO_TRAVEL_LANE_PATHS_H

#include "base/lanes.h"
#include "scenario/travel/graph.h"

typedef struct {
    const cb_graph *graph;
    cb_lanes *minutes; /* to each node */
    bool *is_queued;
    cb_heap_entry *heap;
} cb_lane_paths;

/* A failed allocation is recorded in the pool. */
cb_lane_paths cb_lane_paths_new(cb_pool *pool, const cb_graph *graph);

void cb_lane_paths_from(const cb_lane_paths *paths, const int source[CB_LANES]);

#endif
