/* The tables and the queue, put together. */
#ifndef CB_BOUND_BOUND_H
#define CB_BOUND_BOUND_H

#include "bound/queue/queue.h"
#include "bound/tables/tables.h"
#include "coverbound/bound.h"

struct cb_bound {
    cb_pool pool;
    const cb_tables *tables;
    double rate;
    int ambulances;
    cb_queue_result *results; /* for each standard */
};

/* Fills in the busy times of each period. The pool owns them. */
cb_status cb_ready_busy_times(cb_busy_times *busy_times, cb_pool *pool, const cb_tables *tables,
                              cb_error *error);

cb_queue cb_queue_for(const cb_tables *tables, const cb_busy_times *busy_times, double rate,
                      const cb_roster *roster, int standard);

/* Whether calls that all have to wait would bring more work than the fleet can do. */
bool cb_backlog_never_clears(const cb_tables *tables, double rate, const cb_roster *roster);

#endif
