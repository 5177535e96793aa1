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
#include "bound/queue/draws.h"
#include "scenario/coverage_table.h"
#include "scenario/scenario.h"
#include "scenario/staffing.h"

/* How the calls of one period are scored. */
typedef struct {
    const cb_coverage *coverage;
    double share; /* of a call that counts */
} cb_period_score;

/* One way of scoring calls, such as a standard's. The queue does not depend on it, so one run
 * serves any number of them. */
typedef struct {
    cb_period_score periods[CB_MOST_PERIODS];
} cb_score;

typedef struct {
    const cb_week *week;             /* NULL if it is steady */
    const cb_busy_times *busy_times; /* for each period */
    cb_staffing staffing;
    double calls_an_hour;
    double dispatch_delay;
    cb_run_settings run;
    cb_kept_draws *draws; /* or NULL */
    bool counts_waits;    /* otherwise a call that waits scores v(0), as in the published method */
    bool by_hour;
} cb_queue;

/* One score's sums over the calls of each replication. */
typedef struct {
    cb_totals bound;
    cb_totals published; /* whose `whole` is the same array */
    /* If asked for, over all the replications: the calls that count in each hour of the week, and
     * their scores. */
    double hour_calls[CB_HOURS_A_WEEK];
    double hour_late[CB_HOURS_A_WEEK];
} cb_score_totals;

/* Classes of wait, which widen as the wait grows. They serve for making choices, never as a bound.
 */
enum {
    CB_WAIT_CLASSES = 64
};

static inline double cb_typical_wait(int wait_class) {
    return (wait_class + 0.5) * (wait_class + 0.5) / 16;
}

/* What the calls of each period found, over all the replications. */
typedef struct {
    int peak;
    uint64_t *found_free; /* a row for each period: those that found 0 up to `peak` free */
    uint64_t waited[CB_MOST_PERIODS][CB_WAIT_CLASSES]; /* those that found none, by their wait */
} cb_call_counts;

static inline uint64_t cb_found_free(const cb_call_counts *counts, int period, int m) {
    return counts->found_free[period * (counts->peak + 1) + m];
}

typedef struct {
    cb_call_counts counts;
    cb_score_totals *totals; /* for each score */
} cb_queue_totals;

/* There may be no scores. The pool owns the result. */
cb_status cb_queue_run(const cb_queue *queue, const cb_score *scores, int score_count,
                       cb_pool *pool, cb_queue_totals *result, cb_span span,
                       const cb_options *options, cb_error *error);

#endif
