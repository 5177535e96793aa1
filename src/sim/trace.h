/* The events of one replication. */
#ifndef CB_SIM_TRACE_H
#define CB_SIM_TRACE_H

#include "base/pool.h"
#include "scenario/travel/places.h"

typedef enum {
    CB_EVENT_CALL,
    CB_EVENT_DISPATCH, /* its place is the base that the ambulance leaves, if any */
    CB_EVENT_ON_SCENE,
    CB_EVENT_TRANSPORT,
    CB_EVENT_AT_HOSPITAL,
    CB_EVENT_FREE,
    CB_EVENT_MOVE,
    CB_EVENT_AT_BASE,
    CB_EVENT_ON_DUTY,
    CB_EVENT_OFF_DUTY,
    CB_EVENT_CANCELLED /* in place of CB_EVENT_ON_SCENE */
} cb_event_kind;

/* A call or an ambulance that does not apply is -1. */
typedef struct {
    double time;
    cb_event_kind kind;
    long call;
    int ambulance;
    const cb_places *places; /* or NULL */
    int place;
    double response; /* on scene: from the call's arrival, with its own delay */
    size_t order;    /* set by the trace */
} cb_event;

typedef struct {
    cb_pool pool;
    cb_event *events;
    size_t count;
    size_t capacity;
} cb_trace;

/* Events may come out of order. A failed allocation is recorded in the trace's pool. */
void cb_trace_add(cb_trace *trace, cb_event event);

/* By time, and at one time in the order of adding. */
void cb_trace_sort(cb_trace *trace);

#endif
