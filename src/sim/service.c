#include "sim/service.h"

#include <math.h>

#include "base/number.h"

bool cb_incident_is_scored(const cb_incident *incident) {
    const cb_scenario *scenario = incident->view->scenario;
    for (int k = 0; k < scenario->standard_count && !incident->details.cancelled; k++) {
        if (cb_standard_scores(&scenario->standards[k], incident->details.point)) {
            return true;
        }
    }
    return false;
}

bool cb_incident_is_late(const cb_incident *incident) {
    const cb_scenario *scenario = incident->view->scenario;
    for (int k = 0; k < scenario->standard_count && !incident->details.cancelled; k++) {
        const cb_standard *standard = &scenario->standards[k];
        if (!standard->on_mean &&
            cb_exceeds(cb_incident_time(incident, &standard->measure), standard->measure.within) &&
            cb_standard_scores(standard, incident->details.point)) {
            return true;
        }
    }
    return false;
}

void cb_service_init(cb_service *service, cb_pool *pool, const cb_router *router,
                     const cb_policy *policy, const cb_roster *roster,
                     const cb_discipline *discipline, bool instant) {
    int ambulances = roster->staffing.peak;
    *service = (cb_service){.policy = policy,
                            .roster = roster,
                            .times_are_fixed = cb_times_are_fixed(router->scenario),
                            .waiting = cb_waiting_calls_new(router->scenario, discipline, pool),
                            .active_calls = CB_NEW(pool, cb_active_call, ambulances)};
    cb_fleet_init(&service->fleet, pool, router, ambulances, instant);
    cb_state *state = &service->fleet.state;
    state->parameter = policy->parameter;
    state->parameter_count = (size_t)cb_parameter_count(policy->type);
    state->response = cb_fleet_response_in;
    service->orders = (cb_orders){
        .state = state,
        .ambulance = CB_NEW(pool, int, ambulances),
        .base = CB_NEW(pool, int, ambulances),
    };
    for (int ambulance = 0; ambulance < ambulances && !pool->failed; ambulance++) {
        service->orders.base[ambulance] = CB_NO_BASE;
    }
    if (policy->type->new_scratch) {
        service->scratch = policy->type->new_scratch(policy, state, pool);
    }
}

#define REJECT_MOVE(service, error, format, ...)                                                   \
    CB_REJECT(error, CB_NOWHERE, "at minute %.2f, the policy '%.80s' " format,                     \
              (service)->fleet.state.time, (service)->policy->label, __VA_ARGS__)

/* Capacity is checked after all the moves, since two ambulances may swap bases. */
static cb_status check_result(const cb_service *service, cb_error *error) {
    const cb_state *state = &service->fleet.state;
    const cb_scenario *scenario = state->scenario;
    for (int k = 0; k < service->orders.count; k++) {
        int base = state->destination[service->orders.ambulance[k]];
        if (state->assigned[base] > scenario->city.capacity[base]) {
            return REJECT_MOVE(service, error,
                               "put %d ambulances at '%.80s'; expected at most its capacity of %d",
                               state->assigned[base], scenario->city.bases.id[base],
                               scenario->city.capacity[base]);
        }
    }
    for (int k = 0; k < state->unplaced_count; k++) {
        if (state->destination[state->unplaced[k]] == CB_NO_BASE) {
            return REJECT_MOVE(service, error, "left ambulance %d without a base; expected one",
                               state->unplaced[k]);
        }
    }
    return CB_OK;
}

static cb_status stopped(const cb_policy *policy, cb_error *error) {
    return CB_RAISE(CB_CANCELLED, error, CB_NOWHERE, "the policy '%.80s' stopped the simulation",
                    policy->label);
}

static void set_event(cb_state *state, cb_policy_event event, int ambulance) {
    state->event = event;
    state->event_ambulance = ambulance;
}

