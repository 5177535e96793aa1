/* Which free ambulance would answer a call, and how soon. */
#ifndef CB_SIM_RESPONDER_H
#define CB_SIM_RESPONDER_H

#include "sim/fleet.h"

typedef struct {
    int ambulance;
    double minutes; /* to the call, with any turnout */
    double turnout;
    int base;     /* where it stands, or CB_NO_BASE */
    int at_bases; /* how many free ambulances stand at a base */
} cb_responder;

/* The free ambulance that would reach a point first, and the lowest number among equals. */
cb_responder cb_fleet_nearest(cb_fleet *fleet, int point);

/* How one free ambulance would respond. */
cb_responder cb_fleet_response(cb_fleet *fleet, int ambulance, int point);

/* The `response` of cb_state, whose `world` is the fleet. */
double cb_fleet_response_in(void *world, int ambulance, int point, int period);

#endif
