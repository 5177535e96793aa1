/* A host program's own function. */
#include "policy/policy.h"

static bool decide(const cb_policy *policy, void *scratch, const cb_state *state,
                   cb_orders *orders) {
    (void)scratch;
    return policy->function(policy->function_context, state, orders) == 0;
}

const cb_policy_type cb_callback_policy = {
    .name = "callback",
    .acts_after_dispatch = true,
    .single_threaded = true,
    .decide = decide,
};
