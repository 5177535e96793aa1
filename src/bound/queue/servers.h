/* The servers of a first-in-first-out queue, by the Kiefer-Wolfowitz recursion: keep the sorted
 * times at which they come free, give each call to the first, and insert its new time in order.
 *
 * That is exact for a fixed fleet. When a shift ends, the servers that would stay busy longest
 * are the ones to leave. No dispatcher can do better, so the queue errs towards more servers
 * free.
 *
 * The work for each call is a count and a sorted insertion. Both run over all the servers
 * without branches, which is quicker than a heap up to a few hundred. A larger fleet keeps a
 * count of its idle servers and a heap of the rest, and gives the very same results. */
#ifndef CB_BOUND_QUEUE_SERVERS_H
#define CB_BOUND_QUEUE_SERVERS_H

#include "base/lanes.h"
#include "base/number.h"
#include "base/pool.h"
#include "scenario/staffing.h"

typedef struct {
    const cb_staffing *staffing;
    double now; /* when the latest call started */
    int on_duty;
    long changes_done;
    double next_change;
    double *until; /* when each server on duty comes free, in order, and then infinity */
    int room;      /* in `until`: whole vectors, and one number more */
    bool heaped;   /* then `until` is instead a heap of those that are not idle */
    int idle;      /* free by the time that the latest call joined */
} cb_servers;

/* A failed allocation is recorded in the pool. */
cb_servers cb_servers_new(cb_pool *pool, const cb_staffing *staffing);

/* Goes back to time 0, with everyone on duty free. */
void cb_servers_reset(cb_servers *servers);

/* Makes every change of shift up to the time when a server is free, and moves `now` there. */
void cb_servers_change_shifts(cb_servers *servers, double earliest);

/* The two functions below, for heaped servers. */
int cb_servers_admit_heaped(cb_servers *servers, double time);
void cb_servers_occupy_heaped(cb_servers *servers, double busy_time);

/* Moves `now` on to when a call that joins at `time` starts. Returns the number of servers that it
 * found free, which is 0 if it had to wait. */
static inline int cb_servers_admit(cb_servers *servers, double time) {
    if (servers->heaped) {
        return cb_servers_admit_heaped(servers, time);
    }
    const double *until = servers->until;
    double earliest = cb_max(time, servers->now);
    servers->now = cb_max(earliest, until[0]);
    if (servers->next_change <= servers->now) {
        cb_servers_change_shifts(servers, earliest);
    }
    long available = 0;
    for (int first = 0; first < servers->room - 1; first += CB_LANES) {
        for (int lane = 0; lane < CB_LANES; lane++) {
            available += until[first + lane] <= time;
        }
    }
    return servers->now > time ? 0 : (int)available;
}

/* Gives the call that was just admitted to the server that has been free longest. */
static inline void cb_servers_occupy(cb_servers *servers, double busy_time) {
    if (servers->heaped) {
        cb_servers_occupy_heaped(servers, busy_time);
        return;
    }
    double release = servers->now + busy_time;
    double *end = servers->until + servers->room - 1;
    for (double *until = servers->until; until < end; until += CB_LANES) {
        cb_lanes merged;
        CB_EACH_LANE (lane) {
            merged.at[lane] = cb_min(until[lane + 1], cb_max(until[lane], release));
        }
        *(cb_lanes *)until = merged;
    }
}

#endif
