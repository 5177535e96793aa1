/* The servers of servers.h for a batch of replications, one in each lane of a vector.
 *
 * This is the Kiefer-Wolfowitz recursion: keep the sorted times at which the servers come free,
 * give each call to the first, and insert its new time in order. The work for each call is a count
 * and an insertion. Both run over all the servers without branches, which is quicker than a heap up
 * to a few hundred. A larger fleet has a heap in each lane, and gives the very same results. */
#ifndef CB_BOUND_QUEUE_SERVER_LANES_H
#define CB_BOUND_QUEUE_SERVER_LANES_H

#include <stdint.h>

#include "base/number.h"
#include "bound/queue/batch.h"
#include "bound/queue/servers.h"

typedef struct {
    cb_batch now; /* when the latest call started */
    cb_batch next_change;
    long changes_done[CB_BATCH];
    int on_duty[CB_BATCH];
    const cb_staffing *staffing;
    cb_batch *until;   /* when each server on duty comes free, in order, and then infinity */
    cb_servers *heaps; /* for each lane, in place of `until`; or NULL */
} cb_server_lanes;

/* A failed allocation is recorded in the pool. */
cb_server_lanes cb_server_lanes_new(cb_pool *pool, const cb_staffing *staffing);

/* Goes back to time 0, with everyone on duty free. */
void cb_server_lanes_reset(cb_server_lanes *servers);

/* Makes every change of shift up to the time when a server is free for a call that can start at
 * `earliest`, and moves `now` there. */
void cb_server_lanes_change_shifts(cb_server_lanes *servers, const cb_batch *earliest);

/* The two functions below, for a fleet that has heaps. */
void cb_server_heaps_admit(cb_server_lanes *servers, const cb_batch *time, int *found);
void cb_server_heaps_occupy(cb_server_lanes *servers, const cb_batch *busy_time);

/* As cb_servers_admit, in each lane. */
static inline void cb_server_lanes_admit(cb_server_lanes *servers, const cb_batch *time,
                                         int found[CB_BATCH]) {
    if (servers->heaps) {
        cb_server_heaps_admit(servers, time, found);
        return;
    }
    const cb_batch *until = servers->until;
    cb_batch earliest;
    CB_EACH_IN_BATCH (lane) {
        earliest.at[lane] = cb_max(time->at[lane], servers->now.at[lane]);
        servers->now.at[lane] = cb_max(earliest.at[lane], until->at[lane]);
    }
    if (servers->staffing->change_count > 0) {
        cb_server_lanes_change_shifts(servers, &earliest);
    }
    int64_t available[CB_BATCH] = {0};
    for (const cb_batch *end = until + servers->staffing->peak; until < end; until++) {
        for (int lane = 0; lane < CB_BATCH; lane++) {
            available[lane] += until->at[lane] <= time->at[lane];
        }
    }
    CB_EACH_IN_BATCH (lane) {
        found[lane] = servers->now.at[lane] > time->at[lane] ? 0 : (int)available[lane];
    }
}

/* As cb_servers_occupy, in each lane. */
static inline void cb_server_lanes_occupy(cb_server_lanes *servers, const cb_batch *busy_time) {
    if (servers->heaps) {
        cb_server_heaps_occupy(servers, busy_time);
        return;
    }
    cb_batch *end = servers->until + servers->staffing->peak;
    cb_batch release;
    CB_EACH_IN_BATCH (lane) {
        release.at[lane] = servers->now.at[lane] + busy_time->at[lane];
    }
    for (cb_batch *until = servers->until; until < end; until++) {
        CB_EACH_IN_BATCH (lane) {
            until->at[lane] = cb_min(until[1].at[lane], cb_max(until->at[lane], release.at[lane]));
        }
    }
}

#endif
