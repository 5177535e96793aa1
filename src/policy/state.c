#include "policy/state.h"

#include <math.h>
#include <string.h>

static bool is_base(const cb_state *state, int base) {
    return cb_places_have(&state->scenario->city.bases, base);
}

void cb_send(cb_orders *orders, int ambulance, int base) {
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
    return state->scenario;
}

double cb_state_time(const cb_state *state) {
    return state->time;
}

int cb_state_ambulances(const cb_state *state) {
    return state->ambulances;
}

int cb_state_is_free(const cb_state *state, int ambulance) {
    return ambulance >= 0 && ambulance < state->ambulances && state->is_free[ambulance];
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
