/* What a policy sees, and what it answers. The simulator keeps the state up to date. */
#ifndef CB_POLICY_STATE_H
#define CB_POLICY_STATE_H

#include "base/random.h"
#include "coverbound/policy.h"
#include "scenario/views.h"

/* Where a free ambulance would be. */
typedef struct {
    double left;          /* minutes with sirens to its base; 0 if it stands there */
    int node;             /* on roads */
    cb_position position; /* on lines */
} cb_projected_position;

/* Where a busy crew is with its patient, and for how many minutes it has been. */
typedef struct {
    const cb_places
        *places; /* the demand points or the hospitals; NULL if it is driving, free or off duty */
    int place;
    double elapsed;
} cb_call_progress;

/* What a crew is doing. The rest is what is known so far of its call, or -1, -1 and NAN. */
typedef struct {
    cb_crew_status status;
    int point;
    int hospital;
    double elapsed; /* in this status */
} cb_activity;

/* The call for which a policy is choosing an ambulance. */
typedef struct {
    int point;
    int period; /* in which it arrived */
} cb_offered_call;

struct cb_state {
    const cb_scenario *scenario;
    const double *parameter; /* the policy's */
    size_t parameter_count;
    double calls_an_hour; /* the week's mean */
    bool instant;
    double time;
    cb_policy_event event;
    int event_ambulance;     /* or -1 */
    cb_offered_call offered; /* only in CB_ON_CALL */
    int ambulances;
    int on_duty;
    int free_count;
    bool *is_free;
    int *destination;   /* of each ambulance */
    int *home;          /* of each ambulance by the roster, or CB_NO_BASE */
    double *late_until; /* when each ambulance reaches a scored call that it is late for, or a past
                           time */
    int *assigned;      /* to each base */
    int unplaced_count;
    int *unplaced; /* the free ambulances that have no destination yet, in order */

    double (*drive)(void *world, int ambulance, int base);
    /* A row for each of some ambulances, with its drives to as many bases, as if it set out afresh
     * even for its own. */
    void (*drives)(void *world, const int *ambulances, const int *bases, int count, float *minutes);
    /* Some minutes from now, if it heads for a base. */
    cb_projected_position (*project)(void *world, int ambulance, int base, double minutes);
    /* The same for one that set out now from a place. */
    cb_projected_position (*project_from)(void *world, const cb_places *places, int place, int base,
                                          double minutes);
    cb_call_progress (*call_progress)(void *world, int ambulance);
    cb_activity (*activity)(void *world, int ambulance);
    /* Of a free ambulance, with a period's speeds. NAN if it needs a base first. */
    double (*response)(void *world, int ambulance, int point, int period);
    void *world;
};

/* How long a free ambulance is kept from a base, which under instant moves is no time. */
static inline double cb_state_delay(const cb_state *state, int ambulance, int base) {
    return state->instant ? 0 : state->drive(state->world, ambulance, base);
}

/* Copies the number that each base has, and returns the copy. */
int *cb_copy_counts(void *counts, const cb_state *state);

/* Starts random numbers for a decision. They follow from the time alone, and so repeat. */
void cb_state_stream(const cb_state *state, cb_stream *stream);

struct cb_orders {
    const cb_state *state;
    int count;
    int *ambulance; /* those that have an order */
    int *base;      /* for each ambulance, or CB_NO_BASE */
    bool impossible;
    int bad_ambulance; /* the first impossible order */
    int bad_base;
};

#endif
