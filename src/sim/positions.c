#include "sim/positions.h"

#include "base/number.h"
#include "scenario/views.h"

double cb_fleet_pace(const cb_fleet *fleet) {
    const cb_scenario *scenario = fleet->state.scenario;
    const cb_scenario *now = cb_view(scenario, cb_period_at(scenario->week, fleet->state.time), 0);
    return scenario->travel.routine_factor * now->travel.factor;
}

const cb_spot *cb_fleet_spot(cb_fleet *fleet, int ambulance) {
    const cb_terrain *terrain = fleet->terrain;
    cb_unit *unit = &fleet->units[ambulance];
    int base = fleet->state.destination[ambulance];
    double now = fleet->state.time;
    if (unit->spot_time == now) {
        return &unit->spot;
    }
    if (base == CB_NO_BASE) {
        unit->spot = terrain->type->spot_of(terrain, unit->places, unit->place);
    } else if (cb_fleet_stands(fleet, ambulance)) {
        unit->spot = terrain->type->spot_of(terrain, &terrain->scenario->bases, base);
    } else {
        double left = unit->journey.minutes - (now - unit->departed) / unit->pace;
        unit->spot = terrain->type->locate(terrain, &unit->journey, cb_max(0, left));
    }
    unit->spot.period = cb_period_at(terrain->scenario->week, now);
    unit->spot_time = now;
    return &unit->spot;
}

double cb_fleet_drive(void *world, int ambulance, int base) {
    cb_fleet *fleet = world;
    if (base == fleet->state.destination[ambulance]) {
        return cb_max(0, fleet->units[ambulance].arrives - fleet->state.time);
    }
    if (cb_fleet_is_nowhere(fleet, ambulance)) {
        return 0;
    }
    const cb_terrain *terrain = fleet->terrain;
    return cb_fleet_pace(fleet) *
           terrain->type->to_base(terrain, cb_fleet_spot(fleet, ambulance), base);
}

static cb_whereabouts along(const cb_terrain *terrain, cb_journey journey, double left) {
    cb_spot spot = terrain->type->locate(terrain, &journey, left);
    return (cb_whereabouts){left, spot.node, spot.position};
}

cb_whereabouts cb_fleet_foresee(void *world, int ambulance, int base, double minutes) {
    cb_fleet *fleet = world;
    double whole = cb_state_delay(&fleet->state, ambulance, base);
    if (whole <= minutes) {
        return (cb_whereabouts){0};
    }
    const cb_unit *unit = &fleet->units[ambulance];
    bool going = base == fleet->state.destination[ambulance];
    double pace = going ? unit->pace : cb_fleet_pace(fleet);
    const cb_spot *start = cb_fleet_spot(fleet, ambulance);
    cb_journey journey =
        going ? unit->journey : (cb_journey){*start, base, whole / pace, start->node};
    return along(fleet->terrain, journey, (whole - minutes) / pace);
}

cb_whereabouts cb_fleet_foresee_from(void *world, const cb_places *places, int place, int base,
                                     double minutes) {
    const cb_fleet *fleet = world;
    const cb_terrain *terrain = fleet->terrain;
    cb_spot start = terrain->type->spot_of(terrain, places, place);
    start.period = cb_period_at(terrain->scenario->week, fleet->state.time);
    double whole = terrain->type->to_base(terrain, &start, base);
    double left = whole - minutes / cb_fleet_pace(fleet);
    return left > 0 ? along(terrain, (cb_journey){start, base, whole, start.node}, left)
                    : (cb_whereabouts){0};
}

cb_errand cb_fleet_errand(void *world, int ambulance) {
    const cb_fleet *fleet = world;
    const cb_state *state = &fleet->state;
    const cb_itinerary *call = &fleet->units[ambulance].call;
    if (state->is_free[ambulance] || fleet->units[ambulance].shift < 0 ||
        state->time < call->on_scene) {
        return (cb_errand){0};
    }
    if (state->time <= call->leaves) {
        return (cb_errand){&state->scenario->demand, call->point, state->time - call->on_scene};
    }
    return state->time < call->at_hospital
               ? (cb_errand){0}
               : (cb_errand){&state->scenario->hospitals, call->hospital,
                             state->time - call->at_hospital};
}
