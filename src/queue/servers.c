#include "queue/servers.h"

#include <math.h>
#include <string.h>

cb_servers cb_servers_new(cb_pool *pool, const cb_staffing *staffing) {
    int vectors = (staffing->peak + CB_LANES - 1) / CB_LANES;
    /* The spare vectors keep two threads' servers out of each other's cache lines. */
    cb_lanes *until = CB_NEW(pool, cb_lanes, vectors + 4);
    return (cb_servers){
        .staffing = staffing, .until = (double *)until, .room = vectors * CB_LANES + 1};
}

static void schedule_change(cb_servers *servers) {
    servers->next_change = cb_change_time(servers->staffing, servers->changes_done);
}

/* Keeps the `staying` servers that come free first, and puts `starting` free ones before them. */
static void restaff(cb_servers *servers, int staying, int starting) {
    double *until = servers->until;
    memmove(until + starting, until, (size_t)staying * sizeof *until);
    servers->on_duty = staying + starting;
    for (int k = 0; k < starting; k++) {
        until[k] = 0;
    }
    for (int k = servers->on_duty; k < servers->room; k++) {
        until[k] = INFINITY;
    }
}

void cb_servers_reset(cb_servers *servers) {
    servers->now = 0;
    servers->changes_done = 0;
    restaff(servers, 0, servers->staffing->initial);
    schedule_change(servers);
}

/* A dispatcher could give calls to crews who are about to leave, so the best case is that those
 * who leave are the ones who would stay busy longest. */
void cb_servers_change_shifts(cb_servers *servers, double earliest) {
    const cb_staffing *staffing = servers->staffing;
    while (servers->next_change <= servers->now) {
        cb_shift_change change =
            staffing->changes[servers->changes_done++ % staffing->change_count];
        earliest = cb_max(earliest, servers->next_change);
        restaff(servers, servers->on_duty - change.ending, change.starting);
        schedule_change(servers);
        servers->now = cb_max(earliest, servers->until[0]);
    }
}
