#include "sim/fleet.h"

#include <math.h>
#include <string.h>

#include "base/number.h"
#include "sim/positions.h"

void cb_fleet_init(cb_fleet *fleet, cb_pool *pool, const cb_router *router, int ambulances,
                   bool instant) {
    cb_state state = {
        .scenario = router->scenario,
        .instant = instant,
        .ambulances = ambulances,
        .is_free = CB_NEW(pool, bool, ambulances),
        .destination = CB_NEW(pool, int, ambulances),
        .home = CB_NEW(pool, int, ambulances),
        .late_until = CB_NEW(pool, double, ambulances),
        .assigned = CB_NEW(pool, int, router->scenario->city.bases.count),
        .unplaced = CB_NEW(pool, int, ambulances),
        .drive = cb_fleet_drive,
        .drives = cb_fleet_drives,
        .project = cb_fleet_project,
        .project_from = cb_fleet_project_from,
        .call_progress = cb_fleet_call_progress,
        .activity = cb_fleet_activity,
        .world = fleet,
    };
    *fleet = (cb_fleet){
        .state = state,
        .router = router,
        .view = router->scenario->views,
        .units = CB_NEW(pool, cb_unit, ambulances),
        .minutes = CB_NEW(pool, double, ambulances),
        .rivals = CB_NEW(pool, int, ambulances + 1),
        .search_cache = cb_search_cache_new(router, pool),
    };
}

void cb_fleet_reset(cb_fleet *fleet) {
    cb_state *state = &fleet->state;
    memset(state->assigned, 0, (size_t)state->scenario->city.bases.count * sizeof *state->assigned);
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
    unit->route_point_time = -1;
    state->is_free[ambulance] = true;
    state->free_count++;
    state->unplaced[state->unplaced_count++] = ambulance;
}

static void note(const cb_fleet *fleet, cb_event_kind kind, double time, int ambulance) {
    if (fleet->trace && (time > 0 || kind != CB_EVENT_ON_DUTY)) {
        int base = fleet->state.destination[ambulance];
        const cb_places *bases = base == CB_NO_BASE ? NULL : &fleet->state.scenario->city.bases;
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
    fleet->units[ambulance].route_point_time = -1;
}

void cb_fleet_send(cb_fleet *fleet, int ambulance, int base) {
    cb_unit *unit = &fleet->units[ambulance];
    double now = fleet->state.time;
    if (base == fleet->state.destination[ambulance]) {
        return;
    }
    bool starting = cb_fleet_is_nowhere(fleet, ambulance);
    double minutes = cb_fleet_drive(fleet, ambulance, base);
    set_destination(fleet, ambulance, base);
    if (!starting) {
        fleet->moves++;
        note(fleet, CB_EVENT_MOVE, now, ambulance);
    }
    unit->on_journey = !fleet->state.instant && minutes > 0;
    unit->arrives = unit->on_journey ? now + minutes : now;
    if (unit->on_journey) {
        unit->departed = now;
        unit->pace = cb_fleet_pace(fleet);
        unit->journey = cb_journey_from(unit->route_point, base, minutes / unit->pace);
    } else {
        fleet->moving += minutes;
        note(fleet, CB_EVENT_AT_BASE, now, ambulance);
    }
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
    if (base != CB_NO_BASE && state->assigned[base] < state->scenario->city.capacity[base]) {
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
