#include "sim/positions.h"

#include <math.h>
#include <string.h>

#include "base/lanes.h"
#include "base/number.h"
#include "scenario/views.h"

enum {
    COLUMNS = 2 * CB_LANES
};

double cb_fleet_pace(const cb_fleet *fleet) {
    const cb_scenario *scenario = fleet->state.scenario;
    return cb_routine_factor(&scenario->periods[cb_period_at(scenario->week, fleet->state.time)]);
}

const cb_route_point *cb_fleet_route_point(cb_fleet *fleet, int ambulance) {
    const cb_router *router = fleet->router;
    cb_unit *unit = &fleet->units[ambulance];
    int base = fleet->state.destination[ambulance];
    double now = fleet->state.time;
    if (unit->route_point_time == now) {
        return &unit->route_point;
    }
    if (base == CB_NO_BASE) {
        unit->route_point = router->type->route_point_of(router, unit->places, unit->place);
    } else if (cb_fleet_stands(fleet, ambulance)) {
        unit->route_point =
            router->type->route_point_of(router, &router->scenario->city.bases, base);
    } else {
        unit->route_point =
            router->type->locate(router, &unit->journey, cb_minutes_left(unit, now));
    }
    unit->route_point.period = cb_period_at(router->scenario->week, now);
    unit->route_point_time = now;
    return &unit->route_point;
}

double cb_fleet_drive(void *world, int ambulance, int base) {
    cb_fleet *fleet = world;
    if (base == fleet->state.destination[ambulance]) {
        return cb_max(0, fleet->units[ambulance].arrives - fleet->state.time);
    }
    if (cb_fleet_is_nowhere(fleet, ambulance)) {
        return 0;
    }
    const cb_router *router = fleet->router;
    return cb_fleet_pace(fleet) *
           router->type->to_base(router, cb_fleet_route_point(fleet, ambulance), base);
}

/* Fills COLUMNS columns of a table of drives, once the ambulances have been located. */
CB_VECTORISED static void drive_on_grid(const cb_fleet *fleet, const int *ambulances,
                                        const int *bases, int count, float *minutes) {
    const cb_city *city = &fleet->state.scenario->city;
    double minutes_a_km = cb_fleet_pace(fleet) * city->travel.detour / city->travel.speed;
    double x[COLUMNS];
    double y[COLUMNS];
    for (int k = 0; k < COLUMNS; k++) {
        x[k] = city->bases.position[bases[k]].x;
        y[k] = city->bases.position[bases[k]].y;
    }
    for (int row = 0; row < count; row++, minutes += count) {
        cb_position from = fleet->units[ambulances[row]].route_point.position;
#pragma omp simd
        for (int k = 0; k < COLUMNS; k++) {
            minutes[k] = (float)((fabs(x[k] - from.x) + fabs(y[k] - from.y)) * minutes_a_km);
        }
    }
}

static void drive_one(cb_fleet *fleet, int ambulance, const int *bases, int count, float *minutes) {
    if (cb_fleet_is_nowhere(fleet, ambulance)) {
        memset(minutes, 0, (size_t)count * sizeof *minutes);
        return;
    }
    const cb_router *router = fleet->router;
    const cb_route_point *start = cb_fleet_route_point(fleet, ambulance);
    double pace = cb_fleet_pace(fleet);
    for (int k = 0; k < count; k++) {
        minutes[k] = (float)(pace * router->type->to_base(router, start, bases[k]));
    }
}

/* Returns false if one is nowhere. */
static bool locate_all(cb_fleet *fleet, const int *ambulances, int count) {
    for (int k = 0; k < count; k++) {
        if (cb_fleet_is_nowhere(fleet, ambulances[k])) {
            return false;
        }
        cb_fleet_route_point(fleet, ambulances[k]);
    }
    return true;
}

void cb_fleet_drives(void *world, const int *ambulances, const int *bases, int count,
                     float *minutes) {
    cb_fleet *fleet = world;
    const cb_travel *travel = &fleet->state.scenario->city.travel;
    if (travel->model == CB_BY_MANHATTAN && travel->surface == CB_ON_PLANE && count >= COLUMNS &&
        locate_all(fleet, ambulances, count)) {
        for (int next = 0; next < count; next += COLUMNS) {
            int first = cb_min_int(next, count - COLUMNS);
            drive_on_grid(fleet, ambulances, bases + first, count, minutes + first);
        }
        return;
    }
    for (int row = 0; row < count; row++, minutes += count) {
        drive_one(fleet, ambulances[row], bases, count, minutes);
    }
}

