#include "sim/fleet.h"

#include <math.h>
#include <string.h>

#include "base/number.h"
#include "scenario/views.h"

static double routine_factor(const cb_fleet *fleet) {
    const cb_scenario *scenario = fleet->state.scenario;
    const cb_scenario *now = cb_view(scenario, cb_period_at(scenario->week, fleet->state.time), 0);
    return scenario->travel.routine_factor * now->travel.factor;
}

static bool stands_at_base(const cb_fleet *fleet, int ambulance) {
    return fleet->units[ambulance].arrives <= fleet->state.time;
}

static const cb_spot *spot_now(cb_fleet *fleet, int ambulance) {
    const cb_terrain *terrain = fleet->terrain;
    cb_unit *unit = &fleet->units[ambulance];
    int base = fleet->state.destination[ambulance];
    double now = fleet->state.time;
    if (unit->spot_time == now) {
        return &unit->spot;
    }
    if (base == CB_NO_BASE) {
        unit->spot = terrain->type->spot_of(terrain, unit->places, unit->place);
    } else if (stands_at_base(fleet, ambulance)) {
        unit->spot = terrain->type->spot_of(terrain, &terrain->scenario->bases, base);
    } else {
        double left = unit->journey.minutes - (now - unit->departed) / unit->pace;
        unit->spot = terrain->type->locate(terrain, &unit->journey, cb_max(0, left));
    }
    unit->spot.period = cb_period_at(terrain->scenario->week, now);
    unit->spot_time = now;
    return &unit->spot;
}

static bool is_nowhere(const cb_fleet *fleet, int ambulance) {
    return fleet->state.destination[ambulance] == CB_NO_BASE && !fleet->units[ambulance].places;
}

static double drive(void *world, int ambulance, int base) {
    cb_fleet *fleet = world;
    if (base == fleet->state.destination[ambulance]) {
        return cb_max(0, fleet->units[ambulance].arrives - fleet->state.time);
    }
    if (is_nowhere(fleet, ambulance)) {
        return 0;
    }
    const cb_terrain *terrain = fleet->terrain;
    return routine_factor(fleet) *
           terrain->type->to_base(terrain, spot_now(fleet, ambulance), base);
}

static cb_whereabouts foresee(void *world, int ambulance, int base, double minutes) {
    cb_fleet *fleet = world;
    double whole = cb_state_delay(&fleet->state, ambulance, base);
    if (whole <= minutes) {
        return (cb_whereabouts){0};
    }
    const cb_unit *unit = &fleet->units[ambulance];
    bool going = base == fleet->state.destination[ambulance];
    double pace = going ? unit->pace : routine_factor(fleet);
    const cb_spot *start = spot_now(fleet, ambulance);
    cb_journey journey =
        going ? unit->journey : (cb_journey){*start, base, whole / pace, start->node};
    double left = (whole - minutes) / pace;
    cb_spot spot = fleet->terrain->type->locate(fleet->terrain, &journey, left);
    return (cb_whereabouts){left, spot.node, spot.position};
}