static cb_status consult(cb_service *service, cb_error *error) {
    const cb_policy *policy = service->policy;
    cb_state *state = &service->fleet.state;
    cb_orders *orders = &service->orders;
    orders->count = 0;
    /* A host's function may keep a memory, and so must hear of a start with nobody on duty. */
    bool must_hear = policy->function && state->event == CB_ON_START;
    if (state->unplaced_count == 0 && !must_hear &&
        !(policy->type->acts_after_dispatch && state->free_count > 0)) {
        return CB_OK;
    }
    if (!policy->type->decide(policy, service->scratch, state, orders)) {
        return stopped(policy, error);
    }
    if (orders->impossible) {
        return REJECT_MOVE(service, error,
                           "sent ambulance %d to base %d; expected a free ambulance, and a base "
                           "from 0 to %d",
                           orders->bad_ambulance, orders->bad_base,
                           state->scenario->city.bases.count - 1);
    }
    for (int k = 0; k < orders->count; k++) {
        int ambulance = orders->ambulance[k];
        cb_fleet_send(&service->fleet, ambulance, orders->base[ambulance]);
        orders->base[ambulance] = CB_NO_BASE;
    }
    CB_TRY(check_result(service, error));
    state->unplaced_count = 0;
    return CB_OK;
}

static void sign_on(cb_service *service, size_t shift) {
    const cb_shift *crews = &service->roster->shifts[shift];
    for (int k = 0; k < crews->ambulances; k++) {
        cb_fleet_sign_on(&service->fleet, (int)shift, crews->base);
    }
}

cb_status cb_service_start(cb_service *service, cb_trace *trace, cb_error *error) {
    service->active_call_count = 0;
    cb_waiting_calls_clear(&service->waiting);
    service->fleet.trace = trace;
    service->changes_done = 0;
    cb_fleet_reset(&service->fleet);
    set_event(&service->fleet.state, CB_ON_START, -1);
    for (size_t shift = 0; shift < service->roster->count; shift++) {
        if (cb_shift_covers(&service->roster->shifts[shift], 0)) {
            sign_on(service, shift);
        }
    }
    return consult(service, error);
}

static void end_active_call(cb_service *service) {
    cb_fleet *fleet = &service->fleet;
    cb_active_call active_call = service->active_calls[--service->active_call_count];
    fleet->state.time = active_call.ends;
    set_event(&fleet->state, CB_ON_FREE, active_call.ambulance);
    cb_fleet_release(fleet, active_call.ambulance, active_call.places, active_call.place);
    if (fleet->trace) {
        cb_trace_add(fleet->trace,
                     (cb_event){active_call.ends, CB_EVENT_FREE, -1, active_call.ambulance,
                                active_call.places, active_call.place, 0, 0});
    }
}

/* A crew in overtime takes no other call, so its call no longer matters. */
static void end_shifts(cb_service *service, int minute) {
    cb_fleet *fleet = &service->fleet;
    for (int ambulance = 0; ambulance < fleet->state.ambulances; ambulance++) {
        int index = fleet->units[ambulance].shift;
        const cb_shift *shift = &service->roster->shifts[cb_max_int(index, 0)];
        if (index >= 0 && shift->minutes != CB_ENDLESS &&
            (shift->start + shift->minutes) % CB_MINUTES_A_WEEK == minute) {
            cb_fleet_sign_off(fleet, ambulance);
        }
    }
    int kept = 0;
    for (int k = 0; k < service->active_call_count; k++) {
        service->active_calls[kept] = service->active_calls[k];
        kept += fleet->units[service->active_calls[k].ambulance].shift >= 0;
    }
    service->active_call_count = kept;
}

static double next_change(const cb_service *service) {
    return cb_change_time(&service->roster->staffing, service->changes_done);
}

static double next_release(const cb_service *service) {
    return service->active_call_count > 0
               ? service->active_calls[service->active_call_count - 1].ends
               : INFINITY;
}

static void change_shifts(cb_service *service) {
    service->fleet.state.time = next_change(service);
    service->changes_done++;
    set_event(&service->fleet.state, CB_ON_SHIFT_CHANGE, -1);
    int minute = cb_minute_of_week(service->fleet.state.time);
    end_shifts(service, minute);
    for (size_t k = 0; k < service->roster->count; k++) {
        const cb_shift *shift = &service->roster->shifts[k];
        if (shift->minutes != CB_ENDLESS && shift->start == minute) {
            sign_on(service, k);
        }
    }
}

static double next_event(const cb_service *service) {
    return cb_min(next_change(service), next_release(service));
}

/* A reserve never keeps back everyone on duty, or a call could wait for ever. */
static bool may_start(const cb_service *service, int line) {
    const cb_state *state = &service->fleet.state;
    return state->free_count > service->waiting.lines[line].reserve ||
           (state->free_count > 0 && state->free_count == state->on_duty);
}

