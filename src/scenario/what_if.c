#include "scenario/what_if.h"

#include <math.h>

#include "scenario/views.h"

static void keep_priority(const cb_scenario *scenario, int priority, cb_workload *workload,
                          cb_pool *pool) {
    double share = scenario->priorities[priority].share;
    double *weight = CB_NEW(pool, double, workload->points);
    if (!weight) {
        return;
    }
    for (int point = 0; point < workload->points; point++) {
        bool kept = cb_priority_index(scenario, point) == priority;
        weight[point] = kept ? workload->weight[point] / share : 0;
    }
    workload->weight = weight;
}

static void alter_period(const cb_scenario *scenario, cb_period *period, cb_alteration change,
                         cb_pool *pool) {
    cb_workload *workload = &period->workload;
    workload->handover =
        cb_distribution_stretched(&workload->handover, change.handover_factor, pool);
    if (change.only_priority >= 0) {
        keep_priority(scenario, change.only_priority, workload, pool);
    }
    period->least_busy_time = cb_least_mean_busy_time(workload);
}

const cb_scenario *cb_scenario_altered(const cb_scenario *original, cb_alteration change,
                                       cb_pool *pool) {
    cb_scenario *altered = CB_NEW(pool, cb_scenario, 1);
    cb_period *periods = CB_NEW(pool, cb_period, original->week->periods);
    if (pool->failed) {
        return NULL;
    }
    *altered = *original;
    altered->periods = periods;
    for (int k = 0; k < original->week->periods; k++) {
        periods[k] = original->periods[k];
        alter_period(original, &periods[k], change, pool);
    }
    if (change.only_priority >= 0) {
        altered->calls_an_hour *= original->priorities[change.only_priority].share;
    }
    if (change.whole_weeks) {
        altered->run.horizon =
            ceil(original->run.horizon / CB_MINUTES_A_WEEK - 1e-9) * CB_MINUTES_A_WEEK;
    }
    if (change.standard) {
        altered->standards = change.standard;
    }
    cb_views_build(altered, pool);
    return pool->failed ? NULL : altered;
}
