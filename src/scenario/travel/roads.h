/* A road network, and how places join it. */
#ifndef CB_SCENARIO_TRAVEL_ROADS_H
#define CB_SCENARIO_TRAVEL_ROADS_H

#include "base/options.h"
#include "scenario/travel/graph.h"
#include "scenario/travel/kd_tree.h"
#include "scenario/travel/places.h"

typedef struct {
    /* Given by the reader. */
    cb_surface surface;
    cb_places nodes;
    bool *has_access;
    int arc_count;
    bool from_osm;
    int absent_count;     /* nodes that the map's roads name, but that it lacks */
    double offroad_speed; /* km a minute */
    double max_offroad;   /* km */

    /* Set by cb_roads_connect. */
    cb_graph forward;
    cb_graph backward;
    bool *connected; /* in the largest strongly connected part */
    int connected_count;
    cb_kd_point *access_nodes; /* the connected nodes that have access */
    int access_node_count;
} cb_roads;

cb_status cb_roads_connect(cb_roads *roads, cb_pool *pool, const cb_arc *arcs, cb_error *error);

/* Sets places->access. A place beyond max_offroad is an error. */
cb_status cb_roads_attach(const cb_roads *roads, cb_pool *pool, cb_places *places,
                          const cb_options *options, cb_error *error);

#endif
