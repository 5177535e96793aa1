#include "sim/positions.h"

#include "base/number.h"
#include "scenario/views.h"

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
        double left = unit->journey.minutes - (now - unit->departed) / unit->pace;
        unit->route_point = router->type->locate(router, &unit->journey, cb_max(0, left));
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
    cb_journey journey =
        going ? unit->journey : (cb_journey){*start, base, whole / pace, start->node};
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
    return left > 0 ? along(router, (cb_journey){start, base, whole, start.node}, left)
                    : (cb_projected_position){0};
}

cb_call_progress cb_fleet_call_progress(void *world, int ambulance) {
    const cb_fleet *fleet = world;
    const cb_state *state = &fleet->state;
    const cb_call_timeline *call = &fleet->units[ambulance].call;
    if (state->is_free[ambulance] || fleet->units[ambulance].shift < 0 ||
        state->time < call->on_scene) {
        return (cb_call_progress){0};
    }
    if (state->time <= call->leaves) {
        return (cb_call_progress){&state->scenario->city.demand, call->point,
                                  state->time - call->on_scene};
    }
    return state->time < call->at_hospital
               ? (cb_call_progress){0}
               : (cb_call_progress){&state->scenario->city.hospitals, call->hospital,
                                    state->time - call->at_hospital};
}
