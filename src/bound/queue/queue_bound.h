/* Runs the queues of a rule of dispatch, and turns their totals into bounds with intervals.
 *
 * A figure that scores several ranks is the mean of their bounds, by share. It is the ratio of
 * totals that are summed over the ranks run by run, so its interval allows for the queues sharing
 * random numbers. Where a rank has two bounds, the larger mean serves. That choice is made on the
 * same runs, so the risk of a false lower limit is split among all the ways it could have gone. */
#ifndef CB_BOUND_QUEUE_QUEUE_BOUND_H
#define CB_BOUND_QUEUE_QUEUE_BOUND_H

#include "bound/queue/queue_tables.h"

typedef struct {
    const cb_rule_queues *rule;
    double calls_an_hour; /* of all ranks */
    const cb_roster *roster;
    cb_run_settings run;
    bool by_hour;
    cb_span span;
    const cb_options *options;
} cb_queue_case;

/* For the scenario's own rule, run settings and the whole of a stage. */
cb_queue_case cb_queue_case_of(const cb_queue_tables *ready, double calls_an_hour,
                               const cb_roster *roster, const cb_options *options);

/* What is to be bounded: a standard's late share, or any other mean score of calls. */
typedef struct {
    const cb_score *scores; /* for each queue of the rule, with shares of its line's calls */
    double most;            /* that the mean can be */
} cb_criterion;

typedef struct {
    cb_estimate bases;
    cb_estimate published;
    double choices; /* the number of bounds of which `bases` is the largest; they split the risk */
    cb_totals totals; /* of `bases`, in each replication */
    uint64_t calls;
    uint64_t *found_free; /* of all calls, those that found m free, up to the staffing's peak */
    /* If asked for, in each hour of the week: the scored calls' share of all of them, and their
     * bound. */
    double hour_share[CB_HOURS_A_WEEK];
    double hour_late[CB_HOURS_A_WEEK];
} cb_queue_result;

/* One of the case's queues. */
cb_queue cb_case_queue(const cb_queue_case *one, int index);

/* A failed allocation is recorded in the pool. */
cb_criterion cb_standard_criterion(const cb_rule_queues *rule, int standard, cb_pool *pool);

/* These give a result for each criterion, or for `count` standards from `first` on, from one run of
 * each queue. The pool owns what the results point to. */
cb_status cb_bound_criteria(const cb_queue_case *one, const cb_criterion *criteria, int count,
                            cb_pool *pool, cb_queue_result *results, cb_error *error);
cb_status cb_bound_standards(const cb_queue_case *one, int first, int count, cb_pool *pool,
                             cb_queue_result *results, cb_error *error);

/* The distance from a bound to the limit that it passes by chance with at most this risk. */
double cb_bound_margin(const cb_queue_result *result, double risk);

#endif
