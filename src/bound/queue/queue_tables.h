/* Sets up the bounding queue of queue.h from the tables of component 1. Each call takes v and
 * eta from the period in which it arrives, as a real call takes its drives and durations.
 * Nothing more is approximated here. */
#ifndef CB_BOUND_QUEUE_QUEUE_TABLES_H
#define CB_BOUND_QUEUE_QUEUE_TABLES_H

#include "bound/queue/queue.h"
#include "bound/tables/tables.h"

typedef struct {
    const cb_tables *tables;
    cb_busy_times busy_times[CB_MOST_PERIODS];
} cb_queue_tables;

/* The pool owns the result, which borrows the tables. */
cb_status cb_queue_tables_build(cb_queue_tables *ready, cb_pool *pool, const cb_tables *tables,
                                cb_error *error);

/* The queue for a rate in calls an hour, scored by one standard. */
cb_queue cb_queue_for(const cb_queue_tables *ready, double rate, const cb_roster *roster,
                      int standard);

/* Whether calls that all have to wait would bring more work than the fleet can do. */
bool cb_backlog_never_clears(const cb_tables *tables, double rate, const cb_roster *roster);

#endif