/* On the road, the only free ambulance takes a waiting call from where it stands. */
static cb_status take_next_event(cb_service *service, cb_error *error) {
    if (next_change(service) <= next_release(service)) {
        change_shifts(service);
        return consult(service, error);
    }
    end_active_call(service);
    const cb_state *state = &service->fleet.state;
    int line = cb_first_waiting_line(&service->waiting);
    bool is_wanted = line >= 0 && state->free_count == 1 && may_start(service, line);
    return is_wanted && !state->instant ? CB_OK : consult(service, error);
}

static cb_status ask_policy(cb_service *service, cb_incident *incident, cb_error *error) {
    cb_fleet *fleet = &service->fleet;
    cb_state *state = &fleet->state;
    int point = incident->details.point;
    int at_bases = 0;
    for (int ambulance = 0; ambulance < state->ambulances; ambulance++) {
        if (state->is_free[ambulance]) {
            cb_responder one = cb_fleet_response(fleet, ambulance, point);
            fleet->minutes[ambulance] =
                cb_priority_of(state->scenario, point)->delay.mean + one.minutes;
            at_bases += one.base != CB_NO_BASE;
        }
    }
    set_event(state, CB_ON_CALL, -1);
    state->offered = (cb_offered_call){point, cb_view_period(incident->view)};
    int chosen = 0;
    if (!service->policy->type->dispatch(service->policy, state, fleet->minutes, &chosen)) {
        return stopped(service->policy, error);
    }
    if (!cb_state_is_free(state, chosen)) {
        return REJECT_MOVE(service, error, "dispatched ambulance %d; expected a free one", chosen);
    }
    incident->responder = cb_fleet_response(fleet, chosen, point);
    incident->responder.at_bases = at_bases;
    return CB_OK;
}

/* Giving a waiting call to the nearest of the crews who start together could beat the bound, so it
 * goes to the lowest number. */
static void choose_next_in_turn(cb_fleet *fleet, cb_incident *incident) {
    int first = 0;
    while (!fleet->state.is_free[first]) {
        first++;
    }
    incident->responder = cb_fleet_response(fleet, first, incident->details.point);
    incident->away = incident->responder.base == CB_NO_BASE;
}

/* The bound for a rank that can be held back allows any choice of ambulance. */
static cb_status choose(cb_service *service, cb_incident *incident, bool can_be_held,
                        cb_error *error) {
    cb_fleet *fleet = &service->fleet;
    if (incident->wait > 0 && !can_be_held) {
        choose_next_in_turn(fleet, incident);
        return CB_OK;
    }
    if (incident->wait == 0 && service->policy->type->dispatch) {
        CB_TRY(ask_policy(service, incident, error));
    } else {
        incident->responder = cb_fleet_nearest(fleet, incident->details.point);
    }
    incident->away = fleet->state.free_count - incident->responder.at_bases;
    return CB_OK;
}

/* Comes after the choice of ambulance, so that no policy sees the draws. */
static void apply_draws(const cb_service *service, cb_incident *incident) {
    cb_responder *unit = &incident->responder;
    incident->mean_drive = cb_max(0, unit->minutes - unit->turnout);
    if (service->times_are_fixed) {
        incident->details.delay = incident->view->scenario->dispatch_delay;
        return;
    }
    unit->turnout = unit->turnout > 0 ? incident->details.turnout : 0;
    unit->minutes = unit->turnout + incident->details.drive_factor * incident->mean_drive;
}

cb_status cb_service_join(cb_service *service, const cb_incident *incident, cb_error *error) {
    double joins = cb_incident_joins(incident);
    while (next_event(service) <= joins) {
        CB_TRY(take_next_event(service, error));
    }
    service->fleet.state.time = cb_max(service->fleet.state.time, joins);
    return cb_waiting_calls_add(&service->waiting, incident, error);
}

/* Nothing overtakes a call in the first line, so time may run on for it past calls that are yet to
 * join. They then join late, and count their wait from when they should have. */
