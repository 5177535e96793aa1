#include "study/bound.h"

#include <math.h>
#include <stdlib.h>

cb_status cb_bound_check(const cb_bound *bound, cb_error *error) {
    CB_TRY(cb_check_fleet(bound->ambulances, error));
    if (bound->ambulances > bound->tables->fleet) {
        return CB_REJECT(error, CB_NOWHERE,
                         "a fleet of %d; expected at most the %d that the tables were built for",
                         bound->ambulances, bound->tables->fleet);
    }
    return cb_check_rate(&bound->tables->scenario->run, bound->rate, error);
}

cb_queue cb_bound_queue(const cb_bound *bound, const cb_busy_times *busy_times) {
    const cb_scenario *scenario = bound->tables->scenario;
    return (cb_queue){
        .coverage = &bound->tables->coverage,
        .busy_times = busy_times,
        .staffing = cb_fixed_staffing(bound->ambulances),
        .calls_an_hour = bound->rate,
        .dispatch_delay = scenario->dispatch_delay,
        .run = scenario->run,
    };
}

bool cb_bound_is_overloaded(const cb_bound *bound) {
    return bound->rate / 60 * cb_staircase_mean(&bound->tables->staircase, 0) >= bound->ambulances;
}

static cb_status compute(cb_bound *bound, const cb_options *options, cb_error *error) {
    cb_busy_times busy_times;
    CB_TRY(cb_bound_check(bound, error));
    CB_TRY(cb_busy_times_build(&busy_times, &bound->pool, &bound->tables->staircase, error));
    cb_queue queue = cb_bound_queue(bound, &busy_times);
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
