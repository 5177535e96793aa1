/* The binary heap of servers.h, and its changes of shift. */
#include "bound/queue/servers.h"

#include <gsl/gsl_sort_double.h>
#include <math.h>

#include "base/number.h"

cb_servers cb_servers_new(cb_pool *pool, const cb_staffing *staffing) {
    return (cb_servers){.staffing = staffing, .until = CB_NEW(pool, double, staffing->peak + 1)};
}

static void schedule_change(cb_servers *servers) {
    servers->next_change = cb_change_time(servers->staffing, servers->changes_done);
}

static int heap_size(const cb_servers *servers) {
    return servers->on_duty - servers->idle;
}

static double first_free(const cb_servers *servers) {
    return servers->idle > 0 ? 0 : servers->until[0];
}

/* Keeps the `staying` servers that come free first, and adds `starting` idle ones. A sorted array
 * is a heap, from whose end the longest busy can be cut. */
static void restaff(cb_servers *servers, int staying, int starting) {
    gsl_sort(servers->until, 1, (size_t)heap_size(servers));
    servers->idle = cb_min_int(servers->idle, staying) + starting;
    servers->on_duty = staying + starting;
    for (int k = heap_size(servers); k <= servers->staffing->peak; k++) {
        servers->until[k] = INFINITY;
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
static void change_shifts(cb_servers *servers, double earliest) {
    const cb_staffing *staffing = servers->staffing;
    while (servers->next_change <= servers->now) {
        cb_shift_change change =
            staffing->changes[servers->changes_done++ % staffing->change_count];
        earliest = cb_max(earliest, servers->next_change);
        restaff(servers, servers->on_duty - change.ending, change.starting);
        schedule_change(servers);
        servers->now = cb_max(earliest, first_free(servers));
    }
}

static void sift_up(double *heap, int at, double value) {
    for (; at > 0 && heap[(at - 1) / 2] > value; at = (at - 1) / 2) {
        heap[at] = heap[(at - 1) / 2];
    }
    heap[at] = value;
}

/* The hole sinks to a leaf before the value rises into place, which spares branches that are hard
 * to predict. The infinity after the heap stands in for a missing last child. */
static void replace_top(double *heap, int size, double value) {
    int at = 0;
    for (int child = 1; child < size; child = 2 * at + 1) {
        child += heap[child + 1] < heap[child];
        heap[at] = heap[child];
        at = child;
    }
    sift_up(heap, at, value);
}

int cb_servers_admit(cb_servers *servers, double time) {
    double *heap = servers->until;
    double earliest = cb_max(time, servers->now);
    servers->now = cb_max(earliest, first_free(servers));
    change_shifts(servers, earliest);
    while (heap[0] <= time) {
        servers->idle++;
        int size = heap_size(servers);
        double last = heap[size];
        heap[size] = INFINITY;
        if (size > 0) {
            replace_top(heap, size, last);
        }
    }
    return servers->now > time ? 0 : servers->idle;
}

void cb_servers_occupy(cb_servers *servers, double busy_time) {
    double release = servers->now + busy_time;
    if (servers->idle > 0) {
        sift_up(servers->until, heap_size(servers), release);
        servers->idle--;
    } else {
        replace_top(servers->until, heap_size(servers), release);
    }
}
