#include "scenario/what_if.h"

#include <math.h>
#include <string.h>

#include "base/number.h"
#include "scenario/mean_cost.h"
#include "scenario/standard_costs.h"
#include "scenario/views.h"

/* The copy has periods of its own. */
static cb_scenario *copy_of(const cb_scenario *original, cb_period **periods, cb_pool *pool) {
    cb_scenario *copy = CB_NEW(pool, cb_scenario, 1);
    *periods = CB_NEW(pool, cb_period, original->week->periods);
    if (pool->failed) {
        return NULL;
    }
    *copy = *original;
    copy->periods = *periods;
    memcpy(*periods, original->periods, (size_t)original->week->periods * sizeof **periods);
    return copy;
}

static const cb_scenario *finish(cb_scenario *copy, cb_period *periods, cb_pool *pool) {
    for (int k = 0; k < copy->week->periods && !pool->failed; k++) {
        periods[k].least_busy_time = cb_least_mean_busy_time(&periods[k].workload);
    }
    cb_views_build(copy, pool);
    return pool->failed ? NULL : copy;
}

static const double *scale_responses(const cb_workload *workload, const double *response,
                                     double factor, cb_pool *pool) {
    size_t cells = (size_t)workload->points * (size_t)workload->sites;
    double turnout = workload->turnout.mean;
    double *scaled = CB_NEW(pool, double, cells);
    for (size_t k = 0; scaled && k < cells; k++) {
        scaled[k] = turnout + factor * (response[k] - turnout);
    }
    return scaled;
}

/* Routers and candidate sites see the change in the period's travel factor. */
static void scale_drives(cb_period *period, double factor, cb_pool *pool) {
    cb_workload *workload = &period->workload;
    bool same = period->measured_response == workload->response;
    workload->response = scale_responses(workload, workload->response, factor, pool);
    period->measured_response =
        same ? workload->response
             : scale_responses(workload, period->measured_response, factor, pool);
    size_t count = (size_t)workload->points * (size_t)workload->trips_per_point;
    cb_trip *trips = CB_NEW(pool, cb_trip, count);
    for (size_t k = 0; trips && k < count; k++) {
        trips[k] = workload->trips[k];
        trips[k].minutes *= factor;
    }
    workload->trips = trips;
    period->travel_factor *= factor;
    period->median_drive *= factor;
}

const cb_scenario *cb_scenario_altered(const cb_scenario *original, cb_alteration change,
                                       cb_pool *pool) {
    cb_period *periods = NULL;
    cb_scenario *altered = copy_of(original, &periods, pool);
    if (!altered) {
        return NULL;
    }
    for (int k = 0; k < original->week->periods && change.handover_factor > 0; k++) {
        cb_distribution *handover = &periods[k].workload.handover;
        *handover = cb_distribution_stretched(handover, change.handover_factor, pool);
    }
    for (int k = 0; k < original->week->periods && change.drive_factor > 0; k++) {
        scale_drives(&periods[k], change.drive_factor, pool);
    }
    if (change.whole_weeks) {
        altered->run.horizon =
            ceil(original->run.horizon / CB_MINUTES_A_WEEK - 1e-9) * CB_MINUTES_A_WEEK;
    }
    if (change.holding) {
        altered->dispatch = CB_HOLDING;
    }
    return finish(altered, periods, pool);
}

static void keep_line(const cb_scenario *scenario, int line, cb_workload *workload, cb_pool *pool) {
    double share = cb_line_share(scenario, line);
    double *weight = CB_NEW(pool, double, workload->points);
    if (!weight) {
        return;
    }
    for (int point = 0; point < workload->points; point++) {
        bool kept = cb_priority_of(scenario, point)->line == line;
        weight[point] = kept ? workload->weight[point] / share : 0;
    }
    workload->weight = weight;
}

const cb_scenario *cb_scenario_of_line(const cb_scenario *original, int line, cb_pool *pool) {
    cb_period *periods = NULL;
    cb_scenario *altered = copy_of(original, &periods, pool);
    if (!altered) {
        return NULL;
    }
    for (int k = 0; k < original->week->periods; k++) {
        keep_line(original, line, &periods[k].workload, pool);
    }
    altered->calls_an_hour *= cb_line_share(original, line);
    return finish(altered, periods, pool);
}

static void drop_turnout(cb_workload *workload, cb_pool *pool) {
    size_t cells = (size_t)workload->points * (size_t)workload->sites;
    double *drive = CB_NEW(pool, double, cells);
    for (size_t k = 0; drive && k < cells; k++) {
        drive[k] = cb_max(0, workload->response[k] - workload->turnout.mean);
    }
    workload->response = drive ? drive : workload->response;
    workload->turnout = cb_distribution_constant(0);
}

static void drop_turnout_from_costs(cb_measure *measure, int priorities, cb_pool *pool) {
    cb_mean_costs *costs = measure->random ? CB_NEW(pool, cb_mean_costs, 1) : NULL;
    if (!costs) {
        return;
    }
    *costs = *measure->random;
    costs->turnout = 0;
    for (int k = 0; k < priorities; k++) {
        costs->priority[k].from_base = costs->priority[k].without_turnout;
    }
    measure->random = costs;
}

const cb_scenario *cb_scenario_without_turnout(const cb_scenario *original, cb_pool *pool) {
    cb_period *periods = NULL;
    cb_standard *standards = CB_NEW(pool, cb_standard, original->standard_count);
    cb_scenario *altered = copy_of(original, &periods, pool);
    if (!altered) {
        return NULL;
    }
    for (int k = 0; k < original->week->periods; k++) {
        drop_turnout(&periods[k].workload, pool);
    }
    for (int k = 0; k < original->standard_count; k++) {
        standards[k] = original->standards[k];
        drop_turnout_from_costs(&standards[k].measure, original->priority_count, pool);
    }
    altered->standards = standards;
    return finish(altered, periods, pool);
}

static cb_standard measuring_fees(cb_standard standard) {
    standard.measure.penalty = (cb_penalty){
        .kind = CB_PENALTY_FEES,
        .label = "fees",
        .by_minute = standard.fee.per_minute / cb_least_fee(standard.fee),
    };
    return standard;
}

cb_status cb_scenario_of_fees(const cb_scenario *original, cb_pool *pool, const cb_scenario **out,
                              cb_error *error) {
    cb_standard *standards = CB_NEW(pool, cb_standard, original->standard_count);
    cb_scenario *altered = CB_NEW(pool, cb_scenario, 1);
    CB_TRY(cb_pool_check(pool, error));
    *altered = *original;
    altered->pool = (cb_pool){0};
    altered->standards = standards;
    altered->standard_count = 0;
    for (int k = 0; k < original->standard_count; k++) {
        if (original->standards[k].fee.per_minute > 0) {
            standards[altered->standard_count++] = measuring_fees(original->standards[k]);
        }
    }
    cb_status status = cb_mean_costs_build(altered, standards, error);
    cb_pool_adopt(pool, &altered->pool);
    CB_TRY(status);
    cb_views_build(altered, pool);
    *out = altered;
    return cb_pool_check(pool, error);
}
