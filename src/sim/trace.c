#include "sim/trace.h"

#include <stdlib.h>

void cb_trace_add(cb_trace *trace, cb_event event) {
    cb_event *events =
        cb_pool_grow(&trace->pool, trace->events, &trace->capacity, trace->count + 1, sizeof event);
    if (events) {
        event.order = trace->count;
        trace->events = events;
        events[trace->count++] = event;
    }
}

static int by_time(const void *left, const void *right) {
    const cb_event *a = left;
    const cb_event *b = right;
    if (a->time != b->time) {
        return a->time < b->time ? -1 : 1;
    }
    return (a->order > b->order) - (a->order < b->order);
}

void cb_trace_sort(cb_trace *trace) {
    if (trace->count > 0) {
        qsort(trace->events, trace->count, sizeof *trace->events, by_time);
    }
}
