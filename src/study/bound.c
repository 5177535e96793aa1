#include "study/bound.h"

#include <math.h>
#include <stdlib.h>

cb_queue cb_queue_for(const cb_tables *tables, const cb_busy_times *busy_times, double rate,
                      int ambulances) {
    return (cb_queue){
        .coverage = &tables->coverage,
        .busy_times = busy_times,
        .staffing = cb_fixed_staffing(ambulances),
        .calls_an_hour = rate,
        .dispatch_delay = tables->scenario->dispatch_delay,
        .run = tables->scenario->run,
    };
}

bool cb_backlog_never_clears(const cb_tables *tables, double rate, int ambulances) {
    return rate / 60 * cb_staircase_mean(&tables->staircase, 0) >= ambulances;
}

static cb_status compute(cb_bound *bound, const cb_options *options, cb_error *error) {
    const cb_tables *tables = bound->tables;
    if (bound->ambulances > tables->fleet) {
        return CB_REJECT(error, CB_NOWHERE,
                         "a fleet of %d; expected at most the %d that the tables were built for",
                         bound->ambulances, tables->fleet);
    }
    cb_busy_times busy_times;
    CB_TRY(cb_check_rate(&tables->scenario->run, bound->rate, error));
    CB_TRY(cb_busy_times_build(&busy_times, &bound->pool, &tables->staircase, error));
    cb_queue queue = cb_queue_for(tables, &busy_times, bound->rate, bound->ambulances);
    return cb_queue_run(&queue, &bound->pool, &bound->result, CB_WHOLE_STAGE, options, error);
}

cb_status cb_bound_compute(const cb_tables *tables, const cb_options *options, cb_bound **out,
                           cb_error *error) {
    *out = malloc(sizeof **out);
    if (!*out) {
        return CB_OUT_OF_MEMORY(error);
    }
    **out = (cb_bound){
        .tables = tables,
        .rate = tables->scenario->calls_an_hour,
        .ambulances = tables->scenario->ambulances,
    };
    cb_status status = compute(*out, options, error);
    if (status != CB_OK) {
        cb_bound_free(*out);
        *out = NULL;
    }
    return status;
}

void cb_bound_free(cb_bound *bound) {
    if (bound) {
        cb_pool_release(&bound->pool);
        free(bound);
    }
}

cb_estimate cb_bound_estimate(const cb_bound *bound) {
    return bound->result.bases;
}

cb_estimate cb_bound_published(const cb_bound *bound) {
    return bound->result.published;
}

double cb_bound_found_free(const cb_bound *bound, int m) {
    if (m < 0 || m > bound->ambulances) {
        return NAN;
    }
    if (bound->result.calls == 0) {
        return 0;
    }
    return (double)bound->result.found_free[m] / (double)bound->result.calls;
}

unsigned long long cb_bound_calls(const cb_bound *bound) {
    return bound->result.calls;
}
