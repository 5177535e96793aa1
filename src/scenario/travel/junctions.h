/* The road network without the nodes that merely bend a road, which are most of them.
 *
 * A junction is a connected node with more than two neighbours, or one where a target joins: a
 * place to which times are wanted, such as a demand point. From any other node, every path to a
 * target leads through one of at most two exits. */
#ifndef CB_SCENARIO_TRAVEL_JUNCTIONS_H
#define CB_SCENARIO_TRAVEL_JUNCTIONS_H

#include "base/number.h"
#include "scenario/travel/roads.h"

/* A junction's own exit is itself. An exit that does not exist takes for ever. */
typedef struct {
    int junction[2];
    double minutes[2];
} cb_exits;

typedef struct {
    cb_graph backward; /* between junctions, with every arc reversed */
    cb_exits *exits;   /* of each node */
    int targets;       /* the junctions where targets join, which have the lowest numbers */
} cb_junctions;

cb_status cb_junctions_build(cb_junctions *junctions, cb_pool *pool, const cb_roads *roads,
                             const cb_places *targets, cb_error *error);

static inline int cb_junction_of(const cb_junctions *junctions, int node) {
    return junctions->exits[node].junction[0];
}

/* The time from a node to a target, given the times to that target from all junctions. */
static inline double cb_time_by_exits(const cb_exits *exits, const double *from_junction) {
    return cb_min(exits->minutes[0] + from_junction[exits->junction[0]],
                  exits->minutes[1] + from_junction[exits->junction[1]]);
}

#endif
