/* Lower bounds on drives to calls, from a table that is small enough to stay in the cache. Most
 * ambulances on the road are so far from a call that the bound rules them out.
 *
 * A district is the nodes that are nearest to one of a sample of the demand points. */
#ifndef CB_SCENARIO_TRAVEL_DISTRICTS_H
#define CB_SCENARIO_TRAVEL_DISTRICTS_H

#include <stdint.h>

#include "scenario/travel/junctions.h"

enum {
    CB_DISTRICTS = UINT8_MAX + 1,
    CB_DISTRICT_TICKS_A_MINUTE = 4
};

typedef struct {
    uint8_t *of_node;
    uint8_t *ticks; /* a row for each district: the least time to its demand from each other */
} cb_districts;

/* The demand must be the targets of the junctions. */
cb_status cb_districts_build(cb_districts *districts, cb_pool *pool, const cb_roads *roads,
                             const cb_junctions *junctions, const cb_places *demand,
                             const cb_options *options, cb_error *error);

/* At most the time from a node to one where demand joins. */
static inline double cb_least_minutes(const cb_districts *districts, int from, int to) {
    int pair = districts->of_node[to] * CB_DISTRICTS + districts->of_node[from];
    return (double)districts->ticks[pair] / CB_DISTRICT_TICKS_A_MINUTE;
}

#endif
