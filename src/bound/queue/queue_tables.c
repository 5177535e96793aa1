/* The set-up of queue_tables.h, and a test of stability: the offered load of calls that wait,
 * against the mean number on duty. */
#include "bound/queue/queue_tables.h"

cb_status cb_queue_tables_build(cb_queue_tables *ready, cb_pool *pool, const cb_tables *tables,
                                cb_error *error) {
    ready->tables = tables;
    for (int period = 0; period < tables->scenario->week->periods; period++) {
        CB_TRY(cb_busy_times_build(&ready->busy_times[period], pool,
                                   &cb_tables_part(tables, period, 0)->eta_table, error));
    }
    return CB_OK;
}

cb_queue cb_queue_for(const cb_queue_tables *ready, double rate, const cb_roster *roster,
                      int standard) {
    const cb_scenario *scenario = ready->tables->scenario;
    cb_queue queue = {
        .week = scenario->week,
        .staffing = roster->staffing,
        .calls_an_hour = rate,
        .dispatch_delay = scenario->dispatch_delay,
        .run = scenario->run,
        .measure = scenario->standards[standard].measure,
    };
    for (int period = 0; period < scenario->week->periods; period++) {
        const cb_view_tables *part = cb_tables_part(ready->tables, period, standard);
        queue.parts[period] =
            (cb_queue_part){&part->coverage, &ready->busy_times[period], part->view->scored_share};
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
