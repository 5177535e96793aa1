/* The ambulances of one replication: who is on duty, who is free, and where each is sent. */
#ifndef CB_SIM_FLEET_H
#define CB_SIM_FLEET_H

#include "policy/state.h"
#include "sim/router.h"
#include "sim/trace.h"

/* The times of a busy crew's call. A policy learns of each only once it has passed. */
typedef struct {
    int point;
    int hospital;
    double dispatched;
    double on_scene;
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
    cb_search_cache search_cache;
    cb_trace *trace; /* or NULL */
    double moves;
    double moving; /* minutes on the way to bases */
} cb_fleet;

/* The fleet must stay where it is afterwards. A failed allocation is recorded in the pool. */
void cb_fleet_init(cb_fleet *fleet, cb_pool *pool, const cb_router *router, int ambulances,
                   bool instant);

/* Goes back to time 0, with nobody on duty yet. */
void cb_fleet_reset(cb_fleet *fleet);

/* A crew starts work, at its base if it has one with room, and otherwise nowhere yet. */
void cb_fleet_sign_on(cb_fleet *fleet, int shift, int base);

/* A crew leaves. If it is on a call, it finishes that out of sight. */
void cb_fleet_sign_off(cb_fleet *fleet, int ambulance);

/* An ambulance comes free at a scene or a hospital. */
void cb_fleet_release(cb_fleet *fleet, int ambulance, const cb_places *places, int place);

/* Sends a free ambulance to a base. */
void cb_fleet_send(cb_fleet *fleet, int ambulance, int base);

/* Makes a free ambulance busy. */
void cb_fleet_take(cb_fleet *fleet, int ambulance);

/* Lets every journey finish, at the end of a replication. */
void cb_fleet_finish(cb_fleet *fleet);

#endif
