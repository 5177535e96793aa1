/* A freed ambulance takes the first post of a list that nobody has. The others stay put. */
#include "policy/policy.h"

static bool decide(const cb_policy *policy, void *scratch, const cb_state *state,
                   cb_orders *orders) {
    int *unmatched = cb_copy_counts(scratch, state);
    const cb_plan *list =
        cb_plan_in(&policy->plan, cb_period_at(state->scenario->week, state->time));
    int sent = 0;
    for (int post = 0; post < list->size && sent < state->unplaced_count; post++) {
        int base = list->base[post];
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
    .new_scratch = cb_new_counts,
    .decide = decide,
};
