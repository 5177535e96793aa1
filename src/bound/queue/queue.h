/* Component 2 of the cover bound: the bounding queue, a first-in-first-out queue with several
 * servers and state-dependent service times, estimated by Monte Carlo simulation.
 *
 * It has the real arrivals and shifts. A call that finds m servers free scores v(m), and draws
 * its busy time from eta(m, .). A call that waits scores the best that one site can do in the
 * time left.
 *
 * The proof is a coupling. Give each call the same uniform number here and under any real
 * dispatcher. By induction, it finds at least as many free here, starts no later and ends no
 * later. As v does not rise with m, the expected score is at most the real one. The simulation's
 * own error has either sign, so each figure has a confidence interval. */
#ifndef CB_BOUND_QUEUE_QUEUE_H
#define CB_BOUND_QUEUE_QUEUE_H

#include "base/parallel.h"
#include "base/stats.h"
#include "bound/queue/busy_times.h"
#include "scenario/coverage_table.h"
#include "scenario/scenario.h"
#include "scenario/staffing.h"

/* For the calls of one period, under the standard that is being scored. */
typedef struct {
    const cb_coverage *coverage;
    const cb_busy_times *busy_times;
    double scored_share;
} cb_queue_part;

typedef struct {
    const cb_week *week; /* NULL if it is steady */
    cb_queue_part parts[CB_MOST_PERIODS];
    cb_staffing staffing;
    double calls_an_hour;
    double dispatch_delay;
    cb_run_settings run;
    const cb_totals *keep; /* if not NULL, receives each replication's totals for `bases` */
    bool by_hour;
    cb_measure measure; /* that the tables are for */
} cb_queue;

typedef struct {
    cb_estimate bases;
    cb_estimate published;
    uint64_t calls;
    uint64_t *found_free; /* the calls that found m free, for m up to the staffing's peak */
    /* If asked for, in each hour of the week: the scored calls' share of all of them, and their
     * bound. */
    double hour_share[CB_HOURS_A_WEEK];
    double hour_late[CB_HOURS_A_WEEK];
} cb_queue_result;

/* The pool owns the result. */
cb_status cb_queue_run(const cb_queue *queue, cb_pool *pool, cb_queue_result *result, cb_span span,
                       const cb_options *options, cb_error *error);

#endif
