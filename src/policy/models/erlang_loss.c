#include "policy/models/erlang_loss.h"

static int nearest_open_base(const cb_goal *goal, int point) {
    const double *response = cb_responses_to(&goal->period->workload, point);
    int nearest = -1;
    for (int base = 0; base < goal->scenario->city.bases.count; base++) {
        if (goal->scenario->city.capacity[base] > 0 &&
            (nearest < 0 || response[base] < response[nearest])) {
            nearest = base;
        }
    }
    return nearest;
}

cb_catchment *cb_catchments(const cb_goal *goal, double calls_an_hour, cb_pool *pool) {
    const cb_workload *workload = &goal->period->workload;
    cb_catchment *areas = CB_NEW(pool, cb_catchment, goal->scenario->city.bases.count);
    for (int point = 0; areas && point < workload->points; point++) {
        int base = nearest_open_base(goal, point);
        double busy = cb_mean_busy_time(workload, point, cb_responses_to(workload, point)[base]);
        areas[base].share += goal->weight[point];
        areas[base].load += calls_an_hour / 60 * workload->weight[point] * busy;
    }
    return areas;
}
