#include "policy/state.h"

#include <math.h>
#include <string.h>

#include "base/number.h"
#include "scenario/mean_cost.h"

static const cb_location UNKNOWN_LOCATION = {NAN, NAN};

static bool is_base(const cb_state *state, int base) {
    return state && cb_places_have(&state->scenario->city.bases, base);
}

static bool is_open_base(const cb_state *state, int base) {
    return is_base(state, base) && cb_base_is_open(&state->scenario->city, base);
}

static bool is_point(const cb_state *state, int point) {
    return state && cb_places_have(&state->scenario->city.demand, point);
}

static bool is_ambulance(const cb_state *state, int ambulance) {
    return state && ambulance >= 0 && ambulance < state->ambulances;
}

void cb_send(cb_orders *orders, int ambulance, int base) {
    if (!orders || orders->state->event == CB_ON_CALL) {
        return;
    }
    if (cb_state_is_free(orders->state, ambulance) && is_base(orders->state, base)) {
        if (orders->base[ambulance] == CB_NO_BASE) {
            orders->ambulance[orders->count++] = ambulance;
        }
        orders->base[ambulance] = base;
    } else if (!orders->impossible) {
        orders->impossible = true;
        orders->bad_ambulance = ambulance;
        orders->bad_base = base;
    }
}

int *cb_copy_counts(void *counts, const cb_state *state) {
    return memcpy(counts, state->assigned, (size_t)state->scenario->city.bases.count * sizeof(int));
}

void cb_state_stream(const cb_state *state, cb_stream *stream) {
    uint64_t instant = 0;
    memcpy(&instant, &state->time, sizeof instant);
    cb_stream_start(stream, state->scenario->run.seed, instant, CB_FOR_DECISIONS);
}

const cb_scenario *cb_state_scenario(const cb_state *state) {
    return state ? state->scenario : NULL;
}

double cb_state_time(const cb_state *state) {
    return state ? state->time : NAN;
}

cb_policy_event cb_state_event(const cb_state *state) {
    return state ? state->event : CB_ON_NOTHING;
}

int cb_state_event_ambulance(const cb_state *state) {
    return state ? state->event_ambulance : -1;
}

double cb_state_parameter(const cb_state *state, size_t index) {
    return state && index < state->parameter_count ? state->parameter[index] : NAN;
}

int cb_state_moves_are_instant(const cb_state *state) {
    return state && state->instant;
}

int cb_state_period(const cb_state *state) {
    if (!state) {
        return -1;
    }
    return state->event == CB_ON_CALL ? state->offered.period
                                      : cb_period_at(state->scenario->week, state->time);
}

double cb_state_rate(const cb_state *state) {
    return state ? state->calls_an_hour * cb_busyness_at(state->scenario->week, state->time) : NAN;
}

static const cb_workload *workload_of(const cb_state *state) {
    return &state->scenario->periods[cb_state_period(state)].workload;
}

double cb_state_demand(const cb_state *state, int point) {
    return is_point(state, point) ? workload_of(state)->weight[point] : NAN;
}

double cb_state_base_response(const cb_state *state, int base, int point) {
    bool known = is_base(state, base) && is_point(state, point);
    return known ? cb_responses_to(workload_of(state), point)[base] : NAN;
}

int cb_state_ambulances(const cb_state *state) {
    return state ? state->ambulances : 0;
}

int cb_state_is_free(const cb_state *state, int ambulance) {
    return is_ambulance(state, ambulance) && state->is_free[ambulance];
}

static cb_activity activity_of(const cb_state *state, int ambulance) {
    return is_ambulance(state, ambulance) ? state->activity(state->world, ambulance)
                                          : (cb_activity){CB_CREW_OFF_DUTY, -1, -1, NAN};
}

cb_crew_status cb_state_status(const cb_state *state, int ambulance) {
    return activity_of(state, ambulance).status;
}

int cb_state_call_point(const cb_state *state, int ambulance) {
    return activity_of(state, ambulance).point;
}

int cb_state_hospital(const cb_state *state, int ambulance) {
    return activity_of(state, ambulance).hospital;
}

double cb_state_elapsed(const cb_state *state, int ambulance) {
    return activity_of(state, ambulance).elapsed;
}

int cb_state_home(const cb_state *state, int ambulance) {
    return cb_state_status(state, ambulance) == CB_CREW_OFF_DUTY ? CB_NO_BASE
                                                                 : state->home[ambulance];
}

int cb_state_destination(const cb_state *state, int ambulance) {
    return cb_state_is_free(state, ambulance) ? state->destination[ambulance] : CB_NO_BASE;
}

int cb_state_assigned(const cb_state *state, int base) {
    return is_base(state, base) ? state->assigned[base] : 0;
}

int cb_state_capacity(const cb_state *state, int base) {
    return is_base(state, base) ? state->scenario->city.capacity[base] : 0;
}

double cb_state_drive(const cb_state *state, int ambulance, int base) {
    bool possible = cb_state_is_free(state, ambulance) && is_base(state, base);
    return possible ? state->drive(state->world, ambulance, base) : NAN;
}

double cb_state_response(const cb_state *state, int ambulance, int point) {
    bool possible = cb_state_is_free(state, ambulance) && is_point(state, point);
    return possible ? state->response(state->world, ambulance, point, cb_state_period(state)) : NAN;
}

double cb_state_cost(const cb_state *state, int standard, int point, double response) {
    if (!is_point(state, point) || standard < 0 || standard >= state->scenario->standard_count ||
        !(response >= 0)) {
        return NAN;
    }
    const cb_standard *judge = &state->scenario->standards[standard];
    return cb_standard_scores(judge, point)
               ? cb_mean_cost(&judge->measure, point, 0, cb_min(response, CB_UNBOUNDED))
               : 0;
}

static cb_location location_of(const cb_places *places, int place) {
    if (!cb_places_have(places, place) || !places->position) {
        return UNKNOWN_LOCATION;
    }
    return (cb_location){places->position[place].x, places->position[place].y};
}

cb_location cb_state_base_location(const cb_state *state, int base) {
    return state ? location_of(&state->scenario->city.bases, base) : UNKNOWN_LOCATION;
}

cb_location cb_state_point_location(const cb_state *state, int point) {
    return state ? location_of(&state->scenario->city.demand, point) : UNKNOWN_LOCATION;
}

cb_location cb_state_hospital_location(const cb_state *state, int hospital) {
    return state ? location_of(&state->scenario->city.hospitals, hospital) : UNKNOWN_LOCATION;
}

cb_location cb_state_projected_location(const cb_state *state, int ambulance, int base,
                                        double minutes) {
    if (!cb_state_is_free(state, ambulance) || !is_open_base(state, base) || !(minutes >= 0)) {
        return UNKNOWN_LOCATION;
    }
    const cb_city *city = &state->scenario->city;
    cb_projected_position where = state->project(state->world, ambulance, base, minutes);
    if (where.left == 0) {
        return location_of(&city->bases, base);
    }
    if (city->travel.model == CB_BY_ROADS) {
        return location_of(&city->travel.roads.nodes, where.node);
    }
    return city->travel.model == CB_BY_MATRIX ? UNKNOWN_LOCATION
                                              : (cb_location){where.position.x, where.position.y};
}
