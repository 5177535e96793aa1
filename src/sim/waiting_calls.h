/* The calls that have no ambulance yet, in one line for each rank. No policy sees them. */
#ifndef CB_SIM_WAITING_CALLS_H
#define CB_SIM_WAITING_CALLS_H

#include "scenario/calls.h"
#include "sim/discipline.h"
#include "sim/responder.h"

typedef struct {
    long number;
    double arrives;
    const cb_view *view; /* of the period in which it arrived */
    cb_call details;
    double wait;    /* these five are set when it starts */
    int found_free; /* 0 if it waited */
    int away;       /* of the ambulances that could have gone, those that were not at a base */
    cb_responder responder;
    double mean_drive; /* the responder's, before the call's own factor */
} cb_incident;

typedef struct cb_waiting_call cb_waiting_call;

typedef struct {
    cb_waiting_call *first;
    cb_waiting_call *last;
    int reserve; /* the largest of its own and those of the higher ranks */
} cb_waiting_line;

typedef struct {
    cb_pool *pool;
    int line_count; /* 1 if ranks are ignored */
    cb_waiting_line *lines;
    cb_waiting_call *spare;
} cb_waiting_calls;

/* The discipline may be NULL for the scenario's. A failed allocation is recorded in the pool. */
cb_waiting_calls cb_waiting_calls_new(const cb_scenario *scenario, const cb_discipline *discipline,
                                      cb_pool *pool);

void cb_waiting_calls_clear(cb_waiting_calls *waiting);

cb_status cb_waiting_calls_add(cb_waiting_calls *waiting, const cb_incident *incident,
                               cb_error *error);

/* The highest line in which a call waits, or -1. */
static inline int cb_first_waiting_line(const cb_waiting_calls *waiting) {
    for (int line = 0; line < waiting->line_count; line++) {
        if (waiting->lines[line].first) {
            return line;
        }
    }
    return -1;
}

/* Removes the call that has waited longest in a line. */
void cb_waiting_calls_take(cb_waiting_calls *waiting, int line, cb_incident *incident);

#endif
