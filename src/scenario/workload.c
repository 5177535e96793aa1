#include "scenario/workload.h"

#include "base/number.h"
#include "scenario/mean_cost.h"

double cb_least_response(const cb_workload *workload, int point) {
    const double *response = cb_responses_to(workload, point);
    double least = response[0];
    for (int site = 1; site < workload->sites; site++) {
        least = cb_min(least, response[site]);
    }
    return least;
}

double cb_mean_service_time(const cb_workload *workload, int point) {
    const cb_trip *trips = cb_trips_from(workload, point);
    double drive = 0;
    double handover_factor = 1;
    for (int k = 0; k < workload->trips_per_point; k++) {
        drive += trips[k].chance * trips[k].minutes;
        handover_factor += trips[k].chance * (trips[k].handover_factor - 1);
    }
    return cb_scene_at(workload, point)->mean +
           cb_transport_at(workload, point) * (drive + handover_factor * workload->handover.mean);
}

double cb_mean_busy_time(const cb_workload *workload, int point, double response) {
    return (1 - workload->cancelled) * (response + cb_mean_service_time(workload, point)) +
           workload->cancelled * workload->cancelled_after.mean;
}

double cb_least_mean_busy_time(const cb_workload *workload) {
    double busy = 0;
    for (int point = 0; point < workload->points; point++) {
        busy += workload->weight[point] *
                cb_mean_busy_time(workload, point, cb_least_response(workload, point));
    }
    return busy;
}

double cb_transported_share(const cb_workload *workload) {
    if (!workload->transport) {
        return workload->transport_probability;
    }
    double share = 0;
    for (int point = 0; point < workload->points; point++) {
        share += workload->weight[point] * workload->transport[point];
    }
    return cb_min(share, 1);
}

double cb_unreachable_share(const cb_workload *workload, const double *weight,
                            const cb_measure *measure) {
    double share = 0;
    for (int point = 0; point < workload->points; point++) {
        if (weight[point] > 0) {
            share +=
                weight[point] * cb_late_chance(measure, point, cb_least_response(workload, point));
        }
    }
    return cb_min(share, 1);
}
