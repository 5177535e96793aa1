/* The shortest routes from all nodes to one place, stored so that it is quick to find how far along
 * its route an ambulance has come.
 *
 * The routes form a tree, which is cut into runs. A run goes outward through the child with the
 * most descendants, so a route passes through few runs. Each run is a stretch of an array, and is
 * searched by halving. */
#ifndef CB_SCENARIO_TRAVEL_ROUTE_TREE_H
#define CB_SCENARIO_TRAVEL_ROUTE_TREE_H

#include "scenario/travel/graph.h"
#include "scenario/travel/places.h"

typedef struct {
    double minutes; /* to the place itself */
    int node;
    unsigned is_first : 1; /* of its run, and so the nearest to the place */
    unsigned onward : 31; /* the first step of its run; from that one, the next step of the route */
} cb_route_step;

typedef struct {
    cb_route_step *steps;
    int *step_of; /* each node that can reach the place */
} cb_route_tree;

/* Room for some trees. A failed allocation is recorded in the pool. */
cb_route_tree *cb_route_trees_new(cb_pool *pool, int count, int nodes);

cb_status cb_route_tree_fill(cb_route_tree *tree, const cb_graph *backward, cb_access place,
                             cb_error *error);

static inline double cb_route_minutes(const cb_route_tree *tree, int node) {
    return tree->steps[tree->step_of[node]].minutes;
}

/* The first step of the route from `node` that is within `minutes` of the place. The place's own
 * node must be. */
const cb_route_step *cb_route_advance(const cb_route_tree *tree, int node, double minutes);

#endif
