#include "scenario/workload.h"

#include "base/number.h"

double cb_least_response(const cb_workload *workload, int point) {
    const double *response = cb_responses_to(workload, point);
    double least = response[0];
    for (int site = 1; site < workload->sites; site++) {
        least = cb_min(least, response[site]);
    }
    return least;
}

double cb_mean_service_time(const cb_workload *workload, int point) {
    double trip = 0;
    for (int k = 0; k < workload->trips_per_point; k++) {
        trip += workload->trip_chance[k] * cb_trips_from(workload, point)[k].minutes;
    }
    return workload->scene.mean +
           workload->transport_probability * (trip + workload->handover.mean);
}

double cb_least_mean_busy_time(const cb_workload *workload) {
    double busy = 0;
    for (int point = 0; point < workload->points; point++) {
        busy += workload->weight[point] *
                (cb_least_response(workload, point) + cb_mean_service_time(workload, point));
    }
    return busy;
}

double cb_unreachable_share(const cb_workload *workload, const double *weight,
                            const cb_measure *measure) {
    double share = 0;
    for (int point = 0; point < workload->points; point++) {
        if (cb_is_late(measure, cb_least_response(workload, point))) {
            share += weight[point];
        }
    }
    return cb_min(share, 1);
}
