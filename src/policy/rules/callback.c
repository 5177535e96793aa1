/* A host program's own functions. */
#include <math.h>

#include "base/number.h"
#include "policy/policy.h"

static bool decide(const cb_policy *policy, void *scratch, const cb_state *state,
                   cb_orders *orders) {
    (void)scratch;
    return policy->function(policy->function_context, state, orders) == 0;
}

/* The lowest number among equals, as when no policy chooses. */
static int nearest(const cb_state *state, const double *response) {
    double least = INFINITY;
    for (int ambulance = 0; ambulance < state->ambulances; ambulance++) {
        least = state->is_free[ambulance] ? cb_min(least, response[ambulance]) : least;
    }
    int first = 0;
    while (!state->is_free[first] || response[first] > least + CB_TIE) {
        first++;
    }
    return first;
}

bool cb_callback_dispatch(const cb_policy *policy, const cb_state *state, const double *response,
                          int *chosen) {
    *chosen = nearest(state, response);
    return policy->dispatch_function(policy->function_context, state, state->offered.point,
                                     chosen) == 0;
}

const cb_policy_type cb_callback_policy = {
    .name = "callback",
    .acts_after_dispatch = true,
    .single_threaded = true,
    .decide = decide,
};
