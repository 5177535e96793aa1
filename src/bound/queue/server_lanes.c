/* What the lanes of server_lanes.h do one at a time: changes of shift, and heaps. */
#include "bound/queue/server_lanes.h"

#include <math.h>

enum {
    MOST_WITHOUT_HEAP = 256
};

cb_server_lanes cb_server_lanes_new(cb_pool *pool, const cb_staffing *staffing) {
    cb_server_lanes servers = {.staffing = staffing};
    if (staffing->peak <= MOST_WITHOUT_HEAP) {
        servers.until = CB_NEW(pool, cb_batch, staffing->peak + 1);
        return servers;
    }
    servers.heaps = CB_NEW(pool, cb_servers, CB_BATCH);
    for (int lane = 0; servers.heaps && lane < CB_BATCH; lane++) {
        servers.heaps[lane] = cb_servers_new(pool, staffing);
    }
    return servers;
}

/* Keeps the `staying` servers that come free first, and puts `starting` free ones before them. */
static void restaff(cb_server_lanes *servers, int lane, int staying, int starting) {
    cb_batch *until = servers->until;
    for (int k = staying - 1; k >= 0 && starting > 0; k--) {
        until[k + starting].at[lane] = until[k].at[lane];
    }
    for (int k = 0; k < starting; k++) {
        until[k].at[lane] = 0;
    }
    for (int k = staying + starting; k < servers->on_duty[lane]; k++) {
        until[k].at[lane] = INFINITY;
    }
    servers->on_duty[lane] = staying + starting;
}

void cb_server_lanes_reset(cb_server_lanes *servers) {
    const cb_staffing *staffing = servers->staffing;
    for (int lane = 0; lane < CB_BATCH; lane++) {
        if (servers->heaps) {
            cb_servers_reset(&servers->heaps[lane]);
            continue;
        }
        servers->now.at[lane] = 0;
        servers->changes_done[lane] = 0;
        servers->next_change.at[lane] = cb_change_time(staffing, 0);
        servers->on_duty[lane] = staffing->peak + 1; /* so that all the rest are cleared */
        restaff(servers, lane, 0, staffing->initial);
    }
}

static void change_shifts(cb_server_lanes *servers, int lane, double earliest) {
    const cb_staffing *staffing = servers->staffing;
    while (servers->next_change.at[lane] <= servers->now.at[lane]) {
        cb_shift_change change =
            staffing->changes[servers->changes_done[lane]++ % staffing->change_count];
        earliest = cb_max(earliest, servers->next_change.at[lane]);
        restaff(servers, lane, servers->on_duty[lane] - change.ending, change.starting);
        servers->next_change.at[lane] = cb_change_time(staffing, servers->changes_done[lane]);
        servers->now.at[lane] = cb_max(earliest, servers->until->at[lane]);
    }
}

void cb_server_lanes_change_shifts(cb_server_lanes *servers, const cb_batch *earliest) {
    for (int lane = 0; lane < CB_BATCH; lane++) {
        change_shifts(servers, lane, earliest->at[lane]);
    }
}

void cb_server_heaps_admit(cb_server_lanes *servers, const cb_batch *time, int *found) {
    for (int lane = 0; lane < CB_BATCH; lane++) {
        found[lane] = cb_servers_admit(&servers->heaps[lane], time->at[lane]);
        servers->now.at[lane] = servers->heaps[lane].now;
    }
}

void cb_server_heaps_occupy(cb_server_lanes *servers, const cb_batch *busy_time) {
    for (int lane = 0; lane < CB_BATCH; lane++) {
        cb_servers_occupy(&servers->heaps[lane], busy_time->at[lane]);
    }
}
