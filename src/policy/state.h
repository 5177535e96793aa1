/* What a policy sees, and what it answers. The simulator keeps the state up to date. */
#ifndef CB_POLICY_STATE_H
#define CB_POLICY_STATE_H

#include "coverbound/policy.h"
#include "scenario/scenario.h"

struct cb_state {
    const cb_scenario *scenario;
    double time;
    int ambulances;
    int free_count;
    bool *is_free;
    int *destination; /* of each ambulance */
    int *home;        /* of each ambulance by the roster, or CB_NO_BASE */
    int *assigned;    /* to each base */
    int unplaced_count;
    int *unplaced; /* the free ambulances that have no destination yet, in order */

    double (*drive)(void *world, int ambulance, int base);
    void *world;
};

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
