/* A directed graph with driving times. */
#ifndef CB_SCENARIO_TRAVEL_GRAPH_H
#define CB_SCENARIO_TRAVEL_GRAPH_H

#include "base/pool.h"
#include "scenario/travel/node_heap.h"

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

/* A shortest-path search, which can stop and go on, and can be used many times over. */
typedef struct {
    const cb_graph *graph;
    double *minutes; /* to each node, or infinity if the search has not come to it */
    int *previous;   /* the node before on the path */
    cb_heap_entry *heap;
    int heap_size;
    int *touched;
    int touched_count;
} cb_paths;

/* A failed allocation is recorded in the pool. */
cb_paths cb_paths_new(cb_pool *pool, const cb_graph *graph);

/* One for each of some workers, or NULL. */
cb_paths *cb_paths_for_workers(cb_pool *pool, const cb_graph *graph, int workers);

/* Searches the whole graph. */
void cb_paths_from(cb_paths *paths, int source);

void cb_paths_start(cb_paths *paths, int source);

/* Goes on as far as is needed. Returns the time to `goal` if that is within `limit`, and otherwise
 * something above the limit. */
double cb_paths_reach(cb_paths *paths, int goal, double limit);

/* For a search that the caller steers: settles the nearest node that is left, or returns -1. Paths
 * go on through that node only if the caller then passes it. */
int cb_paths_next(cb_paths *paths);
void cb_paths_pass(cb_paths *paths, int node);

/* The tree that the paths of a search form, with the source as its root. */
typedef struct {
    int *order; /* the nodes that were passed, in turn; the caller lists them */
    int count;
    int *descendants; /* of each node, itself included */
    int *heaviest;    /* the child with the most descendants, or -1 */
} cb_path_tree;

/* A failed allocation is recorded in the pool. */
cb_path_tree cb_path_tree_new(cb_pool *pool, int nodes);

/* Sets `descendants` and `heaviest` for the nodes in `order`. */
void cb_path_tree_weigh(cb_path_tree *tree, const cb_paths *paths);

#endif
