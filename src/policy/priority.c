/* A freed ambulance takes the first post of a list that nobody has. The others stay put. */
#include <string.h>

#include "policy/policy.h"

static void *new_scratch(const cb_policy *policy, const cb_state *state, cb_pool *pool) {
    (void)policy;
    return CB_NEW(pool, int, state->scenario->bases.count);
}

static bool decide(const cb_policy *policy, void *scratch, const cb_state *state,
                   cb_orders *orders) {
    int *unmatched = scratch;
    memcpy(unmatched, state->assigned, (size_t)state->scenario->bases.count * sizeof *unmatched);
    int sent = 0;
    for (int post = 0; post < policy->plan.size && sent < state->unplaced_count; post++) {
        int base = policy->plan.base[post];
        if (unmatched[base] > 0) {
            unmatched[base]--;
        } else {
            cb_send(orders, state->unplaced[sent++], base);
        }
    }
    return true;
}

const cb_policy_type cb_priority_policy = {
    .name = "priority",
    .new_scratch = new_scratch,
    .decide = decide,
};