static cb_projected_position along(const cb_router *router, cb_journey journey, double left) {
    cb_route_point route_point = router->type->locate(router, &journey, left);
    return (cb_projected_position){left, route_point.node, route_point.position};
}

cb_projected_position cb_fleet_project(void *world, int ambulance, int base, double minutes) {
    cb_fleet *fleet = world;
    double whole = cb_state_delay(&fleet->state, ambulance, base);
    if (whole <= minutes) {
        return (cb_projected_position){0};
    }
    const cb_unit *unit = &fleet->units[ambulance];
    bool going = base == fleet->state.destination[ambulance];
    double pace = going ? unit->pace : cb_fleet_pace(fleet);
    const cb_route_point *start = cb_fleet_route_point(fleet, ambulance);
    cb_journey journey = going ? unit->journey : cb_journey_from(*start, base, whole / pace);
    return along(fleet->router, journey, (whole - minutes) / pace);
}

cb_projected_position cb_fleet_project_from(void *world, const cb_places *places, int place,
                                            int base, double minutes) {
    const cb_fleet *fleet = world;
    const cb_router *router = fleet->router;
    cb_route_point start = router->type->route_point_of(router, places, place);
    start.period = cb_period_at(router->scenario->week, fleet->state.time);
    double whole = router->type->to_base(router, &start, base);
    double left = whole - minutes / cb_fleet_pace(fleet);
    return left > 0 ? along(router, cb_journey_from(start, base, whole), left)
                    : (cb_projected_position){0};
}

/* Whether a patient is transported, and where, shows only once the crew has left the scene. */
static inline cb_activity activity_on_call(const cb_call_timeline *call, double now) {
    if (now < call->on_scene) {
        return (cb_activity){CB_CREW_TO_SCENE, call->point, -1, now - call->dispatched};
    }
    if (now <= call->leaves) {
        return (cb_activity){CB_CREW_AT_SCENE, call->point, -1, now - call->on_scene};
    }
    if (now < call->at_hospital) {
        return (cb_activity){CB_CREW_TO_HOSPITAL, call->point, call->hospital, now - call->leaves};
    }
    return (cb_activity){CB_CREW_AT_HOSPITAL, call->point, call->hospital, now - call->at_hospital};
}

static bool is_on_call(const cb_fleet *fleet, int ambulance) {
    return !fleet->state.is_free[ambulance] && fleet->units[ambulance].shift >= 0;
}

static cb_crew_status status_between_calls(const cb_fleet *fleet, int ambulance) {
    if (!fleet->state.is_free[ambulance]) {
        return CB_CREW_OFF_DUTY;
    }
    if (fleet->state.destination[ambulance] == CB_NO_BASE) {
        return CB_CREW_NEEDS_BASE;
    }
    return cb_fleet_stands(fleet, ambulance) ? CB_CREW_AT_BASE : CB_CREW_TO_BASE;
}

cb_activity cb_fleet_activity(void *world, int ambulance) {
    const cb_fleet *fleet = world;
    return is_on_call(fleet, ambulance)
               ? activity_on_call(&fleet->units[ambulance].call, fleet->state.time)
               : (cb_activity){status_between_calls(fleet, ambulance), -1, -1, NAN};
}

cb_call_progress cb_fleet_call_progress(void *world, int ambulance) {
    const cb_fleet *fleet = world;
    if (!is_on_call(fleet, ambulance)) {
        return (cb_call_progress){0};
    }
    const cb_city *city = &fleet->state.scenario->city;
    cb_activity now = activity_on_call(&fleet->units[ambulance].call, fleet->state.time);
    if (now.status == CB_CREW_AT_SCENE) {
        return (cb_call_progress){&city->demand, now.point, now.elapsed};
    }
    return now.status == CB_CREW_AT_HOSPITAL
               ? (cb_call_progress){&city->hospitals, now.hospital, now.elapsed}
               : (cb_call_progress){0};
}
