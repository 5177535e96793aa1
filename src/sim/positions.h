/* Where the ambulances of a fleet are between events, and how far they have to go. */
#ifndef CB_SIM_POSITIONS_H
#define CB_SIM_POSITIONS_H

#include "base/number.h"
#include "sim/fleet_state.h"

static inline bool cb_fleet_stands(const cb_fleet *fleet, int ambulance) {
    return fleet->units[ambulance].arrives <= fleet->state.time;
}

/* True of a crew that has just signed on without a base, and can start at any. */
static inline bool cb_fleet_is_nowhere(const cb_fleet *fleet, int ambulance) {
    return fleet->state.destination[ambulance] == CB_NO_BASE && !fleet->units[ambulance].places;
}

/* Of a journey that is under way, with sirens. */
static inline double cb_minutes_left(const cb_unit *unit, double now) {
    return cb_max(0, unit->journey.minutes - (now - unit->departed) / unit->pace);
}

/* The minutes of a routine drive that starts now, for each minute with sirens. */
double cb_fleet_pace(const cb_fleet *fleet);

/* Where a free ambulance is now. The unit keeps the answer until time moves on. */
const cb_route_point *cb_fleet_route_point(cb_fleet *fleet, int ambulance);

/* The questions of cb_state, whose `world` is the fleet. */
double cb_fleet_drive(void *world, int ambulance, int base);
void cb_fleet_drives(void *world, const int *ambulances, const int *bases, int count,
                     float *minutes);
cb_projected_position cb_fleet_project(void *world, int ambulance, int base, double minutes);
cb_projected_position cb_fleet_project_from(void *world, const cb_places *places, int place,
                                            int base, double minutes);
cb_activity cb_fleet_activity(void *world, int ambulance);
cb_call_progress cb_fleet_call_progress(void *world, int ambulance);

#endif
