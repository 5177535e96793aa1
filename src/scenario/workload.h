/* What calls ask of the fleet: where they fall, and how long each takes from each candidate site.
 * It is all that the tables depend on. Times are in minutes. */
#ifndef CB_SCENARIO_WORKLOAD_H
#define CB_SCENARIO_WORKLOAD_H

#include "scenario/distribution.h"
#include "scenario/measure.h"

/* A trip to hospital. */
typedef struct {
    int hospital;
    double minutes;
    double chance;          /* among a point's trips; one that only fills up the row has 0 */
    double handover_factor; /* the hospital's, on the law of the handover */
} cb_trip;

typedef struct {
    int points;
    int sites;
    const double *weight; /* the chance of each point; they add up to 1 */
    /* The mean turnout and the mean drive: a row for each point, a column for each site. */
    const double *response;
    cb_distribution turnout; /* which every site pays */
    double variation;        /* the sd of the factor on a drive to the scene */

    /* A cancelled call is not scored, and its whole busy time has this law, whoever goes. */
    double cancelled;
    cb_distribution cancelled_after;

    /* These two are the period's. The functions below give those of a point. */
    cb_distribution scene;
    double transport_probability;

    int rows;                      /* the points of each priority */
    const cb_distribution *delays; /* of each priority */
    const cb_distribution *scenes; /* of each priority, or NULL if none has its own */
    const double *transport;       /* of each point, or NULL if none has its own */

    cb_distribution handover;
    int trips_per_point;  /* 1 for the nearest hospital, and 0 if nobody is transported */
    const cb_trip *trips; /* a row for each point */
} cb_workload;

static inline const cb_distribution *cb_scene_at(const cb_workload *workload, int point) {
    return workload->scenes ? &workload->scenes[point / workload->rows] : &workload->scene;
}

/* The chance of transport, for a call that is not cancelled. */
static inline double cb_transport_at(const cb_workload *workload, int point) {
    return workload->transport ? workload->transport[point] : workload->transport_probability;
}

static inline const double *cb_responses_to(const cb_workload *workload, int point) {
    return workload->response + (size_t)point * (size_t)workload->sites;
}

/* Without transport there is no table, and C allows no offset from NULL, not even of zero. */
static inline const cb_trip *cb_trips_from(const cb_workload *workload, int point) {
    size_t first = (size_t)point * (size_t)workload->trips_per_point;
    return first > 0 ? workload->trips + first : workload->trips;
}

double cb_least_response(const cb_workload *workload, int point);

/* The mean time from arrival at a point until the ambulance is free. */
double cb_mean_service_time(const cb_workload *workload, int point);

/* The mean time that a call to a point keeps its ambulance, whether or not it is cancelled. */
double cb_mean_busy_time(const cb_workload *workload, int point, double response);

/* The mean of that over all calls, when each is answered from its nearest site. */
double cb_least_mean_busy_time(const cb_workload *workload);

/* The share of all calls that go to hospital, among those that are not cancelled. */
double cb_transported_share(const cb_workload *workload);

/* The share of some weights that is late even if the nearest site answers at once. */
double cb_unreachable_share(const cb_workload *workload, const double *weight,
                            const cb_measure *measure);

#endif