static cb_errand errand(void *world, int ambulance) {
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

void cb_fleet_init(cb_fleet *fleet, cb_pool *pool, const cb_terrain *terrain, int ambulances,
                   bool instant) {
    cb_state state = {
        .scenario = terrain->scenario,
        .instant = instant,
        .ambulances = ambulances,
        .is_free = CB_NEW(pool, bool, ambulances),
        .destination = CB_NEW(pool, int, ambulances),
        .home = CB_NEW(pool, int, ambulances),
        .late_until = CB_NEW(pool, double, ambulances),
        .assigned = CB_NEW(pool, int, terrain->scenario->bases.count),
        .unplaced = CB_NEW(pool, int, ambulances),
        .drive = drive,
        .foresee = foresee,
        .errand = errand,
        .world = fleet,
    };
    *fleet = (cb_fleet){
        .state = state,
        .terrain = terrain,
        .view = terrain->scenario,
        .units = CB_NEW(pool, cb_unit, ambulances),
        .minutes = CB_NEW(pool, double, ambulances),
        .lookout = cb_lookout_new(terrain, pool),
    };
}

void cb_fleet_reset(cb_fleet *fleet) {
    cb_state *state = &fleet->state;
    memset(state->assigned, 0, (size_t)state->scenario->bases.count * sizeof *state->assigned);
    state->time = 0;
    state->on_duty = 0;
    state->free_count = 0;
    state->unplaced_count = 0;
    fleet->moves = 0;
    fleet->moving = 0;
    for (int ambulance = 0; ambulance < state->ambulances; ambulance++) {
        state->destination[ambulance] = CB_NO_BASE;
        state->is_free[ambulance] = false;
        state->late_until[ambulance] = 0;
        fleet->units[ambulance] = (cb_unit){.shift = -1, .arrives = INFINITY};
    }
}

void cb_fleet_release(cb_fleet *fleet, int ambulance, const cb_places *places, int place) {
    cb_state *state = &fleet->state;
    cb_unit *unit = &fleet->units[ambulance];
    unit->places = places;
    unit->place = place;
    unit->arrives = INFINITY;
    unit->on_journey = false;
    unit->spot_time = -1;
    state->is_free[ambulance] = true;
    state->free_count++;
    state->unplaced[state->unplaced_count++] = ambulance;
}

static void note(const cb_fleet *fleet, cb_event_kind kind, double time, int ambulance) {
    if (fleet->trace && (time > 0 || kind != CB_EVENT_ON_DUTY)) {
        int base = fleet->state.destination[ambulance];
        const cb_places *bases = base == CB_NO_BASE ? NULL : &fleet->state.scenario->bases;
        cb_trace_add(fleet->trace, (cb_event){time, kind, -1, ambulance, bases, base, 0, 0});
    }
}

static void end_journey(cb_fleet *fleet, int ambulance, double time) {
    cb_unit *unit = &fleet->units[ambulance];
    if (unit->on_journey) {
        unit->on_journey = false;
        fleet->moving += cb_min(time, unit->arrives) - unit->departed;
        if (unit->arrives <= time) {
            note(fleet, CB_EVENT_AT_BASE, unit->arrives, ambulance);
        }
    }
}

static void set_destination(cb_fleet *fleet, int ambulance, int base) {
    cb_state *state = &fleet->state;
    end_journey(fleet, ambulance, state->time);
    if (state->destination[ambulance] != CB_NO_BASE) {
        state->assigned[state->destination[ambulance]]--;
    }
    if (base != CB_NO_BASE) {
        state->assigned[base]++;
    }
    state->destination[ambulance] = base;
    fleet->units[ambulance].spot_time = -1;
}

void cb_fleet_send(cb_fleet *fleet, int ambulance, int base) {
    cb_unit *unit = &fleet->units[ambulance];
    double now = fleet->state.time;
    if (base == fleet->state.destination[ambulance]) {
        return;
    }
    bool starting = is_nowhere(fleet, ambulance);
    double minutes = drive(fleet, ambulance, base);
    set_destination(fleet, ambulance, base);
    if (!starting) {
        fleet->moves++;
        note(fleet, CB_EVENT_MOVE, now, ambulance);
    }
    unit->on_journey = !fleet->state.instant && minutes > 0;
    unit->arrives = unit->on_journey ? now + minutes : now;
    if (unit->on_journey) {
        unit->departed = now;
        unit->pace = routine_factor(fleet);
        unit->journey = (cb_journey){unit->spot, base, minutes / unit->pace, unit->spot.node};
    } else {
        fleet->moving += minutes;
        note(fleet, CB_EVENT_AT_BASE, now, ambulance);
    }
}

static void consider_on_road(cb_fleet *fleet, int ambulance, int point, cb_responder *best) {
    const cb_terrain *terrain = fleet->terrain;
    const cb_unit *unit = &fleet->units[ambulance];
    cb_spot spot = *spot_now(fleet, ambulance);
    spot.period = fleet->view->period;
    /* A call at the scene where it stands needs no legs to the road and back. */
    bool is_there =
        terrain->scenario->travel.model == CB_BY_ROADS &&
        fleet->state.destination[ambulance] == CB_NO_BASE &&
        unit->places == &terrain->scenario->demand &&
        unit->place % terrain->scenario->demand_rows == point % terrain->scenario->demand_rows;
    double minutes = 0;
    if (!is_there) {
        double factor = cb_response_factor(fleet->view, point);
        minutes = spot.turnout + factor * terrain->type->to_point(terrain, &fleet->lookout, &spot,
                                                                  point, best->minutes / factor);
    }
    /* Sums along different routes can differ by rounding, though they tie on paper. */
    double margin = ambulance < best->ambulance ? CB_TIE : -CB_TIE;
    if (minutes < best->minutes + margin) {
        *best = (cb_responder){ambulance, minutes, spot.turnout, CB_NO_BASE, best->at_bases};
    }
}

/* Without branches, which the processor could not predict. */
static cb_responder nearest_at_base(cb_fleet *fleet, int point) {
    static const double penalty[] = {INFINITY, 0};
    const cb_state *state = &fleet->state;
    const double *response = cb_responses_to(&fleet->view->workload, point);
    double *minutes = fleet->minutes;
    double least = INFINITY;
    int at_bases = 0;
    for (int ambulance = 0; ambulance < state->ambulances; ambulance++) {
        bool stands = stands_at_base(fleet, ambulance);
        minutes[ambulance] =
            response[cb_max_int(0, state->destination[ambulance])] + penalty[stands];
        least = cb_min(least, minutes[ambulance]);
        at_bases += stands;
    }
    int first = 0;
    for (int ambulance = state->ambulances - 1; ambulance >= 0; ambulance--) {
        first = minutes[ambulance] <= least + CB_TIE ? ambulance : first;
    }
    return (cb_responder){first, minutes[first], state->scenario->travel.turnout,
                          state->destination[first], at_bases};
}

/* Those at bases come first, as they are quick to rate and limit the search for the others. */
cb_responder cb_fleet_nearest(cb_fleet *fleet, int point) {
    const cb_state *state = &fleet->state;
    cb_responder best = nearest_at_base(fleet, point);
    int on_road = state->free_count - best.at_bases;
    for (int ambulance = 0; on_road > 0; ambulance++) {
        if (state->is_free[ambulance] && !stands_at_base(fleet, ambulance)) {
            consider_on_road(fleet, ambulance, point, &best);
            on_road--;
        }
    }
    return best;
}

cb_responder cb_fleet_response(cb_fleet *fleet, int ambulance, int point) {
    const cb_state *state = &fleet->state;
    cb_responder next = {ambulance, INFINITY, state->scenario->travel.turnout, CB_NO_BASE, 0};
    if (stands_at_base(fleet, next.ambulance)) {
        next.base = state->destination[next.ambulance];
        next.minutes = cb_responses_to(&fleet->view->workload, point)[next.base];
    } else {
        consider_on_road(fleet, next.ambulance, point, &next);
    }
    return next;
}

void cb_fleet_sign_on(cb_fleet *fleet, int shift, int base) {
    cb_state *state = &fleet->state;
    int ambulance = 0;
    while (fleet->units[ambulance].shift >= 0) {
        ambulance++;
    }
    fleet->units[ambulance].shift = shift;
    state->on_duty++;
    state->home[ambulance] = base;
    note(fleet, CB_EVENT_ON_DUTY, state->time, ambulance);
    cb_fleet_release(fleet, ambulance, NULL, 0);
    if (base != CB_NO_BASE && state->assigned[base] < state->scenario->capacity[base]) {
        cb_fleet_send(fleet, ambulance, base);
        state->unplaced_count--;
    }
}

void cb_fleet_sign_off(cb_fleet *fleet, int ambulance) {
    if (fleet->state.is_free[ambulance]) {
        cb_fleet_take(fleet, ambulance);
    }
    fleet->units[ambulance].shift = -1;
    fleet->state.on_duty--;
    note(fleet, CB_EVENT_OFF_DUTY, fleet->state.time, ambulance);
}

void cb_fleet_take(cb_fleet *fleet, int ambulance) {
    cb_state *state = &fleet->state;
    set_destination(fleet, ambulance, CB_NO_BASE);
    fleet->units[ambulance].arrives = INFINITY;
    state->is_free[ambulance] = false;
    state->free_count--;
    state->unplaced_count = 0;
}

void cb_fleet_finish(cb_fleet *fleet) {
    for (int ambulance = 0; ambulance < fleet->state.ambulances; ambulance++) {
        end_journey(fleet, ambulance, INFINITY);
    }
}
