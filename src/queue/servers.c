#include "queue/servers.h"

#include <math.h>
#include <string.h>

#include "base/number.h"

cb_servers cb_servers_new(cb_pool *pool, const cb_staffing *staffing) {
    int room = 2 * staffing->peak + 256;
    return (cb_servers){.staffing = staffing, .until = CB_NEW(pool, double, room), .room = room};
}

static void schedule_change(cb_servers *servers) {
    const cb_staffing *staffing = servers->staffing;
    servers->next_change = INFINITY;
    if (staffing->change_count > 0) {
        long week = servers->changes_done / staffing->change_count;
        long index = servers->changes_done % staffing->change_count;
        servers->next_change = (double)week * CB_MINUTES_A_WEEK + staffing->changes[index].minute;
    }
}

void cb_servers_reset(cb_servers *servers) {
    servers->now = 0;
    servers->on_duty = servers->staffing->initial;
    servers->changes_done = 0;
    servers->first = 0;
    servers->end = 0;
    schedule_change(servers);
}

/* A dispatcher could give calls to crews who are about to leave, so the best case is that those
 * who leave are the ones who would stay busy longest. */
static void change_shifts(cb_servers *servers) {
    const cb_staffing *staffing = servers->staffing;
    cb_shift_change change = staffing->changes[servers->changes_done++ % staffing->change_count];
    servers->end = cb_max_int(servers->first, servers->end - change.ending);
    servers->on_duty += change.starting - change.ending;
    schedule_change(servers);
}

/* Returns the number free. */
static int move_to(cb_servers *servers, double time) {
    servers->now = time;
    while (servers->next_change <= time) {
        change_shifts(servers);
    }
    while (servers->first < servers->end && servers->until[servers->first] <= time) {
        servers->first++;
    }
    return servers->on_duty - (servers->end - servers->first);
}

int cb_servers_admit(cb_servers *servers, double time) {
    int available = move_to(servers, cb_max(time, servers->now));
    while (available == 0) {
        double release = servers->first < servers->end ? servers->until[servers->first] : INFINITY;
        available = move_to(servers, cb_min(release, servers->next_change));
    }
    return servers->now > time ? 0 : available;
}

void cb_servers_occupy(cb_servers *servers, double busy_time) {
    double *until = servers->until;
    if (servers->end == servers->room) {
        servers->end -= servers->first;
        memmove(until, until + servers->first, (size_t)servers->end * sizeof *until);
        servers->first = 0;
    }
    double release = servers->now + busy_time;
    int at = servers->end++;
    for (; at > servers->first && until[at - 1] > release; at--) {
        until[at] = until[at - 1];
    }
    until[at] = release;
}
