/* The ambulances of one replication: who is on duty, who is free, and where each is sent. */
#ifndef CB_SIM_FLEET_H
#define CB_SIM_FLEET_H

#include "sim/fleet_state.h"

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
