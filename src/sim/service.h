/* An ambulance service through one replication. Calls join it in order of arrival. Before each
 * does, the caller takes every call that starts by then, and dispatches it. */
#ifndef CB_SIM_SERVICE_H
#define CB_SIM_SERVICE_H

#include "policy/policy.h"
#include "sim/waiting_calls.h"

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
    cb_waiting_calls waiting;
    cb_active_call *active_calls; /* the one that ends soonest is last */
    int active_call_count;
    const cb_roster *roster;
    long changes_done;
    bool times_are_fixed;
} cb_service;

/* The service must stay where it is afterwards. The discipline may be NULL for the scenario's. A
 * failed allocation is recorded in the pool. */
void cb_service_init(cb_service *service, cb_pool *pool, const cb_router *router,
                     const cb_policy *policy, const cb_roster *roster,
                     const cb_discipline *discipline, bool instant);

/* These fail only if the policy stops or orders the impossible, or memory is short. */

/* Goes back to time 0, and has the policy place everyone. `trace` may be NULL. */
cb_status cb_service_start(cb_service *service, cb_trace *trace, cb_error *error);

/* When a call can first be dispatched. */
static inline double cb_incident_joins(const cb_incident *incident) {
    return incident->arrives + incident->view->scenario->dispatch_delay;
}

/* Once it has started: its response time on one measure's clock. */
static inline double cb_incident_time(const cb_incident *incident, const cb_measure *measure) {
    return cb_time_on_clock(measure, incident->details.delay, incident->wait,
                            incident->responder.minutes);
}

/* Once it has started: the time from dispatch until the ambulance is on scene or is cancelled. */
static inline double cb_incident_on_the_way(const cb_incident *incident) {
    const cb_call *call = &incident->details;
    return call->cancelled ? call->cancelled_after : incident->responder.minutes;
}

/* Once it has started: its cost by one measure, with its own delay. */
static inline double cb_incident_cost(const cb_incident *incident, const cb_measure *measure) {
    return measure->random ? cb_response_cost(measure, cb_incident_time(incident, measure))
                           : cb_drive_cost(measure, incident->wait, incident->responder.minutes);
}

/* Whether any standard scores it. None scores a cancelled call. */
bool cb_incident_is_scored(const cb_incident *incident);

/* Once it has started: whether it is late by any standard that scores it. */
bool cb_incident_is_late(const cb_incident *incident);

/* Moves on to when a call joins, and puts it in its line. */
cb_status cb_service_join(cb_service *service, const cb_incident *incident, cb_error *error);

/* Moves on to when the next waiting call starts, and chooses its ambulance. `*started` is false if
 * none waits, or if a call that joins at `next_joins` could still go first. The choice is
 * by mean times, and the responder then takes the call's own turnout and drive. */
cb_status cb_service_next(cb_service *service, double next_joins, cb_incident *incident,
                          bool *started, cb_error *error);

/* Sends that ambulance, which takes responder.minutes to get there. If the call is cancelled, it
 * comes free at the call's point, since the strict bounds have a site wherever a call can end. */
cb_status cb_service_dispatch(cb_service *service, const cb_incident *incident, cb_error *error);

/* Lets every call and journey finish. */
cb_status cb_service_finish(cb_service *service, cb_error *error);

#endif
