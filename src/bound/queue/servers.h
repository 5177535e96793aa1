/* The servers of a first-in-first-out queue: a count of those that are idle, and a heap of the
 * times at which the rest come free. Each call goes to the first.
 *
 * That is exact for a fixed fleet. When a shift ends, the servers that would stay busy longest
 * are the ones to leave. No dispatcher can do better, so the queue errs towards more servers
 * free. */
#ifndef CB_BOUND_QUEUE_SERVERS_H
#define CB_BOUND_QUEUE_SERVERS_H

#include "base/pool.h"
#include "scenario/staffing.h"

typedef struct {
    const cb_staffing *staffing;
    double now; /* when the latest call started */
    int on_duty;
    int idle; /* free by the time that the latest call joined */
    long changes_done;
    double next_change;
    double *until; /* the heap, and then infinity */
} cb_servers;

/* A failed allocation is recorded in the pool. */
cb_servers cb_servers_new(cb_pool *pool, const cb_staffing *staffing);

/* Goes back to time 0, with everyone on duty free. */
void cb_servers_reset(cb_servers *servers);

/* Moves `now` on to when a call that joins at `time` starts. Returns the number of servers that it
 * found free, which is 0 if it had to wait. */
int cb_servers_admit(cb_servers *servers, double time);

/* Gives the call that was just admitted to the server that has been free longest. */
void cb_servers_occupy(cb_servers *servers, double busy_time);

#endif
