/* What is known of each ambulance in a replication. fleet.h changes it, and positions.h reads it.
 */
#ifndef CB_SIM_FLEET_STATE_H
#define CB_SIM_FLEET_STATE_H

#include "policy/state.h"
#include "sim/router.h"
#include "sim/trace.h"

/* The times of a busy crew's call. A policy learns of each only once it has passed. */
typedef struct {
    int point;
    int hospital;
    double dispatched;
    double on_scene; /* infinite if the call is cancelled */
    double leaves;
    double at_hospital; /* infinite if nobody is transported */
} cb_call_timeline;

typedef struct {
    /* Where it stands while it has no destination. NULL before the start. */
    const cb_places *places;
    int place;
    int shift; /* in the roster, or -1 when off duty */
    cb_journey journey;
    double pace; /* minutes of the journey for each with sirens */
    double departed;
    double arrives;  /* at its destination */
    bool on_journey; /* one that has not been added to the driving yet */
    cb_call_timeline call;
    cb_route_point route_point;
    double route_point_time; /* when `route_point` was right */
} cb_unit;

typedef struct {
    cb_state state;
    const cb_router *router;
    const cb_view *view; /* of the call that is being dispatched */
    cb_unit *units;
    double *minutes; /* scratch: to the present call */
    int *rivals;     /* scratch: those on the road that could be nearest to it */
    cb_search_cache search_cache;
    cb_trace *trace; /* or NULL */
    double moves;
    double moving; /* minutes on the way to bases */
} cb_fleet;

#endif
