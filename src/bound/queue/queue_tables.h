/* Sets up the bounding queues of queue.h for each rule of dispatch, from tables of component 1.
 *
 * Under fifo there is one queue, for all calls. Each call takes v and eta from the period in which
 * it arrives, as a real call takes its drives and durations. Under the other rules the calls of
 * each rank are bounded apart, by v for that rank alone:
 *
 *   priority  The queue of all calls still has at least as many free. Only the lowest rank is sure
 *             to wait as long as the queue's calls do, so the others are scored as if they had not
 *             waited. The waiting bound holds for them too, and the larger serves.
 *   holding   Rank 1 has a queue of its own calls, as others can only take ambulances away. Every
 *             lower rank has the waiting bound.
 *
 * The waiting bound is the queue of a rank and all those above it, with an ambulance at every site.
 *
 * Going by rank could favour quick calls. So wherever calls start out of turn, busy times come from
 * the largest cdf of any rank and period concerned, and never from their mixture. */
#ifndef CB_BOUND_QUEUE_QUEUE_TABLES_H
#define CB_BOUND_QUEUE_QUEUE_TABLES_H

#include "bound/queue/queue.h"
#include "bound/tables/tables.h"

/* A queue that bounds the calls of one line. Under fifo, all calls are in line 0. */
typedef struct {
    int line;
    const cb_tables *tables; /* for that line's calls alone */
    double line_share;       /* of all calls */
    double queue_share;      /* of all calls: those that join this queue */
    cb_busy_times busy_times[CB_MOST_PERIODS];
    bool counts_waits;
    bool has_every_site; /* it is the waiting bound, and its tables have one site, the nearest */
} cb_line_queue;

/* One or two queues for each line, in the order of the lines. The last has all calls. */
typedef struct cb_rule_queues {
    const cb_scenario *scenario;
    int count; /* 0 if the rule was not asked for */
    cb_line_queue *queues;
    const struct cb_rule_queues *from_bases; /* the same rule's, if these are from anywhere */
    cb_kept_draws *draws;                    /* or NULL */
} cb_rule_queues;

typedef struct {
    const cb_scenario *scenario;
    const cb_tables *tables;   /* for all calls; NULL if they were neither given nor needed */
    const cb_tables **placed;  /* for each line, where they were needed */
    const cb_tables **nearest; /* likewise, with only the nearest site of each point */
    cb_rule_queues rules[CB_DISPATCH_RULES];
    cb_table_gaps gaps; /* the largest of any table */
    cb_notes warnings;
} cb_queue_tables;

/* Where the tables come from. */
typedef struct {
    const cb_scenario *scenario;
    int fleet;
    cb_part_builder builder;
    void *context;
    const cb_tables *for_all_calls;    /* if they are built already, or NULL */
    const cb_queue_tables *from_bases; /* for tables from anywhere, or NULL */
    const cb_queue_tables *same_calls; /* for other standards, whose eta these borrow; or NULL */
    cb_kept_draws *draws;              /* for the queues to share, or NULL */
    bool from_anywhere;                /* so that the nearest site is no time away */
    bool every_rule;                   /* and not only the scenario's own */
} cb_table_source;

/* The pool owns the result. */
cb_status cb_queue_tables_build(cb_queue_tables *ready, cb_pool *pool,
                                const cb_table_source *source, const cb_options *options,
                                cb_error *error);

/* Those for the scenario's own rule. */
static inline const cb_rule_queues *cb_own_queues(const cb_queue_tables *ready) {
    return &ready->rules[ready->scenario->dispatch];
}

/* Whether calls that all have to wait would bring more work than the fleet can do. */
bool cb_backlog_never_clears(const cb_tables *tables, double rate, const cb_roster *roster);

#endif
