/* A directed graph with driving times. */
#ifndef CB_SCENARIO_GRAPH_H
#define CB_SCENARIO_GRAPH_H

#include "base/pool.h"

typedef struct {
    int from;
    int to;
    double minutes;
} cb_arc;

typedef struct {
    int nodes;
    int *first; /* the arcs that leave node n are first[n] up to first[n + 1] */
    cb_arc *arcs;
} cb_graph;

/* With `reversed`, every arc points the other way. */
cb_status cb_graph_build(cb_graph *graph, cb_pool *pool, int nodes, const cb_arc *arcs, int count,
                         bool reversed, cb_error *error);

/* Marks the nodes of the largest part in which every node can reach every other. */
cb_status cb_graph_largest_part(const cb_graph *forward, const cb_graph *backward, bool *inside,
                                cb_error *error);

typedef struct {
    double minutes;
    int node;
} cb_frontier_entry;

/* The memory of a shortest-path search, which can be used many times over. */
typedef struct {
    double *minutes; /* the result for each node, infinite where there is no path */
    cb_frontier_entry *heap;
} cb_paths;

/* A failed allocation is recorded in the pool. */
cb_paths cb_paths_new(cb_pool *pool, const cb_graph *graph);
void cb_paths_from(cb_paths *paths, const cb_graph *graph, int source);

#endif
