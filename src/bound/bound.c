#include "bound/bound.h"

#include <math.h>
#include <stdlib.h>

cb_status cb_ready_busy_times(cb_busy_times *busy_times, cb_pool *pool, const cb_tables *tables,
                              cb_error *error) {
    for (int period = 0; period < tables->scenario->week->periods; period++) {
        CB_TRY(cb_busy_times_build(&busy_times[period], pool,
                                   &cb_tables_part(tables, period, 0)->eta_table, error));
    }
    return CB_OK;
}

cb_queue cb_queue_for(const cb_tables *tables, const cb_busy_times *busy_times, double rate,
                      const cb_roster *roster, int standard) {
    const cb_scenario *scenario = tables->scenario;
    cb_queue queue = {
        .week = scenario->week,
        .staffing = roster->staffing,
        .calls_an_hour = rate,
        .dispatch_delay = scenario->dispatch_delay,
        .run = scenario->run,
        .penalty = scenario->penalty,
    };
    for (int period = 0; period < scenario->week->periods; period++) {
        const cb_tables *part = cb_tables_part(tables, period, standard);
        queue.parts[period] =
            (cb_queue_part){&part->coverage, &busy_times[period], part->scenario->scored_share};
    }
    return queue;
}

bool cb_backlog_never_clears(const cb_tables *tables, double rate, const cb_roster *roster) {
    double shares[CB_MOST_PERIODS];
    double busy = 0;
    cb_period_shares(tables->scenario->week, CB_MINUTES_A_WEEK, shares);
    for (int period = 0; period < tables->scenario->week->periods; period++) {
        busy += shares[period] *
                cb_eta_mean_busy_time(&cb_tables_part(tables, period, 0)->eta_table, 0);
    }
    return rate / 60 * busy >= roster->mean_on_duty;
}

static cb_status compute(cb_bound *bound, const cb_options *options, cb_error *error) {
    const cb_tables *tables = bound->tables;
    if (bound->ambulances > tables->fleet) {
        return CB_REJECT(error, CB_NOWHERE,
                         "a fleet of %d; expected at most the %d that the tables were built for",
                         bound->ambulances, tables->fleet);
    }
    const cb_scenario *scenario = tables->scenario;
    cb_busy_times busy_times[CB_MOST_PERIODS];
    bound->results = CB_NEW(&bound->pool, cb_queue_result, scenario->standard_count);
    CB_TRY(cb_check_rate(&scenario->run, bound->rate, error));
    CB_TRY(cb_ready_busy_times(busy_times, &bound->pool, tables, error));
    for (int standard = 0; standard < scenario->standard_count; standard++) {
        cb_queue queue = cb_queue_for(tables, busy_times, bound->rate, &scenario->roster, standard);
        CB_TRY(cb_queue_run(&queue, &bound->pool, &bound->results[standard], CB_WHOLE_STAGE,
                            options, error));
    }
    return CB_OK;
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
    return bound->results->bases;
}

cb_estimate cb_bound_published(const cb_bound *bound) {
    return bound->results->published;
}

double cb_bound_found_free(const cb_bound *bound, int m) {
    if (m < 0 || m > bound->ambulances) {
        return NAN;
    }
    if (bound->results->calls == 0) {
        return 0;
    }
    return (double)bound->results->found_free[m] / (double)bound->results->calls;
}

unsigned long long cb_bound_calls(const cb_bound *bound) {
    return bound->results->calls;
}
