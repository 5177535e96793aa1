/* How many ambulances are on duty through the week. */
#ifndef CB_SCENARIO_STAFFING_H
#define CB_SCENARIO_STAFFING_H

#include <math.h>

#include "scenario/week.h"

/* A relief both ends and starts a shift. The two are never netted, since the crew that leaves may
 * finish its call in overtime. */
typedef struct {
    double minute; /* after Monday 00:00, above 0 and at most a week */
    int ending;
    int starting;
} cb_shift_change;

typedef struct {
    int initial; /* on duty when a run starts */
    int peak;    /* the most that are ever on duty; at least 1 */
    int change_count;
    const cb_shift_change *changes; /* in order of time; they repeat every week */
} cb_staffing;

/* The time of the change after `done` others, or infinity if there are none. */
static inline double cb_change_time(const cb_staffing *staffing, long done) {
    if (staffing->change_count == 0) {
        return INFINITY;
    }
    long week = done / staffing->change_count;
    return (double)week * CB_MINUTES_A_WEEK +
           staffing->changes[done % staffing->change_count].minute;
}

static inline cb_staffing cb_fixed_staffing(int ambulances) {
    return (cb_staffing){.initial = ambulances, .peak = ambulances};
}

#endif
