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
} cb_trip;

typedef struct {
    int points;
    int sites;
    const double *weight;   /* the chance of each point; they add up to 1 */
    const double *response; /* turnout and drive: a row for each point, a column for each site */
    cb_distribution scene;
    cb_distribution handover;
    double transport_probability;
    int trips_per_point;       /* 1 for the nearest hospital, and 0 if nobody is transported */
    const cb_trip *trips;      /* a row for each point */
    const double *trip_chance; /* of each column of trips; they add up to 1 */
} cb_workload;

static inline const double *cb_responses_to(const cb_workload *workload, int point) {
    return workload->response + (size_t)point * (size_t)workload->sites;
}

static inline const cb_trip *cb_trips_from(const cb_workload *workload, int point) {
    return workload->trips + (size_t)point * (size_t)workload->trips_per_point;
}

double cb_least_response(const cb_workload *workload, int point);

/* The mean time from arrival at a point until the ambulance is free. */
double cb_mean_service_time(const cb_workload *workload, int point);

/* The mean time that a call takes when it is answered from its nearest site. */
double cb_least_mean_busy_time(const cb_workload *workload);

/* The share of some weights that no site reaches in time. */
double cb_unreachable_share(const cb_workload *workload, const double *weight,
                            const cb_measure *measure);

#endif
