/* The place and durations of each call. They depend only on the seed, the replication and the
 * call's number, so every policy meets the same calls. */
#ifndef CB_SCENARIO_CALLS_H
#define CB_SCENARIO_CALLS_H

#include "base/pool.h"
#include "base/random.h"
#include "scenario/workload.h"

typedef struct {
    int point;
    double scene;
    cb_trip trip; /* its hospital is -1, and the rest 0, if nobody is transported */
    double handover;

    double delay;        /* of dispatch, which is scored but does not reorder calls */
    double turnout;      /* if an ambulance at a base goes */
    double drive_factor; /* on the drive to the scene */
    bool cancelled;      /* if so, it has no scene, trip or handover */
    double cancelled_after;
} cb_call;

/* Some chances, added up. */
typedef struct {
    int count;
    double *cdf;
    int *guide; /* for each of 2 * count bands of uniform numbers: where to start looking */
} cb_discrete_sampler;

/* What all replications share. */
typedef struct {
    const cb_workload *workload;
    cb_discrete_sampler points;
    cb_distribution drive_factor;
} cb_call_sampler;

/* A failed allocation is recorded in the pool. */
cb_call_sampler cb_call_sampler_new(cb_pool *pool, const cb_workload *workload);

/* Each part has its own stream, so that a change to one distribution leaves the other draws alone.
 */
typedef struct {
    cb_stream places;
    cb_stream scenes;
    cb_stream transport;
    cb_stream handovers;
    cb_stream delays;
    cb_stream turnouts;
    cb_stream drive_factors;
    cb_stream cancelling;
    cb_stream cancelled_times;
} cb_calls;

void cb_calls_start(cb_calls *calls, uint64_t seed, uint64_t replication);
cb_call cb_calls_next(cb_calls *calls, const cb_call_sampler *distribution);

/* The same for a call whose point is known, as is whether it was cancelled. */
cb_call cb_calls_next_at(cb_calls *calls, const cb_call_sampler *distribution, int point,
                         bool cancelled);

/* From arrival on scene until the ambulance is free. */
static inline double cb_call_duration(const cb_call *call) {
    return call->scene + call->trip.minutes + call->handover;
}

#endif
