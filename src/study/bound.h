/* The tables and the queue, put together. */
#ifndef CB_STUDY_BOUND_H
#define CB_STUDY_BOUND_H

#include "coverbound/bound.h"
#include "queue/queue.h"
#include "tables/tables.h"

struct cb_bound {
    cb_pool pool;
    const cb_tables *tables;
    double rate;
    int ambulances;
    cb_queue_result result;
};

/* An error unless the bound's rate and fleet suit its tables. */
cb_status cb_bound_check(const cb_bound *bound, cb_error *error);

/* The queue for a bound's rate and fleet. */
cb_queue cb_bound_queue(const cb_bound *bound, const cb_busy_times *busy_times);

/* Whether a backlog of waiting calls would never clear. */
bool cb_bound_is_overloaded(const cb_bound *bound);

#endif
