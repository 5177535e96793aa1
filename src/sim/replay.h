/* Recorded calls, which the simulator takes in place of random ones. Each replication has the same
 * times and points, and draws its own durations. */
#ifndef CB_SIM_REPLAY_H
#define CB_SIM_REPLAY_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    double arrives;
    int point;
    bool cancelled; /* it counts only if the scenario has cancelled calls */
} cb_replayed_call;

/* How a call was answered. The durations follow one another, in minutes. */
typedef struct {
    size_t number; /* in the list of calls */
    double starts; /* its ambulance is busy from then until `ends` */
    double ends;
    double delay;
    double wait;
    double turnout;
    double drive;
    double scene;
    double at_hospital; /* with the trip there */
} cb_served_call;

typedef struct {
    size_t count;
    const cb_replayed_call *calls; /* in order of arrival */
    /* Replications run on several threads. */
    void (*served)(void *context, size_t replication, const cb_served_call *call);
    void *context;
} cb_replay;

#endif