cb_status cb_service_next(cb_service *service, double next_joins, cb_incident *incident,
                          bool *started, cb_error *error) {
    const cb_state *state = &service->fleet.state;
    int line = cb_first_waiting_line(&service->waiting);
    *started = false;
    if (line < 0) {
        return CB_OK;
    }
    double limit = line == 0 ? INFINITY : next_joins;
    while (!may_start(service, line) && next_event(service) <= limit) {
        CB_TRY(take_next_event(service, error));
    }
    if (!may_start(service, line) || state->time >= limit) {
        return CB_OK;
    }
    *started = true;
    cb_waiting_calls_take(&service->waiting, line, incident);
    service->fleet.view = incident->view;
    incident->wait = state->time - cb_incident_joins(incident);
    incident->found_free = incident->wait > 0 ? 0 : state->free_count;
    CB_TRY(choose(service, incident, service->waiting.lines[line].reserve > 0, error));
    apply_draws(service, incident);
    return CB_OK;
}

static void trace_incident(const cb_service *service, const cb_incident *incident) {
    const cb_scenario *scenario = service->fleet.state.scenario;
    const cb_call *call = &incident->details;
    const cb_responder *unit = &incident->responder;
    const cb_places *base = unit->base == CB_NO_BASE ? NULL : &scenario->city.bases;
    double now = service->fleet.state.time;
    double there = now + cb_incident_on_the_way(incident);
    double response = cb_incident_time(incident, cb_main_measure(scenario));
    double leaves = there + call->scene;
    const struct {
        cb_event_kind kind;
        int place;
        const cb_places *places;
        double time;
    } steps[] = {
        {CB_EVENT_CALL, call->point, &scenario->city.demand, incident->arrives},
        {CB_EVENT_DISPATCH, unit->base, base, now},
        {call->cancelled ? CB_EVENT_CANCELLED : CB_EVENT_ON_SCENE, call->point,
         &scenario->city.demand, there},
        {CB_EVENT_TRANSPORT, call->trip.hospital, &scenario->city.hospitals, leaves},
        {CB_EVENT_AT_HOSPITAL, call->trip.hospital, &scenario->city.hospitals,
         leaves + call->trip.minutes},
    };
    for (size_t k = 0; k < (call->trip.hospital < 0 ? 3 : CB_COUNT(steps)); k++) {
        cb_trace_add(service->fleet.trace,
                     (cb_event){steps[k].time, steps[k].kind, incident->number,
                                k > 0 ? unit->ambulance : -1, steps[k].places, steps[k].place,
                                response, 0});
    }
}

static bool ends_before(const cb_active_call *one, const cb_active_call *other) {
    return one->ends != other->ends ? one->ends < other->ends : one->ambulance < other->ambulance;
}

cb_status cb_service_dispatch(cb_service *service, const cb_incident *incident, cb_error *error) {
    const cb_state *state = &service->fleet.state;
    const cb_call *call = &incident->details;
    bool transported = call->trip.hospital >= 0;
    double on_the_way = cb_incident_on_the_way(incident);
    cb_active_call active_call = {
        .ends = state->time + on_the_way + call->scene + call->trip.minutes + call->handover,
        .ambulance = incident->responder.ambulance,
        .places = transported ? &state->scenario->city.hospitals : &state->scenario->city.demand,
        .place = transported ? call->trip.hospital : call->point,
    };
    cb_fleet_take(&service->fleet, active_call.ambulance);
    set_event(&service->fleet.state, CB_ON_DISPATCH, active_call.ambulance);
    double there = call->cancelled ? INFINITY : state->time + on_the_way;
    double leaves = there + call->scene;
    service->fleet.units[active_call.ambulance].call =
        (cb_call_timeline){call->point, call->trip.hospital,
                           state->time, there,
                           leaves,      transported ? leaves + call->trip.minutes : INFINITY};
    if (cb_incident_is_late(incident)) {
        state->late_until[active_call.ambulance] = there;
    }
    int at = service->active_call_count++;
    for (; at > 0 && ends_before(&service->active_calls[at - 1], &active_call); at--) {
        service->active_calls[at] = service->active_calls[at - 1];
    }
    service->active_calls[at] = active_call;
    if (service->fleet.trace) {
        trace_incident(service, incident);
    }
    return consult(service, error);
}

cb_status cb_service_finish(cb_service *service, cb_error *error) {
    while (service->active_call_count > 0) {
        CB_TRY(take_next_event(service, error));
    }
    cb_fleet_finish(&service->fleet);
    return CB_OK;
}
