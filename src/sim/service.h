/* An ambulance service through one replication. It takes calls one at a time, in order of arrival,
 * which is all that a first-in-first-out queue needs. */
#ifndef CB_SIM_SERVICE_H
#define CB_SIM_SERVICE_H

#include "policy/policy.h"
#include "scenario/calls.h"
#include "sim/responder.h"

/* A call in progress. */
typedef struct {
    double ends;
    int ambulance;
    const cb_places *places; /* where it ends */
    int place;
} cb_active_call;

typedef struct {
    cb_fleet fleet;
    const cb_policy *policy;
    void *scratch;
    cb_orders orders;
    cb_active_call *active_calls; /* the one that ends soonest is last */
    int active_call_count;
    const cb_roster *roster;
    long changes_done;
} cb_service;

/* The service must stay where it is afterwards. A failed allocation is recorded in the pool. */
void cb_service_init(cb_service *service, cb_pool *pool, const cb_router *router,
                     const cb_policy *policy, const cb_roster *roster, bool instant);

/* These fail only if the policy stops, or orders the impossible. */

/* Goes back to time 0, and has the policy place everyone. `trace` may be NULL. */
cb_status cb_service_start(cb_service *service, cb_trace *trace, cb_error *error);

typedef struct {
    long number;
    double arrives;
    const cb_view *view; /* of the period in which it arrived */
    cb_call details;
    double wait;    /* these four are set by cb_service_admit */
    int found_free; /* 0 if it waited */
    int away;       /* of the ambulances that could have gone, those that were not at a base */
    cb_responder responder;
} cb_incident;

static inline double cb_incident_response(const cb_incident *incident) {
    return incident->view->scenario->dispatch_delay + incident->wait + incident->responder.minutes;
}

/* Whether any standard scores it. */
bool cb_incident_is_scored(const cb_incident *incident);

/* Once it is admitted: whether it is late by any standard that scores it. */
bool cb_incident_is_late(const cb_incident *incident);

/* Moves on to when the call can be dispatched, and chooses its ambulance. */
cb_status cb_service_admit(cb_service *service, cb_incident *incident, cb_error *error);

/* Sends that ambulance, which takes responder.minutes to get there. */
cb_status cb_service_dispatch(cb_service *service, const cb_incident *incident, cb_error *error);

/* Lets every call and journey finish. */
cb_status cb_service_finish(cb_service *service, cb_error *error);

#endif
