/* The servers of a first-in-first-out queue, which takes its calls one at a time, in order. */
#ifndef CB_QUEUE_SERVERS_H
#define CB_QUEUE_SERVERS_H

#include "base/pool.h"
#include "scenario/staffing.h"

typedef struct {
    const cb_staffing *staffing;
    double now; /* when the latest call started */
    int on_duty;
    long changes_done;
    double next_change;
    double *until; /* when the busy servers come free, in order, from `first` up to `end` */
    int first;
    int end;
    int room;
} cb_servers;

/* A failed allocation is recorded in the pool. */
cb_servers cb_servers_new(cb_pool *pool, const cb_staffing *staffing);

/* Goes back to time 0, with everyone on duty free. */
void cb_servers_reset(cb_servers *servers);

/* Moves `now` on to when a call that joins at `time` starts. Returns the number of servers that it
 * found free, which is 0 if it had to wait. */
int cb_servers_admit(cb_servers *servers, double time);

/* Gives the call that was just admitted to a server. */
void cb_servers_occupy(cb_servers *servers, double busy_time);

#endif
