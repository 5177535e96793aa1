/* Component 2 of the cover bound: the queue that always has at least as many ambulances free as
 * any real dispatcher has. */
#ifndef CB_QUEUE_QUEUE_H
#define CB_QUEUE_QUEUE_H

#include "base/parallel.h"
#include "base/stats.h"
#include "queue/busy_times.h"
#include "scenario/scenario.h"
#include "scenario/staffing.h"

typedef struct {
    const cb_coverage *coverage;
    const cb_busy_times *busy_times;
    cb_staffing staffing;
    double calls_an_hour;
    double dispatch_delay;
    cb_simulation run;
    const cb_totals *keep; /* if not NULL, receives each replication's totals for `bases` */
} cb_queue;

typedef struct {
    cb_estimate bases;
    cb_estimate published;
    uint64_t calls;
    uint64_t *found_free; /* the calls that found m free, for m up to the staffing's peak */
} cb_queue_result;

/* The pool owns the result. */
cb_status cb_queue_run(const cb_queue *queue, cb_pool *pool, cb_queue_result *result, cb_span span,
                       const cb_options *options, cb_error *error);

#endif
