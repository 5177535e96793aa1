/* A policy of your own, as a function. It decides where free ambulances wait. The nearest free one
 * takes each call, unless a second function chooses. No policy sees a call before its dispatch.
 * The same calls are simulated more than once, so a policy that remembers them from one run to the
 * next knows the future, and no bound holds for it.
 *
 * Ambulances, bases, hospitals and demand points are numbered from 0, the places in their tables'
 * order. Times are in minutes. With a NULL handle or a number out of range, a figure is NAN, a
 * count or a flag is 0, the number of something is -1, and a pointer is NULL. */
#ifndef COVERBOUND_POLICY_H
#define COVERBOUND_POLICY_H

#include "coverbound/scenario.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The present moment, and the moves that answer it. Both last only for one call of the function. */
typedef struct cb_state cb_state;
typedef struct cb_orders cb_orders;

/* Called at the start of each replication, whenever an ambulance comes free and needs a base,
 * and after each dispatch and change of shift that leaves one free. A crew that starts takes the
 * lowest free number. Every free ambulance must have a destination afterwards. It is called from
 * one thread, which is the caller's only under threadless options, and for the replications in
 * order. One run of them serves all the standards.
 *
 * Returning non-zero ends the simulation with CB_CANCELLED. An impossible move ends it with
 * CB_BAD_INPUT: one for an ambulance that is not free, or to a base that is unknown or full. */
typedef int (*cb_policy_function)(void *context, const cb_state *state, cb_orders *orders);

/* Chooses who answers a call at a demand point. `*ambulance` starts as the nearest free one. A call
 * that had to wait is not offered: it goes to the first ambulance that comes free, or to the lowest
 * number among crews who start together, as the bounds assume.
 *
 * Returning non-zero ends the simulation with CB_CANCELLED. Choosing an ambulance that is not free
 * ends it with CB_BAD_INPUT. */
typedef int (*cb_dispatch_function)(void *context, const cb_state *state, int point,
                                    int *ambulance);

/* Why a policy is being asked. */
typedef enum {
    CB_ON_NOTHING = 0,      /* the state is NULL */
    CB_ON_START = 1,        /* a replication begins */
    CB_ON_FREE = 2,         /* an ambulance has finished its call */
    CB_ON_DISPATCH = 3,     /* an ambulance has just been sent to a call */
    CB_ON_SHIFT_CHANGE = 4, /* crews have started or left */
    CB_ON_CALL = 5          /* a cb_dispatch_function is to choose */
} cb_policy_event;

typedef enum {
    CB_CREW_OFF_DUTY = 0,   /* also a crew in overtime, and an unknown number */
    CB_CREW_NEEDS_BASE = 1, /* this and the next two are free */
    CB_CREW_TO_BASE = 2,
    CB_CREW_AT_BASE = 3,
    CB_CREW_TO_SCENE = 4,
    CB_CREW_AT_SCENE = 5,
    CB_CREW_TO_HOSPITAL = 6,
    CB_CREW_AT_HOSPITAL = 7
} cb_crew_status;

/* The built-in policies, for help texts: the name of one and what it does, and the name and meaning
 * of one of its parameters. Each returns a constant string, or NULL past the last. */
const char *cb_policy_name(size_t index);
const char *cb_policy_summary(size_t index);
const char *cb_policy_parameter_name(size_t index, size_t parameter);
const char *cb_policy_parameter_meaning(size_t index, size_t parameter);

/* NAN past the last parameter, or where the policy works the value out for each scenario. */
double cb_policy_parameter_default(size_t index, size_t parameter);

/* Of several orders to one ambulance, the last counts. */
void cb_send(cb_orders *orders, int ambulance, int base);

const cb_scenario *cb_state_scenario(const cb_state *state);
double cb_state_time(const cb_state *state);

cb_policy_event cb_state_event(const cb_state *state);

/* The ambulance of CB_ON_FREE or CB_ON_DISPATCH, and otherwise -1. */
int cb_state_event_ambulance(const cb_state *state);

/* The present value of one of the policy's parameters, in the order in which they were added. */
double cb_state_parameter(const cb_state *state, size_t index);

/* Non-zero if an ambulance is at a base as soon as it is sent there. */
int cb_state_moves_are_instant(const cb_state *state);

/* The number of the present period. In CB_ON_CALL, it is the period in which the call arrived. */
int cb_state_period(const cb_state *state);

/* The calls an hour that are expected at this time of the week. */
double cb_state_rate(const cb_state *state);

/* In that period: the share of calls that arise at a point, and the minutes that an ambulance at a
 * base needs to turn out and reach it. */
double cb_state_demand(const cb_state *state, int point);
double cb_state_base_response(const cb_state *state, int base, int point);

/* One more than the highest number of an ambulance. Ask afresh in each call. */
int cb_state_ambulances(const cb_state *state);

/* Non-zero if the ambulance can be sent to a base. */
int cb_state_is_free(const cb_state *state, int ambulance);

cb_crew_status cb_state_status(const cb_state *state, int ambulance);

/* Of a busy ambulance: the demand point of its call, its hospital once it has left the scene for
 * one, and the minutes for which it has had its status. Otherwise they are -1, -1 and NAN. */
int cb_state_call_point(const cb_state *state, int ambulance);
int cb_state_hospital(const cb_state *state, int ambulance);
double cb_state_elapsed(const cb_state *state, int ambulance);

/* The base that the roster gives a crew on duty, or -1. */
int cb_state_home(const cb_state *state, int ambulance);

/* The base where a free ambulance stands or is going, and otherwise -1. */
int cb_state_destination(const cb_state *state, int ambulance);

/* The number of ambulances that have a base as their destination, and the most that may. */
int cb_state_assigned(const cb_state *state, int base);
int cb_state_capacity(const cb_state *state, int base);

/* How long a free ambulance would take to a base without sirens. It is 0 where the travel model
 * cannot say or the run is just starting, and NAN if the ambulance is not free or the base unknown.
 */
double cb_state_drive(const cb_state *state, int ambulance, int base);

/* How long a free ambulance would take to a call at a point, from where it is now. That includes
 * any turnout, and not the dispatch delay. It is NAN for one that cannot respond before it has a
 * base: a crew that is just starting, or any that needs a base under instant moves. */
double cb_state_response(const cb_state *state, int ambulance, int point);

/* What a standard expects a call at a point to cost, if an ambulance at a base goes without a wait
 * and needs `response` minutes to turn out and get there. Unless there is another penalty, that is
 * the chance that the call is late. It is 0 for a call that the standard does not score. */
double cb_state_cost(const cb_state *state, int standard, int point, double response);

/* Longitude and latitude in degrees, or else x and y in kilometres. Both are NAN where the place is
 * unknown, or the scenario gives it no coordinates. */
typedef struct {
    double x;
    double y;
} cb_location;

cb_location cb_state_base_location(const cb_state *state, int base);
cb_location cb_state_point_location(const cb_state *state, int point);
cb_location cb_state_hospital_location(const cb_state *state, int hospital);

/* Where a free ambulance would be in so many minutes, from 0 up, if it headed for an open base. On
 * roads, that is the next node of its route. A matrix gives no location before it has arrived. */
cb_location cb_state_projected_location(const cb_state *state, int ambulance, int base,
                                        double minutes);

#ifdef __cplusplus
}
#endif

#endif
