#include "study/sweep.h"

#include <stdlib.h>

enum {
    MOST_BOUNDS = 100000
};

static cb_status lay_out(cb_sweep *sweep, const double *rates, const int *fleets, cb_error *error) {
    if (sweep->rate_count > MOST_BOUNDS / sweep->fleet_count) {
        return CB_REJECT(error, CB_NOWHERE, "%zu rates by %zu fleets; expected at most %d bounds",
                         sweep->rate_count, sweep->fleet_count, MOST_BOUNDS);
    }
    sweep->bounds = CB_NEW(&sweep->pool, cb_bound, cb_sweep_size(sweep));
    CB_TRY(cb_pool_check(&sweep->pool, error));
    for (size_t k = 0; k < cb_sweep_size(sweep); k++) {
        sweep->bounds[k] = (cb_bound){
            .tables = sweep->tables,
            .rate = rates[k / sweep->fleet_count],
            .ambulances = fleets[k % sweep->fleet_count],
        };
        CB_TRY(cb_bound_check(&sweep->bounds[k], error));
    }
    return CB_OK;
}

static cb_status simulate(cb_sweep *sweep, const cb_options *options, cb_error *error) {
    cb_busy_times busy_times;
    CB_TRY(cb_busy_times_build(&busy_times, &sweep->pool, &sweep->tables->staircase, error));
    size_t count = cb_sweep_size(sweep);
    /* The work for a bound goes with its rate. */
    double work = 0;
    for (size_t k = 0; k < count; k++) {
        work += sweep->bounds[k].rate;
    }
    double done = 0;
    for (size_t k = 0; k < count; k++) {
        cb_bound *bound = &sweep->bounds[k];
        cb_queue queue = cb_bound_queue(bound, &busy_times);
        cb_span span = {done / work, (done + bound->rate) / work};
        done += bound->rate;
        CB_TRY(cb_queue_run(&queue, &sweep->pool, &bound->result, span, options, error));
    }
    return CB_OK;
}

cb_status cb_sweep_compute(const cb_tables *tables, const double *rates, size_t rate_count,
                           const int *fleets, size_t fleet_count, const cb_options *options,
                           cb_sweep **out, cb_error *error) {
    *out = malloc(sizeof **out);
    if (!*out) {
        return CB_OUT_OF_MEMORY(error);
    }
    **out = (cb_sweep){
        .tables = tables,
        .rate_count = rate_count ? rate_count : 1,
        .fleet_count = fleet_count ? fleet_count : 1,
    };
    cb_status status = lay_out(*out, rate_count ? rates : &tables->scenario->calls_an_hour,
                               fleet_count ? fleets : &tables->scenario->ambulances, error);
    if (status == CB_OK) {
        status = simulate(*out, options, error);
    }
    if (status != CB_OK) {
        cb_sweep_free(*out);
        *out = NULL;
    }
    return status;
}

void cb_sweep_free(cb_sweep *sweep) {
    if (sweep) {
        cb_pool_release(&sweep->pool);
        free(sweep);
    }
}

const cb_bound *cb_sweep_bound(const cb_sweep *sweep, size_t rate_index, size_t fleet_index) {
    bool exists = rate_index < sweep->rate_count && fleet_index < sweep->fleet_count;
    return exists ? &sweep->bounds[rate_index * sweep->fleet_count + fleet_index] : NULL;
}
